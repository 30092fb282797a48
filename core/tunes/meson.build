core_sources += files('batch.c', 'lengths.c', 'playlist.c', 'render.c', 'take.c', 'tune.c')
