install_subdir('../experiments', install_dir: data_dir, exclude_files: 'meson.build')
