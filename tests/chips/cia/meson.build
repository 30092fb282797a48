test(
  'cia',
  executable('test-cia', 'test-cia.c', dependencies: test_support),
  depends: runtime,
  suite: 'chips',
)
