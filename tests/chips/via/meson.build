test(
  'via',
  executable('test-via', 'test-via.c', dependencies: test_support),
  depends: runtime,
  suite: 'chips',
)
