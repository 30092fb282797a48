core_sources += files('map.c', 'map-parse.c', 'map-search.c', 'source.c')
