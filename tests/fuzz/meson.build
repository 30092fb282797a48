feeds = declare_dependency(
  link_whole: static_library(
    'feeds',
    files(
      '../../app/shell/layout.c',
      'feed-files.c',
      'feed-machines.c',
      'feed-monitor.c',
      'feed-snapshots.c',
      'feed-texts.c',
      'feed.c',
      'machines.c',
      'sandbox.c',
    ),
    include_directories: app_include,
    dependencies: test_support,
  ),
  link_args: ['-Wl,--wrap=b65_file_read', '-Wl,--wrap=b65_file_write'],
  dependencies: test_support,
)

foreach name : ['inputs', 'limits']
  test(
    'fuzz-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: feeds),
    env: {'G_TEST_SRCDIR': meson.current_source_dir()},
    depends: runtime,
    suite: 'fuzz',
    timeout: 300,
  )
endforeach

# Only `./dev fuzz` builds this, with clang.
fuzzer = executable(
  'fuzzer',
  'fuzzer.c',
  link_args: '-fsanitize=fuzzer',
  dependencies: feeds,
  build_by_default: false,
)
alias_target('fuzzing', fuzzer, plugin_modules, firmware_roms, tune_drivers, tracker_players)
