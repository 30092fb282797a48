core_sources += files('limiter.c', 'recorder.c', 'resampler.c', 'sink.c')
