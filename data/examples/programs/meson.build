install_data(
  'ball.bas',
  'colours.bas',
  'rocket.bas',
  'tune.bas',
  'vic20-chimes.bas',
  install_dir: data_dir / 'examples/programs',
)
