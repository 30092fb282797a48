plugins += {
  'junior': {
    'sources': files('display.c', 'files.c', 'junior.c', 'memory.c', 'panel.c', 'ports.c'),
    'dependencies': [formats],
  },
}
