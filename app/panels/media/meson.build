app_areas += 'media'
app_sources += files('area.c', 'directory-view.c', 'media-panel.c', 'machine-font.c', 'paper.c', 'slots.c', 'stream-panel.c')
gui_tests += 'media'
