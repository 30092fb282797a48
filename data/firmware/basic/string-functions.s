; The functions that take or give strings.

.include "basic.inc"

.export asc_function, chr_function, left_function, len_function, mid_function, push_formatted
.export right_function, str_function, val_function
.import clear_fac, evaluate, evaluate_byte, fill_and_push, format_number, from_byte
.import illegal_quantity, new_string, parse_number, push_copy, push_descriptor, release_descriptor
.import require_closing, require_comma, require_number, require_opening, require_string
.import take_string, to_byte

piece str_function
.proc str_function
        known_entry $B465
        jsr require_number
        drop_return_address
        jsr format_number
.endproc                        ; falls through

; Makes a string result of the FBUFPT characters at A/Y.
.proc push_formatted
        store_pointer FAC + Descriptor::text
        lda FBUFPT
        sta FAC + Descriptor::length
        jmp push_copy
.endproc

piece chr_function
.proc chr_function
        known_entry $B6EC
        jsr to_byte
        drop_return_address
        lda #1
        jsr new_string
        lda FACLO
        ldy #0
        sta (FRESPC),y
        jmp push_descriptor
.endproc

; Reads "(string, byte".  Out: DSCPNT = the descriptor, X = the byte, A = the next character.
piece string_and_byte
.proc string_and_byte
        jsr require_opening
        jsr evaluate
        jsr require_comma
        jsr require_string
        copy_word FACDSC, DSCPNT
.endproc                        ; falls through

; As evaluate_byte, but keeps DSCPNT.
.proc another_byte
        push_word DSCPNT
        jsr evaluate_byte
        pull_word DSCPNT
        jmp CHRGOT
.endproc

piece left_function
.proc left_function
        known_entry $B700
        jsr string_and_byte
        lda #0
        jmp slice
.endproc

piece right_function
.proc right_function
        known_entry $B72C
        jsr string_and_byte
        ldy #Descriptor::length
        sec
        lda (DSCPNT),y
        sbc FACLO
        bcs start_known
        tya
start_known:
        jmp slice
.endproc

piece mid_function
.proc mid_function
        known_entry $B737
        jsr string_and_byte
        tay
        txa
        pha
        ldx #$FF                ; all the rest
        cpy #')'
        beq counted
        jsr require_comma
        jsr another_byte
counted:
        jsr require_closing
        pla
        jeq illegal_quantity
        sec
        sbc #1
        jmp cut
.endproc

; As `cut`, after the closing bracket.
piece slice
.proc slice
        pha
        jsr require_closing
        pla
.endproc                        ; falls through

; The result is at most X characters of the string at DSCPNT, from offset A.  In: Y = 0.
.proc cut
        pha
        stx INDEX
        eor #$FF
        sec
        adc (DSCPNT),y          ; what there is from that offset on
        bcs limit
        tya
limit:  cmp INDEX
        bcc sized
        txa
sized:  jsr new_string
        load_pointer DSCPNT
        jsr release_descriptor
        pla
        clc
        adc INDEX
        sta INDEX
        bcc fill
        inc INDEX+1
fill:   jmp fill_and_push
.endproc

piece len_function
.proc len_function
        known_entry $B77C
        jsr measure_string
        jmp from_byte
.endproc

; Takes the string result, for a function that gives a number.
; Out: A and Y = its length, with its flags; INDEX = its text.
piece measure_string
.proc measure_string
        known_entry $B782
        jsr take_string
        inc VALTYP              ; from $FF
        tay
        rts
.endproc

piece asc_function
.proc asc_function
        known_entry $B78B
        jsr measure_string
        jeq illegal_quantity
        ldy #0
        lda (INDEX),y
        tay
        jmp from_byte
.endproc

; The byte after the string is made 0 for a moment, so that CHRGET stops there.
piece val_function
.proc val_function
        known_entry $B7AD
        jsr measure_string
        known_entry $B7B5       ; for text at INDEX, with its length in A
        tay
        jeq clear_fac
        push_word TXTPTR
        lda (INDEX),y
        pha
        tya
        pha
        lda #0
        sta (INDEX),y
        copy_word INDEX, DSCPNT
        store_pointer TXTPTR
        jsr CHRGOT
        jsr parse_number
        pla
        tay
        pla
        sta (DSCPNT),y
        pull_word TXTPTR
        rts
.endproc
