formats_sources += files(
  '../document-json.c',
  'artwork.c',
  'blocks.c',
  'ctm-materials.c',
  'ctm-read.c',
  'ctm-write.c',
  'losses.c',
  'native.c',
  'source-text.c',
  'spd.c',
  'spm-animations.c',
  'spm.c',
)
