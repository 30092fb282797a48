install_man('banco65.1', 'banco65-cli.1')
