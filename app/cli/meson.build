cli_sources = files(
  'convert.c',
  'info.c',
  'main.c',
  'options.c',
  'output.c',
  'plugins.c',
  'rom.c',
  'run-media.c',
  'run.c',
)
cli_args = []
foreach command : ['map', 'monitor', 'render']
  if fs.exists(command + '.c')
    cli_sources += files(command + '.c')
  endif
endforeach
cli = executable('banco65-cli', cli_sources, dependencies: core, install: true)
