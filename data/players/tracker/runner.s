; The program around an exported song: SYS 2061 shows its credits and plays it for ever.
; core/tracker/export.c fills in the fields, and puts the player just after the last of them.

CHROUT       = $FFD2
NMI_VECTOR   = $FFFA
PORT         = $01
RAM_AND_IO   = $35
BORDER       = $D020
BACKGROUND   = $D021
CIA1_TIMER_A = $DC04
CIA1_ICR     = $DC0D
CIA1_CRA     = $DC0E
LOAD_AND_RUN = $11
SYS_TOKEN    = $9E
TEXT_SIZE    = 128

        .addr no_more_lines
        .word 10
        .byte SYS_TOKEN, "2061", 0
no_more_lines:
        .word 0

        .assert * = 2061, error, "the SYS line names this address"
        ldx #0
        stx BORDER
        stx BACKGROUND
print:  lda credits,x
        jsr CHROUT
        inx
        bpl print

        sei
        lda #RAM_AND_IO         ; the song may lie under BASIC
        sta PORT
        lda #<ignore
        sta NMI_VECTOR
        lda #>ignore
        sta NMI_VECTOR+1
        lda subtune
        jsr player
        lda timer_latch
        sta CIA1_TIMER_A
        lda timer_latch+1
        sta CIA1_TIMER_A+1
        lda #LOAD_AND_RUN
        sta CIA1_CRA
wait:   lda CIA1_ICR
        lsr a
        bcc wait
        jsr player+3
        jmp wait

ignore: rti

credits:        .res TEXT_SIZE  ; PETSCII, padded with zeros
timer_latch:    .word 0
subtune:        .byte 0
player:
