basic_sources = files('start.s')
