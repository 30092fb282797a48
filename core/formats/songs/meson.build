formats_sources += files('ins.c', 'native.c', 'sng.c', 'song.c')
