plugins += {'via': {'sources': files('handshake.c', 'shift.c', 'tables.c', 'timers.c', 'via.c')}}
