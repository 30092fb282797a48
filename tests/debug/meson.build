foreach name : ['assembler', 'labels', 'debugger', 'history', 'monitor']
  test(
    'debug-' + name,
    executable(
      'test-debug-' + name,
      'test-@0@.c'.format(name),
      'desk.c',
      dependencies: test_support,
    ),
    depends: runtime,
    env: {'BANCO65_CLI': cli.full_path()},
    suite: 'debug',
    timeout: 300,
  )
endforeach
