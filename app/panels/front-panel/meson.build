app_areas += 'front_panel'
app_sources += files(
  'area.c',
  'board.c',
  'front-panel.c',
  'logic-trace.c',
  'memory-files.c',
  'painting.c',
  'riot-panel.c',
)
gui_tests += 'front-panel'
