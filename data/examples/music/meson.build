install_data(
  'first-light.b65', 'night-drive.b65', 'paper-boats.b65',
  install_dir: data_dir / 'examples/music',
)
install_subdir('instruments', install_dir: data_dir / 'examples/music')
