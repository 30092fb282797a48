; The piano keyboard and the speaker.

NOTES     = $0100               ; a recording: pairs of key and length, then END_MARKER
MAX_NOTES = 108
TICK      = 16                  ; lengths count in 16 x 1024 cycles

        .zeropage
column: .res 1                  ; the bit of PAD that is low while the found key is down
ticks:  .res 1
note:   .res 1                  ; an index into NOTES
        .code

; Takes the ports from the display and the keys.
.macro plug_in
        lda #$F0
        sta PADD
        lda #1
        sta PBDD
.endmacro

; Has the timer count `ticks` up, by interrupt.
.macro start_ticks
        lda #<count_tick
        sta IRQL
        lda #>count_tick
        sta IRQL+1
        lda #TICK
        sta CNTH
        cli
.endmacro

.macro piano_routines
; Waits for a key, and leaves its row selected.  Out: X = the key.
.proc wait_for_key
        ldx #15
try:    txa
        lsr a
        lsr a
        tay
        lda rows,y
        sta PAD
        txa
        and #3
        tay
        lda columns,y
        sta column
        and PAD
        beq done
        dex
        bpl try
        bmi wait_for_key
done:   rts

rows:   .byte %11101111, %11011111, %10111111, %01111111
columns:
        .byte 1, 2, 4, 8
.endproc

; Sounds key X until it is let go.
.proc play_while_held
        jsr half_wave
        lda PAD
        and column
        beq play_while_held
        rts
.endproc
.endmacro

LOOP_CYCLES  = 16
OTHER_CYCLES = 31
.macro pitches first, second, third, fourth
        .ifnblank first         ; in tenths of a hertz
        .byte (5000000 / first - OTHER_CYCLES + LOOP_CYCLES / 2) / LOOP_CYCLES
        pitches second, third, fourth
        .endif
.endmacro

.macro speaker_routines
; Moves the cone, and waits for half a wave of key X.
.proc half_wave
        inc PBD
        ldy loops,x
delay:  .repeat 4
        nop
        .endrepeat
        bit TEMP
        dey
        bne delay
        .assert >* = >delay, lderror, "a page crossing would lower the tone"
        rts

loops:  pitches 1308, 1386, 1468, 1556
        pitches 1648, 1746, 1850, 1960
        pitches 2077, 2200, 2331, 2469
        pitches 2616, 2772, 2937, 3111
.endproc
.endmacro
