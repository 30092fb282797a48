plugins += {
  'vic20': {
    'sources': files(
      'cartridge.c',
      'extensions.c',
      'files.c',
      'graphics.c',
      'io.c',
      'memory.c',
      'settings.c',
      'vic20.c',
    ),
    'dependencies': [cbm],
    'c_args': ['-DCBM_CONTROL_PORTS=1'],
  },
}
