foreach name : ['catch-up', 'envelope', 'oscillator', 'sound']
  test(
    'sid-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), 'rig.c', dependencies: test_support),
    depends: runtime,
    suite: 'sid',
    timeout: 300,
  )
endforeach
