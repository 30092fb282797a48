formats_sources += files('file-types.c', 'read.c', 'write.c')
