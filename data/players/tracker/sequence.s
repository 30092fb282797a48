; Order lists and patterns. Every routine keeps X, the voice.

        .include "player.inc"
        .include "variables.inc"
        .export next_pattern, fetch_row

        .code
; The packer has seen to it that a pattern comes in every order list's loop.
.proc next_pattern
        lda repeats,x
        beq advance
        bmi again
        dec repeats,x
again:  ldy pattern,x
        jmp open

advance:
        ldy order,x
        lda order_low,y
        sta pointer
        lda order_high,y
        sta pointer+1
        ldy position,x
entry:  lda (pointer),y
        iny
        cmp #ORDER_REPEAT
        bcc found
        cmp #ORDER_END
        beq restart
        cmp #ORDER_TRANSPOSE
        bcs :+
        and #$0F
        sta repeats,x
        bcc entry
:       sbc #NO_TRANSPOSE
        sta transpose,x
        jmp entry
restart:
        inc loops,x
        lda (pointer),y
        tay
        jmp entry

found:  sta pattern,x
        tya
        sta position,x
        ldy pattern,x
open:   lda pattern_low,y
        sta row_low,x
        lda pattern_high,y
        sta row_high,x
        rts
.endproc

; Reads the next row a few ticks ahead, so that the old note can be let go in time.
.proc fetch_row
        lda row_high,x
        beq done                ; only with a gate timer that the tempo leaves no room for
        sta pointer+1
        lda row_low,x
        sta pointer
        ldy #0
        lda rests,x
        beq read
        dec rests,x
        jmp passed

read:   lda (pointer),y
        cmp #HOLD
        beq done
        cmp #FIRST_COMMAND
        bcs :+
        sta instrument,x
        iny
        lda (pointer),y
:       cmp #FIRST_NOTE
        bcs event
        cmp #NO_COMMAND
        and #$0F
        sta command,x
        bcs :+
        iny
        lda (pointer),y
        sta argument,x
:       iny
        lda (pointer),y

event:  iny
        cmp #REST
        bcc is_note
        beq passed
        cmp #MORE_RESTS
        bcc is_key
        sbc #MORE_RESTS - 1
        sta rests,x
        bcs passed
is_key: ora #$F0                ; KEY_OFF and KEY_ON become their masks
        .assert KEY_OFF | $F0 = GATE_OFF, error
        sta gate,x
        bne passed
done:   rts

is_note:
        adc transpose,x
        sec
        sbc #FIRST_NOTE
        and #$7F
        sta new_note,x
        lda command,x
        cmp #COMMAND_SLIDE_TO_NOTE
        beq passed
        tya
        pha
        jsr let_go
        pla
        tay

passed: inc row,x
        tya
        clc
        adc pointer
        sta row_low,x
        bcc :+
        inc row_high,x
:       lda rests,x
        bne done
        lda (pointer),y
        .assert PATTERN_END = 0, error
        bne done
        sta row_high,x
        sta row,x
        rts
.endproc

; Gate off and hard restart, as the coming instrument asks.
.proc let_go
        ldy instrument,x
        lda instrument_gate-1,y
        asl a                   ; C: no hard restart; N: legato
        bmi done
        lda #GATE_OFF
        sta gate,x
        bcs done
        lda restart_sustain
        sta SID_SUSTAIN_RELEASE,x
        lda restart_attack
        sta SID_ATTACK_DECAY,x
done:   rts
.endproc
