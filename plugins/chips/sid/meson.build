plugins += {
  'sid': {
    'sources': files(
      'dac.c',
      'envelope.c',
      'filter.c',
      'models.c',
      'noise.c',
      'oscillator.c',
      'output.c',
      'pot.c',
      'registers.c',
      'sid.c',
      'waveform.c',
    ),
  },
}
