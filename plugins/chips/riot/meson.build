plugins += {'riot': {'sources': files('riot.c')}}
