# What the C64 and the VIC-20 share. Each compiles it with its own CBM_CONTROL_PORTS.
cbm = declare_dependency(
  sources: files(
    'autostart.c',
    'cbm.c',
    'charset.c',
    'keyboard.c',
    'media.c',
    'ports.c',
    'programs.c',
    'screen.c',
    'typing.c',
  ),
  include_directories: include_directories('..'),
  dependencies: formats,
)
