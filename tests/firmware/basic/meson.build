cases = executable('test-cases', 'test-cases.c', dependencies: test_support)
foreach group : ['c64', 'vic20', 'speed']
  test(
    'basic-' + group,
    cases,
    args: ['-p', '/' + group],
    env: {'G_TEST_SRCDIR': meson.current_source_dir()},
    depends: runtime,
    suite: 'firmware',
    timeout: 600,
  )
endforeach

test(
  'basic-listing',
  executable('test-listing', 'test-listing.c', dependencies: core),
  suite: 'firmware',
)

test(
  'firmware-layout',
  python,
  args: ['-B', files('test_layout.py')],
  env: {'PYTHONPATH': meson.project_source_root() / 'data/firmware/tools'},
  suite: 'firmware',
)
