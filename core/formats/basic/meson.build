formats_sources += files(
  'file-types.c',
  'key-names.c',
  'keywords.c',
  'list.c',
  'petscii.c',
  'tokenise.c',
)
