; Slides and vibrato. Every routine keeps X, the voice.

        .include "player.inc"
        .include "variables.inc"
        .export run_effect, step_effect, sound_note

COMMAND_SLIDE_DOWN = 2

        .code
; Runs the voice's effect, but not on tick 0. Effect 0 is the instrument's own vibrato.
.proc run_effect
        lda countdown,x
        beq done
        lda effect_argument,x
        ldy effect,x
        bne step_effect
        tay
        beq done
        lda vibrato_wait,x
        beq vibrato
        dec vibrato_wait,x
done:   rts
.endproc

; In: Y = a command from 1 to 4, A = its row of the speed table.
.proc step_effect
        cpy #COMMAND_SLIDE_TO_NOTE
        beq slide_to_note
        bcs :+
        cpy #COMMAND_SLIDE_DOWN
        php
        jsr slide_speed
        plp
        bcc rise
        bcs fall
:       tay
        .assert * = vibrato, error, "step_effect runs into vibrato"
.endproc

; In: Y = the row of the speed table. The phase's low bit is the direction.
.proc vibrato
        lda speed_left-1,y
        and #$7F
        cmp vibrato_phase,x
        lda vibrato_phase,x
        bcs :+
        bmi :+
        eor #$FF
:       clc
        adc #2
        sta vibrato_phase,x
        lda speed_left-1,y
        bmi by_note
        lda #0
by_note:
        jsr take_speed
        lda vibrato_phase,x
        lsr a
        bcs fall
        .assert * = rise, error, "vibrato runs into rise"
.endproc

; In: C = 0.
.proc rise
        lda pitch_low,x
        adc speed
        sta pitch_low,x
        lda pitch_high,x
        adc speed+1
        sta pitch_high,x
        rts
.endproc

; In: C = 1.
.proc fall
        lda pitch_low,x
        sbc speed
        sta pitch_low,x
        lda pitch_high,x
        sbc speed+1
        sta pitch_high,x
        rts
.endproc

; In: A = the row of the speed table; 0 ties the notes.
.proc slide_to_note
        cmp #0
        beq land
        jsr slide_speed
        ldy note,x
        cpy #SILENT_NOTE
        bcc :+
        ldy #SILENT_NOTE
:       jsr compare
        bcs down
        jsr rise
        bcs land
        jsr compare
        bcs land
        rts

down:   jsr fall
        bcc land
        jsr compare
        bcc land
        rts

compare:
        lda pitch_low,x
        cmp frequency_low,y
        lda pitch_high,x
        sbc frequency_high,y
        rts

land:   lda note,x
        .assert * = sound_note, error, "slide_to_note runs into sound_note"
.endproc

; In: A = a note, taken modulo 128.
.proc sound_note
        and #$7F
        cmp #SILENT_NOTE
        bcc :+
        lda #SILENT_NOTE
:       sta sounding_note,x
        tay
        lda frequency_low,y
        sta pitch_low,x
        lda frequency_high,y
        sta pitch_high,x
        lda #0
        sta vibrato_phase,x
        rts
.endproc

; In: A = the row of the speed table.  Out: speed.
.proc slide_speed
        tay
        lda speed_left-1,y
        .assert * = take_speed, error, "slide_speed runs into take_speed"
.endproc

; In: Y = the row, A = the high byte, with its flags. If that is negative, the speed is the gap to
; the next semitone, shifted right by the row's right side.
.proc take_speed
        bmi by_note
        sta speed+1
        lda speed_right-1,y
        sta speed
        rts

by_note:
        lda speed_right-1,y
        pha
        ldy sounding_note,x
        sec
        lda frequency_low+1,y
        sbc frequency_low,y
        sta speed
        lda frequency_high+1,y
        sbc frequency_high,y
        sta speed+1
        pla
        beq done
        tay
        lda speed
shift:  lsr speed+1
        ror a
        dey
        bne shift
        sta speed
done:   rts
.endproc
