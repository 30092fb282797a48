app_areas += 'visualizers'
app_sources += files(
  'area.c',
  'bank-page.c',
  'chip-form.c',
  'chip-panel.c',
  'frame-view.c',
  'sprites-page.c',
  'vic-ii-panel.c',
  'vic-panel.c',
  'write-log.c',
)
gui_tests += 'visualizers'
