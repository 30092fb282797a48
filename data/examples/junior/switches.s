; A tone set by the eight switches. With n for the closed ones, read as a binary number, a wave
; takes 10 n + 46 cycles. None closed counts as 256, which gives 384 Hz. RST ends it.

        .include "junior.inc"

        lda #0
        sta PADD
        lda #1                  ; only the speaker's line is an output
        sta PBDD

half:   inc PBD                 ; 6 cycles
        lda PAD                 ; 4
        eor #$FF                ; 2: a closed switch reads 0
        tax                     ; 2
delay:  dex                     ; 5 n - 1
        bne delay
        .assert >* = >delay, lderror, "a page crossing would lower the tone"
        nop                     ; 7
        nop
        bit TEMP
        jmp half                ; 3
