; RS-232 on the lines: one NMI for each bit sent or received.

.include "kernal.inc"
.include "rs232.inc"

.export add_rs232_status, serve_rs232

; In send_trailer: what is still to follow the data bits.
PARITY_DUE   = COMMAND_PARITY
ONE_STOP_BIT = %01
STOP_BITS    = %11

; In: A = the sources that have fired.  Clobbers: A, X, Y.
piece serve_rs232
.proc serve_rs232
        ldy USER_PORT           ; first, since the bit will not wait
        pha
        and #NMI_SEND
        beq @receiver
        jsr send_next_bit
@receiver:
        pla
        and #NMI_RECEIVE | NMI_START_BIT
        beq @done
        and #NMI_RECEIVE
        bne @bit
        jmp begin_receiving
@bit:   jmp receive_next_bit
@done:  rts
.endproc

; In: A = status bits.
piece add_rs232_status
.proc add_rs232_status
        ora rs232_status
        sta rs232_status
        rts
.endproc

; In: A = sources to turn on or off when the NMI ends.
piece toggle_nmi_sources
.proc toggle_nmi_sources
        eor nmi_sources
        sta nmi_sources
        rts
.endproc

; In: A = the XOR of the data bits, in bit 0.  Out: C = the parity bit.
piece parity_bit
.proc parity_bit
        bit rs232_command
        .assert COMMAND_FIXED_PARITY = $80 .and COMMAND_EVEN = $40, error
        bpl @counted
        lda #0
@counted:
        bvs @done
        eor #1
@done:  lsr
        rts
.endproc

; send_bits_left counts the data bits down to 1, and becomes 0 with the last stop bit.
; Keeps Y.
piece send_next_bit
.proc send_next_bit
.if ::VIC20
        bit SEND_TIMER          ; acknowledges it
.endif
        ldx send_bits_left
        beq @next_byte
        dex
        beq @trailer
        stx send_bits_left
        lda send_byte
        eor send_parity
        sta send_parity
        lsr send_byte
        jmp drive_txd
@trailer:
        lda send_trailer
        lsr send_trailer
        bne @more
        stx send_bits_left
@more:  cmp #PARITY_DUE
        bcc @stop_bit
        and #STOP_BITS
        sta send_trailer
        lda send_parity
        jsr parity_bit
        jmp drive_txd
@stop_bit:
        sec
        jmp drive_txd
@next_byte:
        jmp begin_sending_byte
.endproc

; In: C = level.
piece drive_txd
.proc drive_txd
        lda TXD_PORT
        ora #TXD
        bcs @store
        eor #TXD
@store: sta TXD_PORT
        rts
.endproc

; Sends a start bit, or stops the sender.  Keeps Y.
piece begin_sending_byte
.proc begin_sending_byte
        ldx send_out
        cpx send_in
        beq @stop
        lda rs232_command
        and #COMMAND_HANDSHAKE
        beq @clear_to_send
        bit USER_PORT
        .assert USER_CTS = $40, error
        bvs @clear_to_send
        lda #STATUS_NO_CTS
        jsr add_rs232_status
@stop:
.if ::C64
        lda #0
        sta CIA2 + Cia::CRA
.endif
        lda #NMI_SEND
        jmp toggle_nmi_sources
@clear_to_send:
        clc
        jsr drive_txd
        jmp load_frame
.endproc

piece load_frame
.proc load_frame
        tya
        ldy send_out
        tax
        lda (send_buffer),y
        sta send_byte
        inc send_out
        txa
        tay
        lda rs232_bits
        sta send_bits_left
        lda #0
        sta send_parity
        lda rs232_command
        and #COMMAND_PARITY
        ora #ONE_STOP_BIT
        bit rs232_control
        .assert CONTROL_TWO_STOPS = $80, error
        bpl @store
        ora #STOP_BITS
@store: sta send_trailer
        rts
.endproc

; Times the middle of the first data bit from the start bit's edge.
piece begin_receiving
.proc begin_receiving
        LATENCY = 190           ; from the edge to the timer's start, and from its end to the sample
        lda rs232_bit_time + 1
        lsr
        tax
        lda rs232_bit_time
        ror
        clc
        adc rs232_bit_time
        tay
        txa
        adc rs232_bit_time + 1
        tax
        tya
        sec
        sbc #LATENCY
        sta RECEIVE_TIMER
        bcs @start
        dex
@start: stx RECEIVE_TIMER + 1
.if ::C64
        lda #CIA_LOAD | CIA_START
        sta CIA2 + Cia::CRB
        copy_word rs232_bit_time, RECEIVE_TIMER
.endif
        lda #0
        sta receive_bit
        sta receive_parity
        lda #NMI_START_BIT | NMI_RECEIVE
        jmp toggle_nmi_sources
.endproc

.if ::VIC20
; Timer 2 does not reload, but counts on below zero, which tells how late we are.  Keeps Y.
piece restart_receive_timer
.proc restart_receive_timer
        RESTART_CYCLES = 36
@read:  ldx RECEIVE_TIMER + 1
        lda RECEIVE_TIMER
        cpx RECEIVE_TIMER + 1
        bne @read
        sbc #RESTART_CYCLES
        bcs @add
        dex
@add:   clc
        adc rs232_bit_time
        sta RECEIVE_TIMER
        txa
        adc rs232_bit_time + 1
        sta RECEIVE_TIMER + 1
        rts
.endproc
.endif

; In: Y = the user port, with the bit in bit 0.
piece receive_next_bit
.proc receive_next_bit
.if ::VIC20
        jsr restart_receive_timer
.endif
        inc receive_bit
        lda receive_bit
        cmp rs232_bits
        bcs @trailer
        tya
        eor receive_parity
        sta receive_parity
        tya
        lsr
        ror receive_byte
        rts
@trailer:
        bne @stop_bit
        lda rs232_command
        and #COMMAND_PARITY
        beq @stop_bit
        lda receive_parity
        jsr parity_bit
        tya
        adc #0                  ; bit 0 is set if they differ
        and #STATUS_PARITY
        jmp add_rs232_status
@stop_bit:
        jmp end_receiving
.endproc

; In: Y = the user port, with the stop bit in bit 0.
piece end_receiving
.proc end_receiving
.if ::C64
        lda #0
        sta CIA2 + Cia::CRB
.endif
        lda #NMI_START_BIT | NMI_RECEIVE
        jsr toggle_nmi_sources
        ldx rs232_bits
@align: cpx #8 + 1
        bcs @aligned
        lsr receive_byte
        inx
        bne @align
@aligned:
        tya
        lsr
        bcs @store
        lda #STATUS_BREAK
        ldx receive_byte
        beq @fault
        lda #STATUS_FRAMING
@fault: jmp add_rs232_status
@store: ldy receive_in
        lda receive_byte
        sta (receive_buffer),y
        iny
        lda #STATUS_OVERRUN
        cpy receive_out
        beq @fault
        sty receive_in
        rts
.endproc
