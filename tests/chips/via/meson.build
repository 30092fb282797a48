test(
  'via',
  executable(
    'test-via',
    'test-via.c',
    include_directories: '../../../plugins/chips/via',
    dependencies: test_support,
  ),
  depends: runtime,
  suite: 'chips',
)
