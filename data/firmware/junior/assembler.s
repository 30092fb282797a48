; The assembler, which turns labels into addresses in place, and the offset calculator.

        .include "junior.inc"
        .import START, GETBYT, OPLEN, UP, RECEND, BEGIN, skip_line
        .export GETLBL, ASSEMB, BRANCH, delete_line

LABEL_OPCODE = $FF
JSR_OPCODE   = $20
JMP_OPCODE   = $4C
BRANCH_MASK  = %00011111
BRANCH_BITS  = %00010000
TABLE_TOP    = $FF              ; entries go downwards: number, high byte, low byte

        .segment "GETLBL"
; Looks up the label at CURAD + Y.  Out: Z = 0, A = low byte, X = high byte, Y = 1; or Z = 1.
.proc GETLBL
        lda (CURAD),y
        ldy #TABLE_TOP
entry:  cpy LABELS
        beq unknown
        cmp (TABLE),y
        beq found
        dey
        dey
        dey
        bne entry
unknown:
        rts
found:  dey
        lda (TABLE),y
        tax
        dey
        lda (TABLE),y
        ldy #1
        rts
.endproc

        .segment "ASSEMB"
.proc ASSEMB
        ldx ENDAD
        ldy ENDAD+1
        inx                     ; - $FF is + 1 - $100
        beq :+
        dey
:       stx TABLE
        sty TABLE+1
        lda #TABLE_TOP
        sta LABELS

; The first pass moves the labels to the table. Each leaves first, and so makes room there.
        jsr BEGIN
collect:
        ldy #0
        lda (CURAD),y
        cmp #LABEL_OPCODE
        bne no_label
        iny
        lda (CURAD),y
        pha
        jsr delete_line
        ldy LABELS
        pla
        sta (TABLE),y
        dey
        lda CURAD+1
        sta (TABLE),y
        dey
        lda CURAD
        sta (TABLE),y
        dey
        sty LABELS
        jmp collect
no_label:
        jsr skip_line
        bcc collect

; The second fills in the jumps and branches.
        jsr BEGIN
resolve:
        ldy #0
        lda (CURAD),y
        iny
        cmp #JSR_OPCODE
        beq jump
        cmp #JMP_OPCODE
        beq jump
        and #BRANCH_MASK
        cmp #BRANCH_BITS
        bne next
        jsr GETLBL
        beq next
        clc                     ; the offset counts from after the branch
        sbc CURAD
        tax
        dex
        jmp store_x
jump:   jsr GETLBL
        beq next
        sta (CURAD),y
        iny
store_x:
        txa
        sta (CURAD),y
next:   jsr skip_line
        bcc resolve

        lda #ALL_PAIRS
        sta BYTES
        jmp START
.endproc

.proc delete_line
        jsr OPLEN
        jsr UP
        jmp RECEND
.endproc

        .segment "BRANCH"
; Shows the low bytes of a branch and its target, as they are keyed in, and the offset.
.proc BRANCH
        ldx #0
        stx POINTH
        stx POINTL
        stx INH
again:  jsr GETBYT
        bpl BRANCH
        sta POINTH
        jsr GETBYT
        bpl BRANCH
        sta POINTL
        clc
        sbc POINTH
        tax
        dex
        stx INH
        jmp again
.endproc
