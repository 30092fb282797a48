core_sources += files('analysis.c', 'export.c', 'file-types.c', 'packer.c', 'player.c', 'preview.c')
