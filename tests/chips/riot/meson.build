test(
  'riot',
  executable('test-riot', 'test-riot.c', dependencies: test_support),
  depends: runtime,
  suite: 'chips',
)
