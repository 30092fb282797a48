# Each player is linked twice, the second time with its code and tables a page higher and its zero
# page two bytes higher. The packer finds what to relocate by comparing the two.
tracker_players = []
foreach chips : ['1', '2']
  objects = []
  foreach part : ['player', 'commands', 'effects', 'sequence', 'tables']
    objects += custom_target(
      input: part + '.s',
      output: '@0@-@1@.o'.format(part, chips),
      depend_files: files('player.inc', 'variables.inc'),
      command: [ca65, '-DCHIPS=' + chips, '-o', '@OUTPUT@', '@INPUT@'],
    )
  endforeach
  foreach copy, places : {'a': ['0x1000', '0x4000', '0x10'], 'b': ['0x1100', '0x4100', '0x12']}
    tracker_players += custom_target(
      input: ['player.cfg', objects],
      output: 'player-@0@@1@.bin'.format(chips, copy),
      command: [
        ld65, '-S', places[0], '-D', 'TABLE_MARKS=' + places[1], '-D', 'ZERO_PAGE=' + places[2],
        '-o', '@OUTPUT@', '-C', '@INPUT@',
      ],
      install: true,
      install_dir: data_dir / 'players/tracker',
    )
  endforeach
endforeach

tracker_players += custom_target(
  input: [
    'player.cfg',
    custom_target(input: 'runner.s', output: 'runner.o', command: [ca65, '-o', '@OUTPUT@', '@INPUT@']),
  ],
  output: 'runner.bin',
  command: [ld65, '-S', '0x0801', '-D', 'ZERO_PAGE=0', '-o', '@OUTPUT@', '-C', '@INPUT@'],
  install: true,
  install_dir: data_dir / 'players/tracker',
)
