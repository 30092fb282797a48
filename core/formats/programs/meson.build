formats_sources += files('crt.c', 'file-types.c', 'prg.c')
