core_sources += files('commands.c', 'probe.c', 'runner.c', 'worker.c')
