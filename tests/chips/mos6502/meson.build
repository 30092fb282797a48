test(
  'mos6502',
  executable('test-mos6502', 'test-mos6502.c', dependencies: test_support),
  depends: runtime,
  suite: 'chips',
)
