; Errors, and the way back to READY.

.include "basic.inc"

.export error, finish_run, forbid_direct_mode, illegal_quantity, out_of_memory, overflow
.export print_ready, print_unsigned, report_place
.import close_channel, error_table, format_unsigned, main_loop, print_marked_text, print_newline
.import print_question_mark, print_text, reset_stack

piece error
.proc out_of_memory
        known_pin $A435
        ldx #ERROR_OUT_OF_MEMORY
.endproc                        ; falls through

; Raises an error.  In: X = its number.
.proc error
        known_pin $A437
        jmp (IERROR)
.endproc

piece illegal_quantity
.proc illegal_quantity
        known_entry $B248
        raise ERROR_ILLEGAL_QUANTITY
.endproc

piece overflow
.proc overflow
        known_entry $B97E
        raise ERROR_OVERFLOW
.endproc

.if C64
; Ends a run.  The C64 tells the error vector of that too, with bit 7 of X set.
piece finish_run
.proc finish_run
        entry $E386, NOWHERE
        ldx #$80
        jmp (IERROR)
.endproc

piece handle_error
.proc handle_error
        entry $E38B, NOWHERE
        txa
        jpl report_error
        jmp ready
.endproc
.else
finish_run = ready
.endif

; In: X = the error's number.
piece report_error
.proc report_error
        known_entry $A43A
        txa
        asl
        pha
        jsr close_channel
        jsr print_newline
        jsr print_question_mark
        pla
        tax
        lda error_table-2,x
        ldy error_table-1,x
        store_pointer INDEX
        ldy #0
        jsr print_marked_text
        jsr reset_stack
        point_at error_suffix_text
        jmp report_place
.endproc

; Prints a text, then the current line if a program was running, then READY.  In: A/Y = the text.
piece report_place
.proc report_place
        known_entry $A469
        jsr print_text
        ldx CURLIN+1
        inx
        beq ready
        jsr print_in_line
.endproc                        ; falls through

.proc ready
        known_entry $A474
        jsr print_ready
        lda #$80                ; let the KERNAL say SEARCHING and the like
        jsr SETMSG
        jmp main_loop
.endproc

piece print_ready
.proc print_ready
        point_at ready_text
        jmp print_text
.endproc

piece print_in_line
.proc print_in_line
        known_entry $BDC2
        point_at in_text
        jsr print_text
        lda CURLIN+1
        ldx CURLIN
.endproc                        ; falls through

; Prints a number without blanks.  In: A = high byte, X = low byte.  Keeps LOWTR.
.proc print_unsigned
        known_entry $BDCD
        jsr format_unsigned
        lda #<(FBUFFR+1)
        jmp print_text
.endproc

piece forbid_direct_mode
.proc forbid_direct_mode
        known_entry $B3A6
        ldx CURLIN+1
        inx
        beq direct
        rts
direct: raise ERROR_ILLEGAL_DIRECT
.endproc

piece error_suffix_text
error_suffix_text:
        .byte C64 * ' ' + VIC20 * RETURN, " ERROR", 0

piece in_text
in_text:
        .byte " IN ", 0

piece ready_text
ready_text:
        .byte RETURN, LINE_FEED, "READY.", RETURN, LINE_FEED, 0
