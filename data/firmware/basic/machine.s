; What reaches the machine itself: PEEK, POKE, WAIT, SYS, the clock and the status.

.include "basic.inc"

.export peek_function, poke_statement, reserved_value, set_clock, sys_statement, wait_statement
.import add_signed_byte, address_and_byte, clear_fac, comma_and_byte, compare_signs
.import copy_fac_to_arg, evaluate_address, format_time, from_byte, from_signed_byte
.import from_unsigned_long, illegal_quantity, load_three_bytes, multiply_by_arg, push_formatted
.import release_string, to_address, to_long

; LINNUM is kept, since a POKE may have its address there.
piece peek_function
.proc peek_function
        known_entry $B80D
        push_word LINNUM
        jsr to_address
        ldx #0
        lda (LINNUM,x)
        tay
        pull_word LINNUM
        jmp from_byte
.endproc

piece poke_statement
.proc poke_statement
        known_entry $B824
        jsr address_and_byte
        ldy #0
        txa
        sta (LINNUM),y
        rts
.endproc

piece wait_statement
.proc wait_statement
        known_entry $B82D
        mask = FORPNT
        jsr address_and_byte
        stx mask
        ldx #0                  ; the bits to invert
        jsr CHRGOT
        beq start
        jsr comma_and_byte
start:  ldy #0
poll:   txa
        eor (LINNUM),y
        and mask
        beq poll
        rts
.endproc

piece sys_statement
.proc sys_statement
        known_entry $E12A
        jsr evaluate_address
        known_entry $E130
        lda SPREG
        pha
        ldy SYREG
        ldx SXREG
        lda SAREG
        plp
        jmp call_machine_code
.endproc

; Some programs look at the return address, or go back to BASIC through it.
piece call_machine_code
.proc call_machine_code
        jsr jump_to_address
        known_pin $E147
        sta SAREG
        stx SXREG
        sty SYREG
        php
        pla
        sta SPREG
        rts
.endproc

piece jump_to_address
.proc jump_to_address
        jmp (LINNUM)
.endproc

; The operand is TI, TI$ or ST.  In: X = its first letter.
piece reserved_value
.proc reserved_value
        cpx #'T'
        beq clock
        jsr READST
        jmp from_signed_byte
clock:  jsr RDTIM
        jsr load_three_bytes
        bit VALTYP
        jpl from_unsigned_long
        jsr format_time
        jmp push_formatted
.endproc

; TI$ = "hhmmss".
piece set_clock
.proc set_clock
        DIGITS = 6
        place = COUNT
        jsr release_string
        cmp #DIGITS
        bne malformed
        stx DSCPNT
        sty DSCPNT+1
        jsr clear_fac
        sta place
next:   ldy place
        lda (DSCPNT),y
        sec
        sbc #'0'
        bcc malformed
        jsr add_signed_byte
        jsr copy_fac_to_arg
        ldy place
        lda clock_weights,y
        jsr from_signed_byte
        jsr compare_signs
        jsr multiply_by_arg
        inc place
        lda place
        cmp #DIGITS
        bne next
        jsr to_long
        lda FACLO
        ldx FACLO-1
        ldy FACLO-2
        jmp SETTIM
malformed:
        jmp illegal_quantity
.endproc

piece clock_weights
clock_weights:                  ; of each digit of TI$ in units of the next, and at last in jiffies
        .byte 10, 6, 10, 6, 10, 60
