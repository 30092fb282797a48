install_subdir('../maps', install_dir: data_dir, exclude_files: 'meson.build')
