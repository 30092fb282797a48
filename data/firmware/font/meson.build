# The ROMs are built one folder up, where the programs look for them.
make_font = [python, '-B', files('make-font.py')]
font_sources = {
  'c64': files('sets.txt', 'blocks.txt', 'letters-bold.txt', 'lines-bold.txt'),
  'vic20': files('sets.txt', 'blocks.txt', 'letters-thin.txt', 'lines-thin.txt'),
}
