# An area adds NAME to gui_tests, and test-NAME.py runs here. See harness.py.
foreach name : gui_tests
  test(
    'window-' + name,
    python,
    args: ['-B', files('test-@0@.py'.format(name))],
    env: {'BANCO65': app.full_path()},
    depends: [app, runtime],
    suite: 'gui',
    timeout: 600,
  )
endforeach
