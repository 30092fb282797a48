install_data(
  'cavern.b65', 'fleet.b65', 'orchard.b65', 'robot.b65', 'stencil.b65',
  install_dir: data_dir / 'examples/graphics',
)
