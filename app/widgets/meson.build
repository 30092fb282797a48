app_sources += files('bit-row.c', 'controls.c', 'hex-view.c')
