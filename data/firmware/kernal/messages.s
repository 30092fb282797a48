; What the KERNAL says about its progress and its errors.

.include "kernal.inc"

.export report_io_error, say, say_loading, say_saving, say_searching, set_message_mode

.macro message name, first, text, last
name = <(* - messages)
        .export name: zeropage
    .ifnblank first
        .byte first
    .endif
        .byte text
    .ifnblank last
        .byte last
    .endif
        .byte 0
.endmacro

piece messages
messages:
        message SAY_ERROR,      CHAR_RETURN, "I/O ERROR #"
        message SAY_SEARCHING,  CHAR_RETURN, "SEARCHING "
        message SAY_FOUND,      CHAR_RETURN, "FOUND "
        message SAY_FOR,        ,            "FOR "
        message SAY_LOADING,    CHAR_RETURN, "LOADING"
        message SAY_VERIFYING,  CHAR_RETURN, "VERIFYING"
        message SAY_SAVING,     CHAR_RETURN, "SAVING "
        message SAY_PRESS,      CHAR_RETURN, "PRESS "
        message SAY_RECORD,     ,            "RECORD & "
        message SAY_PLAY,       ,            "PLAY ON TAPE"
        message SAY_OK,         CHAR_RETURN, "OK", CHAR_RETURN

; SETMSG.  In: A, with bit 7 for progress and bit 6 for errors.  Out: A = the status.
piece set_message_mode
        entry $FE18, $FE66
.proc set_message_mode
        sta message_mode
        lda io_status
        rts
.endproc

; In: Y = message.  Clobbers: A, Y.
piece say_progress
.proc say_progress
        bit message_mode
        bmi say
        rts
.endproc

.proc say
        lda messages,y
        beq @done
        jsr CHROUT
        iny
        bne say
@done:  clc
        rts
.endproc

; These clobber A and Y.
piece say_searching
        entry $F5AF, $F647
.proc say_searching
        ldy #SAY_SEARCHING
        jsr say_progress
        ldy #SAY_FOR
        lda name_length
        bne say_with_name
        rts
.endproc

        entry $F68F, $F728
.proc say_saving
        ldy #SAY_SAVING
.endproc

.proc say_with_name
        bit message_mode
        bpl @done
        jsr say
        jmp say_file_name
@done:  rts
.endproc

piece say_file_name
        entry $F5C1, $F659
.proc say_file_name
        ldy #0
@letter:
        cpy name_length
        beq @done
        lda (file_name),y
        jsr CHROUT
        iny
        bne @letter
@done:  rts
.endproc

piece say_loading
        entry $F5D2, $F66A
.proc say_loading
        ldy #SAY_LOADING
        lda verifying
        beq @say
        ldy #SAY_VERIFYING
@say:   jmp say_progress
.endproc

; In: A = error.  Out: the same with C set, and the default channels.  Clobbers: X, Y.
piece report_io_error
.proc report_io_error
        pha
        jsr CLRCHN
        bit message_mode
        bvc @quiet
        ldy #SAY_ERROR
        jsr say
        pla
        pha
        ora #'0'
        jsr CHROUT
@quiet: pla
        sec
        rts
.endproc
