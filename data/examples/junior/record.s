; The organ, taking down what is played. RST ends it; then AD 0300 GO plays it back.

        .include "junior.inc"
        .include "music.inc"

        plug_in
        lda #END_MARKER
        ldy #2 * MAX_NOTES + 1
clear:  sta NOTES-1,y
        dey
        bne clear
        sty note

play:   jsr wait_for_key
        lda note
        cmp #2 * MAX_NOTES
        bcs full
        lda #0
        sta ticks
        start_ticks
        jsr play_while_held
        sei
        ldy note
        lda ticks
        sta NOTES+1,y
        txa
        sta NOTES,y
        iny
        iny
        sty note
        bne play
full:   jmp RESET

        piano_routines
        .include "player.inc"
