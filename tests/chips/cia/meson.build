test(
  'cia',
  executable(
    'test-cia',
    'test-cia.c',
    include_directories: '../../../plugins/chips/cia',
    dependencies: test_support,
  ),
  depends: runtime,
  suite: 'chips',
)
