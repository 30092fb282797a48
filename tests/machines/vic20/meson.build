test(
  'vic20',
  executable('test-vic20', 'test-vic20.c', dependencies: test_support),
  depends: runtime,
  suite: 'machines',
)
test(
  'vic20-experiments',
  executable('test-vic20-experiments', 'test-experiments.c', dependencies: test_support),
  depends: runtime,
  suite: 'machines',
)
