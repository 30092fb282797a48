test(
  'kernal',
  executable('test-kernal', 'test-kernal.c', dependencies: test_support),
  depends: runtime,
  suite: 'firmware',
  timeout: 300,
)
