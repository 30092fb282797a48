test(
  'vic',
  executable('test-vic', 'test-vic.c', dependencies: test_support),
  depends: runtime,
  suite: 'chips',
)
