# GLib's own allocator hands memory between threads where ThreadSanitizer cannot see it.
runner_environment = {'G_SLICE': 'always-malloc', 'JACK_NO_START_SERVER': '1'}

test(
  'runner',
  executable('test-runner', 'test-runner.c', 'rig.c', dependencies: test_support),
  depends: runtime,
  env: runner_environment,
  suite: ['runner', 'threads'],
  timeout: 300,
)
test(
  'runner-playback',
  executable('test-playback', 'test-playback.c', 'rig.c', dependencies: test_support),
  depends: runtime,
  env: runner_environment,
  suite: ['runner', 'realtime'],
  is_parallel: false,
  timeout: 300,
)
