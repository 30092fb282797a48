# Built here only to be checked. People build it with its Makefile, against the installed headers.
example_plugins = []
foreach name : ['blinky', 'lamps']
  example_plugins += shared_module(name, name + '.c', name_prefix: '', dependencies: abi)
endforeach
example_plugin_dir = meson.current_build_dir()
