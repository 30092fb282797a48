vic_ii_rig = static_library(
  'vic-ii-rig',
  'rig.c',
  plugins['vic-ii']['sources'],
  dependencies: [abi, glib],
)

foreach name : ['catch-up']
  test(
    'vic-ii-' + name,
    executable(
      'test-vic-ii-' + name,
      'test-' + name + '.c',
      link_with: vic_ii_rig,
      dependencies: [abi, glib],
    ),
    suite: 'chips',
    timeout: 300,
  )
endforeach
