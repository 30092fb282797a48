test(
  'audio-recorder',
  executable('test-recorder', 'test-recorder.c', dependencies: core),
  suite: 'audio',
  timeout: 120,
)
test(
  'audio-ring',
  executable('test-ring', 'test-ring.c', dependencies: core),
  suite: ['audio', 'threads'],
  timeout: 120,
)
