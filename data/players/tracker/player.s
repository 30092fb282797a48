; Plays a song in GoatTracker 2's model, packed by core/tracker/packer.c.
;
;   start + 0   begins subtune A, counted from 0
;   start + 3   plays; call it once a frame, or as often as the song's speed says

        .include "player.inc"
        .include "variables.inc"
        .import run_filter, run_wave, run_pulse, obey_command, next_pattern, fetch_row

MAX_VOLUME = 15
SID_SIZE   = 25

        .zeropage
pointer:
        .res 2

        .segment "START"
        jmp init
        jmp play
variables:
        .res VARIABLES

        .code
.proc init
        sta pointer
        asl a
        adc pointer             ; an order list for each voice
        .if ::CHIPS > 1
        asl a
        .endif
        tay
        lda #0
        ldx #(VARIABLES + 1) / 2
:       sta variables-1,x
        sta variables-1 + VARIABLES / 2,x
        dex
        bne :-
        ldx #SID_SIZE - 1
:       .repeat ::CHIPS, chip
        sta SID_FREQUENCY + chip * SECOND_SID,x
        .endrepeat
        dex
        bpl :-
        lda #MAX_VOLUME
        sta volume

        ldx #0
voice:  tya
        sta order,x
        lda first_tempo
        sta tempo,x
        lda #1                  ; the first call is tick 0 of an empty row
        sta countdown,x
        sta instrument,x
        lda #NO_NOTE
        sta new_note,x
        lda #GATE_OFF
        sta gate,x
        iny
        jsr next_voice
        cpx #LAST_VOICE + 1
        bcc voice
        rts
.endproc

.proc next_voice
        txa
        clc
        adc #VOICE_SIZE
        .if ::CHIPS > 1
        cmp #3 * VOICE_SIZE
        bne :+
        lda #SECOND_SID
:       .endif
        tax
        rts
.endproc

.proc play
        .repeat ::CHIPS, chip
        ldx #chip
        jsr run_filter
        lda cutoff + chip
        sta SID_CUTOFF + chip * SECOND_SID
        lda routing + chip
        sta SID_ROUTING + chip * SECOND_SID
        lda filter_mode + chip
        ora volume
        sta SID_MODE_VOLUME + chip * SECOND_SID
        .endrepeat

        ldx #0
voice:  jsr run_voice
        lda pitch_low,x
        sta SID_FREQUENCY,x
        lda pitch_high,x
        sta SID_FREQUENCY+1,x
        lda waveform,x
        and gate,x
        sta SID_CONTROL,x
        cpx last_voice
        bcs done
        jsr next_voice
        bne voice
done:   rts
.endproc

; One tick of voice X. Fetching a row or a pattern takes the place of the pulse table's step.
.proc run_voice
        lsr advanced
        dec countdown,x
        beq tick_0
        bpl tables
        lda tempo,x             ; tick 1 fixes the length of the row
        cmp #2
        bcs :+
        tay
        eor #1
        sta tempo,x
        lda funktempo,y
:       sta countdown,x

tables: jsr run_wave
        lda countdown,x
        cmp gate_timer,x
        bne :+
        jmp fetch_row
:       bit advanced
        bmi done
        jmp run_pulse

tick_0: lda row_high,x
        bne :+
        jsr next_pattern
        sec
        ror advanced
:       ldy instrument,x
        lda instrument_gate-1,y
        and #%00111111
        sta gate_timer,x
        lda new_note,x
        bpl begin_note
obey:   jsr obey_row
        jmp tables

begin_note:
        sta note,x
        lda #NO_NOTE
        sta new_note,x
        lda #0
        sta effect,x
        lda instrument_vibrato-1,y
        sta effect_argument,x
        lda instrument_delay-1,y
        sta vibrato_wait,x
        lda command,x
        cmp #COMMAND_SLIDE_TO_NOTE
        beq obey
        jsr start_instrument
obey_row:
        ldy command,x
        lda argument,x
        jmp obey_command
done:   rts
.endproc

; In: Y = the instrument.
.proc start_instrument
        lda instrument_first_wave-1,y
        beq envelope
        cmp #GATE_OFF
        bcs :+
        sta waveform,x
        lda #GATE_ON
:       sta gate,x
envelope:
        lda instrument_sustain_release-1,y
        sta SID_SUSTAIN_RELEASE,x
        lda instrument_attack_decay-1,y
        sta SID_ATTACK_DECAY,x
        lda instrument_wave-1,y
        sta wave_row,x
        lda instrument_pulse-1,y
        beq :+
        sta pulse_row,x
        lda #0
        sta pulse_ticks,x
:       lda instrument_filter-1,y
        beq done
        chip_to_y
        sta filter_row,y
        lda #0
        sta filter_ticks,y
done:   rts
.endproc
