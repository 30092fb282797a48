test(
  'stored',
  executable('test-stored', 'test-stored.c', dependencies: test_support),
  env: {'G_TEST_SRCDIR': meson.current_source_dir()},
  depends: runtime,
  suite: 'host',
  timeout: 120,
)
