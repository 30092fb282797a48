core_sources += files('machine-map.c', 'map.c', 'map-parse.c', 'map-search.c', 'source.c')
