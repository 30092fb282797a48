app_areas += 'graphics'
app_sources += files(
  '../../widgets/pixel-canvas.c',
  'animations.c',
  'area.c',
  'board.c',
  'browser-dialog.c',
  'commands.c',
  'controls.c',
  'drawing.c',
  'edit.c',
  'export-dialog.c',
  'grabbing.c',
  'import-dialog.c',
  'inspector.c',
  'install-dialog.c',
  'layout.c',
  'live.c',
  'new-dialog.c',
  'pens.c',
  'pieces.c',
  'preview.c',
  'sample.c',
  'setup.c',
  'sheet.c',
  'studio.c',
)
app_sources += gnome.compile_resources('graphics-resources', 'graphics.gresource.xml')
gui_tests += 'graphics'
