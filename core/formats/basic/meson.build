formats_sources += files(
  'key-names.c',
  'keywords.c',
  'list.c',
  'petscii.c',
  'tokenise.c',
)
