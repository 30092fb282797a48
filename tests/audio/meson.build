test(
  'audio-recorder',
  executable('test-recorder', 'test-recorder.c', dependencies: test_support),
  suite: 'audio',
  timeout: 120,
)
test(
  'audio-ring',
  executable('test-ring', 'test-ring.c', dependencies: core),
  suite: ['audio', 'threads'],
  timeout: 120,
)
test('audio-pitch', executable('test-pitch', 'test-pitch.c', dependencies: core), suite: 'audio')
