; Starts a PSID or RSID tune on a C64 that has booted, and calls its play routine.

PORT            = $01
PORT_DEFAULT    = $37
CINV            = $0314         ; the KERNAL's IRQ vector
CBINV           = $0316         ; and that of BRK
VIC_CONTROL     = $d011
VIC_RASTER      = $d012
VIC_FLAGS       = $d019
VIC_MASK        = $d01a
SID_VOLUME      = $d418
CIA1_TIMER_A    = $dc04
CIA1_ICR        = $dc0d
CIA1_CRA        = $dc0e
ACKNOWLEDGE_IRQ = $ea7e         ; the end of the KERNAL's handler

SCREEN_ON       = $1b
RASTER_IRQ      = $01
ALL_SOURCES     = $7f
LOAD_AND_START  = $11
FULL_VOLUME     = $0f

; The machine fills these in. Their order is that of the offsets in plugins/machines/c64/tune.c.
init_address:   .addr 0
play_address:   .addr 0         ; 0 if the tune has its own interrupt handler
timer_latch:    .word 0
raster_line:    .word 0
song:           .byte 0         ; from 0
init_port:      .byte 0
play_port:      .byte 0
init_status:    .byte 0
vic_mask:       .byte 0
cia_mask:       .byte 0

; And it reads these.
                .addr start
                .addr after_play
                .addr bare_irq

.proc start
        sei
        cld
        ldx #$ff
        txs
        lda #FULL_VOLUME
        sta SID_VOLUME
        lda #<idle
        sta CBINV
        lda #>idle
        sta CBINV+1

        lda #ALL_SOURCES
        sta CIA1_ICR
        lda timer_latch
        sta CIA1_TIMER_A
        lda timer_latch+1
        sta CIA1_TIMER_A+1
        lda #LOAD_AND_START
        sta CIA1_CRA
        bit CIA1_ICR
        lda cia_mask
        sta CIA1_ICR

        lda raster_line+1
        lsr
        ror                     ; bit 8 of the line goes to bit 7
        ora #SCREEN_ON
        sta VIC_CONTROL
        lda raster_line
        sta VIC_RASTER
        lda #RASTER_IRQ
        sta VIC_FLAGS
        lda vic_mask
        sta VIC_MASK

        ; As in sidplayfp, the KERNAL's clock and keyboard take no time from a tune that sets no
        ; handler. Such tunes keep time by counting cycles.
        ldx #<ACKNOWLEDGE_IRQ
        ldy #>ACKNOWLEDGE_IRQ
        lda play_address+1
        ora play_address
        beq @hook
        ldx #<play
        ldy #>play
@hook:  stx CINV
        sty CINV+1

        lda init_port
        sta PORT
        lda init_status
        pha
        lda song
        ldx #0                  ; a few tunes rely on it
        ldy #0
        plp
        jsr call_init

        lda play_address+1      ; a tune with its own handler keeps its banking
        ora play_address
        beq idle
        lda #PORT_DEFAULT
        sta PORT
        .assert * = idle, error, "start must fall through to idle"
.endproc

.proc idle
        cli
@wait:  jmp @wait
.endproc

; The IRQ entry while the KERNAL is banked out, as when an init routine never returns.
.proc bare_irq
        pha
        txa
        pha
        tya
        pha
        .assert * = play, error, "bare_irq must fall through to play"
.endproc

; The IRQ handler. A, X and Y are on the stack.
.proc play
        lda PORT
        pha
        lda play_port
        sta PORT
        lda #0
        jsr call_play
::after_play := *
        lda #PORT_DEFAULT
        sta PORT
        lda #RASTER_IRQ
        sta VIC_FLAGS
        bit CIA1_ICR
        pla
        sta PORT
        pla
        tay
        pla
        tax
        pla
        rti
.endproc

call_init:
        jmp (init_address)
call_play:
        jmp (play_address)
