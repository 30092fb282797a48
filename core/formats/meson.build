formats_sources += files('file-type.c')

subdir('basic')
subdir('graphics')
subdir('media')
subdir('programs')
subdir('records')
subdir('songs')
subdir('tunes')
