app_areas += 'player'
app_sources += files(
  '../../widgets/scope.c',
  'area.c',
  'deck.c',
  'export.c',
  'player-panel.c',
  'playlist-view.c',
  'sid-controls.c',
  'sid-feed.c',
  'sid-panel.c',
  'sid-plots.c',
  'sid-view.c',
  'spectrum.c',
  'voice-switch.c',
)
app_sources += gnome.compile_resources('player-resources', 'player.gresource.xml')
gui_tests += 'player'
