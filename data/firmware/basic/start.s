; Starting BASIC.

.include "layout.inc"

piece start_vectors
        pin $A000, $C000
        .addr cold_start, cold_start

piece cold_start
.proc cold_start
        entry $E394, $E378
        jmp cold_start
.endproc
