plugins += {'cia': {'sources': files('cia.c', 'interrupt.c', 'serial.c', 'tables.c', 'timer.c', 'tod.c')}}
