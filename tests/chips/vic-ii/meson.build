vic_ii_rig = static_library('vic-ii-rig', 'rig.c', dependencies: test_support)

foreach name : ['catch-up', 'graphics', 'sprites', 'timing']
  test(
    'vic-ii-' + name,
    executable(
      'test-vic-ii-' + name,
      'test-' + name + '.c',
      link_with: vic_ii_rig,
      dependencies: test_support,
    ),
    depends: runtime,
    suite: 'chips',
    timeout: 300,
  )
endforeach
