; The wave, pulse and filter tables. Every routine keeps X.

        .include "player.inc"
        .include "variables.inc"
        .import obey_command, run_effect, step_effect, sound_note
        .export run_wave, run_pulse, run_filter

FIRST_WAVE      = $10           ; below this, ticks to wait
FIRST_INAUDIBLE = $E0
WAVE_COMMAND    = $F0
KEEP_PITCH      = $80
FILTER_MODES    = $70

        .code
; A step that sets a note or runs a command takes the place of the running effect.
.proc run_wave
        ldy wave_row,x
        beq effect
        lda wave_left-1,y
        beq step
        cmp #FIRST_WAVE
        bcs is_wave
        cmp wave_waited,x
        beq step
        inc wave_waited,x
effect: jmp run_effect

is_wave:
        cmp #FIRST_INAUDIBLE
        bcc :+
        cmp #WAVE_COMMAND
        bcs is_command
        and #$0F
:       sta waveform,x
step:   jsr take_row
        cmp #KEEP_PITCH
        beq effect
        bcs :+
        adc note,x
:       jmp sound_note

is_command:
        and #$0F
        sta pointer+1
        jsr take_row
        ldy pointer+1
        beq done
        cpy #FIRST_ONE_SHOT
        bcs :+
        jmp step_effect
:       jmp obey_command
done:   rts
.endproc

; In: Y = the wave table's row.  Out: A = its right side.
.proc take_row
        lda wave_right-1,y
        sta pointer
        next_row wave_left, wave_right
        tya
        sta wave_row,x
        lda #0
        sta wave_waited,x
        lda pointer
        rts
.endproc

.proc run_pulse
        ldy pulse_row,x
        beq done
        lda pulse_ticks,x
        bne modulate
        lda pulse_left-1,y
        bmi set
        sta pulse_ticks,x       ; 0 lasts for 256
modulate:
        lda pulse_right-1,y
        bpl :+
        dec width_high,x
:       clc
        adc width_low,x
        bcc :+
        inc width_high,x
:       dec pulse_ticks,x
        bne write
        beq go_on

set:    sta width_high,x
        lda pulse_right-1,y
go_on:  pha
        next_row pulse_left, pulse_right
        tya
        sta pulse_row,x
        pla
write:  sta width_low,x
        sta SID_PULSE,x
        lda width_high,x
        and #$0F
        sta SID_PULSE+1,x
done:   rts
.endproc

; In: X = the SID, 0 or 1.
.proc run_filter
        ldy filter_row,x
        beq done
        lda filter_ticks,x
        bne modulate
        lda filter_left-1,y
        beq set_cutoff
        bmi set_mode
        sta filter_ticks,x
modulate:
        lda filter_right-1,y
        clc
        adc cutoff,x
        sta cutoff,x
        dec filter_ticks,x
        beq go_on
done:   rts

set_mode:
        and #FILTER_MODES
        sta filter_mode,x
        lda filter_right-1,y
        sta routing,x
        lda filter_left,y       ; a cutoff just below is set in the same tick
        bne go_on
        iny
set_cutoff:
        lda filter_right-1,y
        sta cutoff,x
go_on:  next_row filter_left, filter_right
        tya
        sta filter_row,x
        rts
.endproc
