foreach program : ['banco65', 'banco65-cli']
  install_data(
    'banco65.bash',
    rename: program,
    install_dir: get_option('datadir') / 'bash-completion/completions',
  )
endforeach
