plugins += {'speaker': {'sources': files('speaker.c')}}
