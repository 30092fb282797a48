; Reset, the warm restart, and the size of memory.

.include "kernal.inc"

.export access_memory_bottom, access_memory_top, find_cartridge, init_ram, power_on
.export warm_restart
.import init_io, init_screen, init_screen_and_tick, restore_vectors

SIGNATURE_SIZE = 5

; Cartridges and programs join this sequence at each of its steps.
piece power_on
        pin $FCE2, $FD22
.proc power_on
        sei
        cld
        ldx #$FF
        txs
        jsr find_cartridge
        bne @no_cartridge
        jmp (CARTRIDGE_COLD_START)
@no_cartridge:
        pin $FCEF, $FD2F
.if ::C64
        stx VIC_CONTROL_2       ; X is below 8: the border closes in until the screen is ready
        jsr init_io
        jsr init_ram
        jsr restore_vectors
        jsr init_screen_and_tick
.else
        jsr init_ram
        jsr restore_vectors
        jsr init_io
        jsr init_screen
.endif
        pin $FCFE, $FD3B
        cli
        jmp (BASIC_COLD_START)
.endproc

; Where BRK and STOP + RESTORE lead.
piece warm_restart
        pin $FE66, $FED2
.proc warm_restart
        jsr restore_vectors
        jsr init_io
        jsr init_screen
        jmp (BASIC_WARM_START)
.endproc

; Out: Z set if a cartridge wants to be started.  Clobbers: A, X.
piece find_cartridge
        entry $FD02, $FD3F
.proc find_cartridge
        ldx #SIGNATURE_SIZE
@letter:
        lda CARTRIDGE_SIGNATURE - 1,x
        eor cartridge_signature - 1,x
        bne @done
        dex
        bne @letter
@done:  rts
.endproc

; Programs copy it from here to make RAM start like a cartridge.
piece cartridge_signature
        pin $FD10, $FD4D
cartridge_signature:
.if ::C64
        .byte 'C' | SHIFTED, 'B' | SHIFTED, 'M' | SHIFTED, "80"
.else
        .byte "A0", 'C' | SHIFTED, 'B' | SHIFTED, 'M' | SHIFTED
.endif

; RAMTAS: clears the system's pages and finds the RAM.  Clobbers: A, X, Y.
piece init_ram
        entry $FD50, $FD8D
.proc init_ram
        per_machine FIRST_CLEARED, 2, 0 ; the C64 has its port in front
        lda #0
        tay
@clear: sta a:FIRST_CLEARED,y
        sta $0200,y
        sta $0300,y
        iny
        bne @clear
        lda #<DEFAULT_TAPE_BUFFER
        sta tape_buffer
        lda #>DEFAULT_TAPE_BUFFER
        sta tape_buffer + 1
        jmp size_memory
.endproc

; Tries the first byte of each page, and puts it back.
; In: X = first page, start_address's low byte = 0.  Out: X = first page without RAM.  Clobbers: A, Y.
piece find_end_of_ram
.proc find_end_of_ram
        per_machine END_PAGE, $D0, $80
        ldy #0
@page:  stx start_address + 1
        lda (start_address),y
        pha
        lda #$55
        sta (start_address),y
        cmp (start_address),y
        bne @no_ram
        asl
        sta (start_address),y
        cmp (start_address),y
        bne @no_ram
        pla
        sta (start_address),y
        inx
        cpx #END_PAGE
        bne @page
        rts
@no_ram:
        pla
        rts
.endproc

piece size_memory
.if ::C64

SCREEN_PAGE = $04
BASIC_PAGE  = $08

.proc size_memory
        ldx #BASIC_PAGE
        jsr find_end_of_ram
        txa
        tay
        ldx #0
.endproc

; In: X/Y = top of RAM.
        entry $FD8C, NOWHERE
.proc set_memory_layout
        lda #SCREEN_PAGE
        sta screen_page
        lda #BASIC_PAGE
        sta memory_bottom + 1
        clc
        jmp access_memory_top
.endproc

.else

EXPANSION_3K_PAGE = $04
INTERNAL_PAGE     = $10
BLOCK_1_PAGE      = $20
SCREEN_PAGES      = 2

; The screen must lie in internal RAM, and takes whichever end leaves BASIC one unbroken run.
.proc size_memory
        ldx #BLOCK_1_PAGE
        jsr find_end_of_ram
        cpx #BLOCK_1_PAGE
        beq @screen_on_top
        stx memory_top + 1
        lda #INTERNAL_PAGE
        sta screen_page
        lda #INTERNAL_PAGE + SCREEN_PAGES
        bne @bottom
@screen_on_top:
        lda #BLOCK_1_PAGE - SCREEN_PAGES
        sta screen_page
        sta memory_top + 1
        ldx #EXPANSION_3K_PAGE
        jsr find_end_of_ram
        lda #INTERNAL_PAGE
        cpx #INTERNAL_PAGE
        bcc @bottom
        lda #EXPANSION_3K_PAGE
@bottom:
        sta memory_bottom + 1
        rts
.endproc

.endif

; Reads (C set) or sets a pointer, in X/Y.
.macro access pointer
        bcs @read
        stx pointer
        sty pointer + 1
@read:  ldx pointer
        ldy pointer + 1
        rts
.endmacro

piece access_memory_top
        entry $FE25, $FE73
.proc access_memory_top
        access memory_top
.endproc

piece access_memory_bottom
        entry $FE34, $FE82
.proc access_memory_bottom
        access memory_bottom
.endproc
