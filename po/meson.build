# ./dev translations brings the .po files up to date with the sources.
catalogues = import('i18n').gettext('banco65')[0]
