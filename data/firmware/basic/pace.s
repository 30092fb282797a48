; Time to spend, for the macro `linger`.

.include "basic.inc"

piece lingering
    .repeat ::LINGER_NOPS
        nop
    .endrepeat
end_of_lingering:
        rts
