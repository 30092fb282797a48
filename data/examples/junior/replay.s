; Plays a recording: the round "Frère Jacques", put where the recorder would have left it.

        .include "junior.inc"
        .include "music.inc"

        ldy #tune_end - tune
copy:   lda tune-1,y
        sta NOTES-1,y
        dey
        bne copy
        jmp replay

.enum                           ; piano keys
        NOTE_C = 0
        NOTE_F = 5
        NOTE_G = 7
        NOTE_A = 9
        B_FLAT = 10
        HIGH_C = 12
        HIGH_D = 14
.endenum
SHORT = 8
BEAT  = 20
LONG  = 44

tune:   .repeat 2
        .byte NOTE_F, BEAT, NOTE_G, BEAT, NOTE_A, BEAT, NOTE_F, BEAT
        .endrepeat
        .repeat 2
        .byte NOTE_A, BEAT, B_FLAT, BEAT, HIGH_C, LONG
        .endrepeat
        .repeat 2
        .byte HIGH_C, SHORT, HIGH_D, SHORT, HIGH_C, SHORT, B_FLAT, SHORT, NOTE_A, BEAT, NOTE_F, BEAT
        .endrepeat
        .repeat 2
        .byte NOTE_F, BEAT, NOTE_C, BEAT, NOTE_F, LONG
        .endrepeat
        .byte END_MARKER
tune_end:

        .include "player.inc"
