plugins += {
  'vic-ii': {
    'sources': files(
      'announce.c',
      'border.c',
      'colour.c',
      'fetch.c',
      'light-pen.c',
      'models.c',
      'octet.c',
      'pipeline.c',
      'raster.c',
      'register-table.c',
      'registers.c',
      'sequencer.c',
      'sprite-dma.c',
      'sprites.c',
      'state.c',
      'vic-ii.c',
    ),
  },
}
