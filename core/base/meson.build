formats_sources += files('error.c', 'file.c', 'reader.c', 'text.c')
