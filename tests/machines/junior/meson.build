foreach name : ['firmware', 'examples', 'records']
  test(
    'junior-' + name,
    executable('test-junior-' + name, 'test-@0@.c'.format(name), 'keys.c', dependencies: test_support),
    env: {'G_TEST_SRCDIR': meson.current_source_dir()},
    depends: runtime + junior_examples,
    suite: 'machines',
  )
endforeach
