foreach name : ['base', 'machines', 'snapshot']
  test(
    'host-' + name,
    executable('test-host-' + name, 'test-@0@.c'.format(name), dependencies: test_support),
    depends: runtime,
    suite: 'host',
    timeout: 120,
  )
endforeach
