# These need no display, so their tests link them alone.
screen_model_sources = files('key-queue.c', 'keymap.c', 'scaler.c')

app_areas += 'screen'
gui_tests += ['gamepads', 'keyboard', 'screen']
app_needs += dependency('manette-0.2', include_type: 'system')
app_sources += screen_model_sources + files(
  'area.c',
  'controllers.c',
  'gamepads.c',
  'keyboard-panel.c',
  'keyboard.c',
  'picture.c',
  'screen-panel.c',
)
