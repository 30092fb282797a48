; The pattern commands. Every routine keeps X, the voice.

        .include "player.inc"
        .include "variables.inc"
        .export obey_command

ONE_VOICE = $80                 ; in a tempo

        .code
; In: Y = the command, A = its argument.
.proc obey_command
        cpy #FIRST_ONE_SHOT
        bcs one_shot
        sta effect_argument,x
        tya
        beq own_vibrato
        sta effect,x
        cmp #COMMAND_SLIDE_TO_NOTE
        bcs done
        lda #0
        sta vibrato_phase,x
done:   rts

one_shot:
        pha
        tya
        asl a
        tay
        lda handlers - 2 * FIRST_ONE_SHOT,y
        sta pointer
        lda handlers - 2 * FIRST_ONE_SHOT + 1,y
        sta pointer+1
        pla                     ; each handler gets the flags of its argument
        jmp (pointer)

handlers:
        .addr set_attack_decay, set_sustain_release, set_waveform, set_wave_row, set_pulse_row
        .addr set_filter_row, set_routing, set_cutoff, set_volume, set_funktempo, set_tempo
.endproc

.proc own_vibrato
        ldy instrument,x
        lda instrument_vibrato-1,y
        sta effect_argument,x
        lda #0
        sta effect,x
        rts
.endproc

.proc set_attack_decay
        sta SID_ATTACK_DECAY,x
        rts
.endproc

.proc set_sustain_release
        sta SID_SUSTAIN_RELEASE,x
        rts
.endproc

.proc set_waveform
        sta waveform,x
        rts
.endproc

.proc set_wave_row
        sta wave_row,x
        lda #0
        sta wave_waited,x
        rts
.endproc

.proc set_pulse_row
        sta pulse_row,x
        lda #0
        sta pulse_ticks,x
        rts
.endproc

.proc set_filter_row
        chip_to_y
        sta filter_row,y
        lda #0
        sta filter_ticks,y
        rts
.endproc

.proc set_routing
        chip_to_y
        sta routing,y
        cmp #0
        bne :+
        sta filter_row,y
:       rts
.endproc

.proc set_cutoff
        chip_to_y
        sta cutoff,y
        rts
.endproc

.proc set_volume
        cmp #$10
        bcs :+
        sta volume
        rts
:       jmp own_vibrato
.endproc

.proc set_funktempo
        tay
        lda speed_left-1,y
        sta funktempo
        dec funktempo
        lda speed_right-1,y
        sta funktempo+1
        dec funktempo+1
        lda #0
        beq all_voices
.endproc

; The packer has taken 1 from the tempos that are no side of the funktempo.
.proc set_tempo
        bpl all_voices
        and #<~ONE_VOICE
        sta tempo,x
        rts
.endproc

.proc all_voices
        .repeat 3 * ::CHIPS, voice
        sta tempo + voice / 3 * SECOND_SID + voice .mod 3 * VOICE_SIZE
        .endrepeat
        rts
.endproc
