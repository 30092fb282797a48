; RS-232 as programs see it: a file with a buffer in each direction.

.include "kernal.inc"
.include "rs232.inc"

.export check_data_set_ready, close_rs232, open_rs232, poll_rs232, read_rs232
.export select_rs232_input, wait_for_rs232, write_rs232
.import add_rs232_status

PARAMETER_COUNT = 4
RATE_COUNT      = 11

; Cycles per bit.  The rates are in half bauds.
.macro bit_times clock_hz
        .word clock_hz * 2 / 100, clock_hz * 2 / 150, clock_hz * 2 / 220, clock_hz * 2 / 269
        .word clock_hz / 150, clock_hz / 300, clock_hz / 600, clock_hz / 1200
        .word clock_hz / 1800, clock_hz / 2400, clock_hz / 3600
.endmacro

piece rs232_bit_times
rs232_bit_times:
.if ::C64
        bit_times 1022727
        bit_times 985248
.elseif ::NTSC
        bit_times 1022727
.else
        bit_times 1108405
.endif

; The name gives the control and command registers.  The buffers come off the top of memory.
piece open_rs232
.proc open_rs232
        jsr reset_rs232
        ldy #0
        sty rs232_status
@parameter:
        cpy name_length
        beq @configure
        lda (file_name),y
        sta rs232_control,y
        iny
        cpy #PARAMETER_COUNT
        bne @parameter
@configure:
        jsr configure_rs232
        lda receive_in
        sta receive_out
        lda send_in
        sta send_out
        ldx #receive_buffer
        jsr claim_rs232_buffer
        ldx #send_buffer
        jsr claim_rs232_buffer
        jsr listen_for_start_bit
        lda #MEMORY_MOVED
        sec
        rts
.endproc

; In: X = the zero-page address of its pointer, which a program may have set already.
piece claim_rs232_buffer
.proc claim_rs232_buffer
        lda 1,x
        bne @done
        dec memory_top + 1
        lda memory_top + 1
        sta 1,x
        lda memory_top
        sta 0,x
@done:  rts
.endproc

piece close_rs232
.proc close_rs232
        jsr wait_for_rs232
        jsr reset_rs232
        ldx #receive_buffer
        jsr @release
        ldx #send_buffer
        jsr @release
        lda #MEMORY_MOVED
        sec
        rts
@release:
        lda 1,x
        beq @done
        inc memory_top + 1
        lda #0
        sta 1,x
@done:  rts
.endproc

piece reset_rs232
.proc reset_rs232
        lda #NMI_RS232
        sta NMI_ENABLE
        lda #0
        sta nmi_sources
        lda #USER_RTS | USER_DTR
        sta USER_PORT
        sta USER_DDR
        set_bits TXD_PORT, TXD
.if ::VIC20
        clear_bits VIA1 + Via::PCR, VIA_CB1     ; the same bit selects CB1's rising edge
.endif
        rts
.endproc

; Works out the word length and the time of a bit.
piece configure_rs232
.proc configure_rs232
        USER_RATE_OFFSET = 100  ; the user's rate is given as half a bit's cycles less this
        lda rs232_control
        asl
        asl
        rol
        rol
        and #3
        eor #3
        clc
        adc #5 + 1
        sta rs232_bits
        lda rs232_control
        and #CONTROL_RATE
        beq @user_rate
        cmp #RATE_COUNT
        bcc @listed
        lda #RATE_COUNT
@listed:
.if ::C64
        ldx is_pal
        beq @index
        clc
        adc #RATE_COUNT
.endif
@index: asl
        tax
        lda rs232_bit_times - 2,x
        sta rs232_bit_time
        lda rs232_bit_times - 1,x
        sta rs232_bit_time + 1
        rts
@user_rate:
        lda rs232_user_rate
        adc #USER_RATE_OFFSET
        sta rs232_bit_time
        lda rs232_user_rate + 1
        adc #0
        asl rs232_bit_time
        rol
        sta rs232_bit_time + 1
        rts
.endproc

; Clobbers: A.
piece check_data_set_ready
.proc check_data_set_ready
        lda rs232_command
        and #COMMAND_HANDSHAKE
        beq @done
        bit USER_PORT
        .assert USER_DSR = $80, error
        bmi @done
        lda #STATUS_NO_DSR
        jmp add_rs232_status
@done:  rts
.endproc

piece select_rs232_input
.proc select_rs232_input
        jsr check_data_set_ready
.endproc

; Clobbers: A.
.proc listen_for_start_bit
        lda #NMI_RECEIVE | NMI_START_BIT
        jsr test_nmi_sources
        bne @done
.if ::C64
        lda #NMI_SEND
        jsr test_nmi_sources
        bne @enable             ; the sender's NMIs have cleared any old edge
        bit CIA2 + Cia::ICR
.else
        bit USER_PORT           ; forgets an old edge
.endif
@enable:
        lda #NMI_START_BIT
        jmp enable_nmi_source
@done:  rts
.endproc

; In: A = sources.  Out: Z clear if one of them is enabled.
piece test_nmi_sources
.proc test_nmi_sources
.if ::C64
        and nmi_sources
.else
        and NMI_ENABLE
.endif
        rts
.endproc

; In: A = source.
piece enable_nmi_source
.proc enable_nmi_source
.if ::C64
        pha
        lda #DISABLE_ALL        ; the handler changes nmi_sources too
        sta NMI_ENABLE
        pla
        ora nmi_sources
        sta nmi_sources
.endif
        ora #ENABLE
        sta NMI_ENABLE
        rts
.endproc

; The serial bus and the tape cannot stand NMIs.  Reception resumes with the next CHKIN.
; Clobbers: A.
piece wait_for_rs232
        entry $F0A4, $F160
.proc wait_for_rs232
        lda receive_buffer + 1
        beq @done
@busy:  lda #NMI_SEND | NMI_RECEIVE
        jsr test_nmi_sources
        bne @busy
        lda #NMI_RS232
        sta NMI_ENABLE
        lda #0
        sta nmi_sources
@done:  rts
.endproc

; Out: A = the oldest received byte, with Z; or 0 and C set if there is none.  Keeps X and Y.
piece poll_rs232
        entry $F086, $F14F
.proc poll_rs232
        sty saved_register
        ldy receive_out
        cpy receive_in
        beq @empty
.if ::C64
        clear_bits rs232_status, STATUS_EMPTY
.endif
        lda (receive_buffer),y
        inc receive_out
        clc
        bcc @done
@empty:
.if ::C64
        lda #STATUS_EMPTY
        jsr add_rs232_status
.endif
        lda #0
@done:  ldy saved_register
        ora #0
        rts
.endproc

; Waits for a byte.  Gives RETURN instead if the other end is not ready, or after STOP.
piece read_rs232
.proc read_rs232
        jsr poll_rs232
        bcc @done
        lda stop_row
        cmp #STOP_ROW_ALONE
        beq @give_up
        lda rs232_status
        and #STATUS_NO_DSR
        beq read_rs232
@give_up:
        lda #CHAR_RETURN
        clc
@done:  rts
.endproc

; Queues A, waiting for room.  Keeps A, X and Y; clears C.
piece write_rs232
.proc write_rs232
        sty saved_register
        ldy send_in
        sta (send_buffer),y
        pha
        iny
@full:  cpy send_out
        bne @room
        jsr start_sending
        jmp @full
@room:  sty send_in
        jsr start_sending
        pla
        ldy saved_register
        clc
        rts
.endproc

; The first tick finds no frame under way, and begins one.  Clobbers: A.
piece start_sending
.proc start_sending
        per_machine TIMER_OVERHEAD, 1, 2
        lda #NMI_SEND
        jsr test_nmi_sources
        bne @done
        sta send_bits_left
        lda rs232_bit_time
        sec
        sbc #TIMER_OVERHEAD
        sta SEND_TIMER
        lda rs232_bit_time + 1
        sbc #0
        sta SEND_TIMER + 1
.if ::C64
        lda #CIA_LOAD | CIA_START
        sta CIA2 + Cia::CRA
.endif
        lda #NMI_SEND
        jmp enable_nmi_source
@done:  rts
.endproc
