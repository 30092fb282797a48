foreach name : ['activity', 'basic', 'content', 'experiments', 'model', 'value']
  test(
    'map-' + name,
    executable('test-map-' + name, 'test-@0@.c'.format(name), dependencies: test_support),
    depends: runtime,
    suite: 'map',
    timeout: 1200,
  )
endforeach

test(
  'map-cli',
  python,
  args: ['-B', files('test_cli.py')],
  env: {'BANCO65_CLI': cli.full_path()},
  depends: runtime,
  suite: 'map',
  timeout: 120,
)
