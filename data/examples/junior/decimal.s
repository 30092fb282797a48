; Hex to decimal. Key in two hex digits: 91 shows 0145 91. A command key clears the display.

        .include "junior.inc"

GETBYT = $1D6F

clear:  lda #0
show:   sta INH
        tax
        lda #0
        sta POINTH
        sed                     ; count X ones, in decimal
        cpx #0
        beq counted
count:  clc
        adc #1
        bcc :+
        inc POINTH
:       dex
        bne count
counted:
        cld
        sta POINTL
        jsr GETBYT
        bmi show
        bpl clear
