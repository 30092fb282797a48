app_id = 'org.banco65.Banco65'
shared_dir = get_option('datadir')

desktop_entry = import('i18n').merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: shared_dir / 'applications',
)
metainfo = import('i18n').merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: shared_dir / 'metainfo',
)
install_data(app_id + '.svg', install_dir: shared_dir / 'icons/hicolor/scalable/apps')
install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: shared_dir / 'mime/packages')

validator = find_program('desktop-file-validate', required: false)
if validator.found()
  test('desktop-entry', validator, args: desktop_entry, suite: 'desktop')
endif
validator = find_program('appstreamcli', required: false)
if validator.found()
  test('metainfo', validator, args: ['validate', '--no-net', metainfo], suite: 'desktop')
endif
