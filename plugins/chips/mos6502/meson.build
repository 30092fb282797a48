plugins += {'mos6502': {'sources': files('cycles.c', 'mos6502.c', 'opcodes.c', 'operations.c', 'port.c')}}
