plugins += {'vic': {'sources': files('sound.c', 'tables.c', 'vic.c', 'video.c')}}
