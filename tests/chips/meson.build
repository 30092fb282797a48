subdir('mos6502')
subdir('vic-ii')
subdir('sid')
subdir('cia')
subdir('vic')
subdir('via')
subdir('riot')

foreach name : ['restore', 'set-bits']
  test(
    'chips-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: test_support),
    depends: runtime,
    suite: 'chips',
  )
endforeach
