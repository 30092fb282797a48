app_areas += 'registers'
app_sources += files('registers-panel.c')
