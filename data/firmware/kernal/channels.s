; The input and output channels: choosing them, and the bytes that pass.

.include "kernal.inc"

.export address_listener, address_talker, use_default_devices
.import bus_listen, bus_receive, bus_second, bus_send, bus_talk, bus_talk_second, bus_unlisten
.import bus_untalk, check_data_set_ready, find_file, hand_bus_to_listener, poll_rs232
.import print_to_screen, read_from_editor, read_rs232, read_tape_file, recall_file
.import report_io_error, select_rs232_input, take_key, turn_bus_round, write_rs232
.import write_tape_file

; CHKIN.  In: X = file.  Clobbers: A, X.
piece open_input_channel
        entry $F20E, $F2C7
.proc open_input_channel
        jsr find_file
        beq @open
        fail file_not_open
@open:  jsr recall_file
        cmp #DEVICE_SERIAL
        bcs @serial
        cmp #DEVICE_RS232
        bne @not_rs232
        jsr select_rs232_input
        jmp @select
@not_rs232:
        cmp #DEVICE_TAPE
        bne @select
        lda secondary
        cmp #BUS_DATA
        beq @select
        fail not_input_file
@serial:
        jsr address_talker
        bpl @select
        fail no_device
@select:
        lda device
        sta input_device
        clc
        rts
.endproc

; CHKOUT.  In: X = file.  Clobbers: A, X.
piece open_output_channel
        entry $F250, $F309
.proc open_output_channel
        jsr find_file
        beq @open
        fail file_not_open
@open:  jsr recall_file
        beq @input_only
        cmp #DEVICE_SERIAL
        bcs @serial
        cmp #DEVICE_RS232
        bne @not_rs232
        jsr check_data_set_ready
        jmp @select
@not_rs232:
        cmp #DEVICE_TAPE
        bne @select
        lda secondary
        cmp #BUS_DATA
        bne @select
@input_only:
        fail not_output_file
@serial:
        jsr address_listener
        bpl @select
        fail no_device
@select:
        lda device
        sta output_device
        clc
        rts
.endproc

; Makes the current file's device talk.  Out: N set if it is absent.  Clobbers: A.
piece address_talker
.proc address_talker
        lda device
        jsr bus_talk
        lda secondary
        bmi @no_secondary
        jsr bus_talk_second
        lda io_status
        rts
@no_secondary:
        jsr turn_bus_round
        lda io_status
        rts
.endproc

; Makes it listen.  Out: N set if it is absent.  Clobbers: A.
piece address_listener
.proc address_listener
        lda device
        jsr bus_listen
        lda secondary
        bmi @no_secondary
        jsr bus_second
        lda io_status
        rts
@no_secondary:
        jsr hand_bus_to_listener
        lda io_status
        rts
.endproc

; CLALL.  The devices are not told.
piece forget_files
        entry $F32F, $F3EF
.proc forget_files
        lda #0
        sta file_count
.endproc

; CLRCHN.  Out: A = 0, X = 3.
        entry $F333, $F3F3
.proc clear_channels
        ldx #DEVICE_SCREEN
        cpx output_device
        bcs @input
        jsr bus_unlisten
@input: cpx input_device
        bcs use_default_devices
        jsr bus_untalk
.endproc

.proc use_default_devices
        ldx #DEVICE_SCREEN
        lda #DEVICE_KEYBOARD
        stx output_device
        sta input_device
        rts
.endproc

; GETIN.  Out: A, which is 0 if no key or RS-232 byte waits.  Clobbers: X and Y, for the keyboard.
piece channel_poll
        entry $F13E, $F1F5
.proc channel_poll
        lda input_device
        bne @other
        lda key_count
        bne @key
        clc
        rts
@key:   jmp take_key
@other: cmp #DEVICE_RS232
        beq @rs232
        jmp channel_in
@rs232: jsr poll_rs232
        clc
        rts
.endproc

; CHRIN.  Out: A.  Keeps X and Y.
piece channel_in
        entry $F157, $F20E
.proc channel_in
        lda input_device
        beq @keyboard
        cmp #DEVICE_SCREEN
        beq @screen
        bcs @serial
        cmp #DEVICE_TAPE
        beq @tape
        jmp read_rs232
@tape:  jmp read_tape_file
@serial:
        lda io_status
        bne @exhausted
        jmp bus_receive
@exhausted:
        lda #CHAR_RETURN
        clc
        rts
@screen:
        sta line_entered
        lda last_column
        sta input_end
@keyboard:
        lda row
        sta input_row
        lda column
        sta input_column
        jmp read_from_editor
.endproc

; CHROUT.  In: A.  Keeps A, X and Y.
piece channel_out
        entry $F1CA, $F27A
.proc channel_out
        pha
        lda output_device
        cmp #DEVICE_SCREEN
        bne @other
        pla
        jmp print_to_screen
@other: bcc @local
        pla
        jmp bus_send
@local: lsr
        pla
        bcc @rs232
        jmp write_tape_file
@rs232: jmp write_rs232
.endproc
