test(
  'c64',
  executable('test-c64', 'test-c64.c', dependencies: test_support),
  depends: runtime,
  suite: 'machines',
)
