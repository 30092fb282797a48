core_sources += files(
  'device.c',
  'limiter.c',
  'pitch.c',
  'playback.c',
  'quiet.c',
  'recorder.c',
  'resampler.c',
  'ring.c',
  'sink.c',
)
