; LOAD, VERIFY and SAVE, and their course on the serial bus.

.include "kernal.inc"

.export advance_transfer, begin_load, begin_save, rewind_transfer, test_transfer_end
.import add_io_status, address_listener, address_talker, bus_receive, bus_send, bus_unlisten
.import bus_untalk, close_serial_file, load_tape, open_serial_file, report_io_error, save_tape
.import say_loading, say_saving, say_searching

LOAD_CHANNEL = BUS_DATA | 0
SAVE_CHANNEL = BUS_DATA | 1

; LOAD.  In: A = 0, or else verify; X/Y = where to, if the secondary address is 0.
; Out: X/Y = end + 1.
piece begin_load
        entry $F49E, $F542
.proc begin_load
        sty load_address + 1
        stx load_address
        jmp (load_vector)
.endproc

piece load_file
        entry $F4A5, $F549
.proc load_file
        sta verifying
        jsr check_storage_device
        bcs @done
        beq @tape
        jmp load_serial
@tape:  jsr load_tape
        bcc end_load
@done:  rts
.endproc

; Turbo loaders end here.
        entry $F5A9, $F641
.proc end_load
        ldy end_address + 1
        ldx end_address
        clc
        rts
.endproc

; Clears the status.  Out: C set and A = error, or else Z set for the tape.
piece check_storage_device
.proc check_storage_device
        lda #0
        sta io_status
        lda device
        cmp #DEVICE_TAPE
        beq @good
        cmp #DEVICE_SERIAL
        bcs @serial
        fail illegal_device
@serial:
        lda name_length
        bne @good
        fail missing_name
@good:  clc
        rts
.endproc

piece load_serial
.proc load_serial
        jsr say_searching
        ldx secondary
        lda #LOAD_CHANNEL
        sta secondary
        jsr open_serial_file
        bcs @failed
        jsr address_talker
        jsr bus_receive
        sta end_address
        lda io_status
        and #ST_READ_TIMEOUT
        bne @not_found
        jsr bus_receive
        sta end_address + 1
        txa
        bne @placed
        copy_word load_address, end_address
@placed:
        jsr say_loading
        jmp receive_program
@not_found:
        jsr end_serial_load
        fail file_not_found
@failed:
        rts
.endproc

; Programs that start themselves load over the STOP vector, so it is used for every byte, or over
; the stack, so nothing but the return address of LOAD's caller is kept there.
piece receive_program
.proc receive_program
@byte:  bit io_status
        bvs @loaded
        jsr STOP
        beq @stopped
        jsr bus_receive
        ldy #0
        ldx verifying
        beq @store
        cmp (end_address),y
        beq @next
        lda #ST_MISMATCH
        jsr add_io_status
        bne @next
@store: sta (end_address),y
@next:  increment_word end_address
        jmp @byte
@loaded:
        jsr end_serial_load
        jmp end_load
@stopped:
        jsr end_serial_load
        lda #Error::stop_key
        sec
        rts
.endproc

.proc end_serial_load
        jsr bus_untalk
        jmp close_serial_file
.endproc

; SAVE.  In: A = the zero-page address of a pointer to the start; X/Y = end + 1.
piece begin_save
        entry $F5DD, $F675
.proc begin_save
        sty end_address + 1
        stx end_address
        tax
        lda 1,x
        sta start_address + 1
        lda 0,x
        sta start_address
        jmp (save_vector)
.endproc

piece save_file
        entry $F5ED, $F685
.proc save_file
        jsr check_storage_device
        bcs @done
        bne @serial
        jmp save_tape
@serial:
        lda #SAVE_CHANNEL
        sta secondary
        jsr open_serial_file
        bcs @done
        jsr say_saving
        jsr address_listener
        jmp send_program
@done:  rts
.endproc

piece send_program
.proc send_program
        jsr rewind_transfer
        lda transfer
        jsr bus_send
        lda transfer + 1
@byte:  jsr bus_send
        jsr test_transfer_end
        bcs @close
        jsr STOP
        beq @stopped
        ldy #0
        lda (transfer),y
        jsr advance_transfer
        jmp @byte
@close: jsr bus_unlisten
        jmp close_serial_file
@stopped:
        jsr @close
        lda #Error::stop_key
        sec
        rts
.endproc

; Clobbers: A.
piece rewind_transfer
        entry $FB8E, $FBD2
.proc rewind_transfer
        copy_word start_address, transfer
        rts
.endproc

; Out: C set once `transfer` has reached end_address.  Clobbers: A.
piece test_transfer_end
        entry $FCD1, $FD11
.proc test_transfer_end
        lda transfer
        cmp end_address
        lda transfer + 1
        sbc end_address + 1
        rts
.endproc

piece advance_transfer
        entry $FCDB, $FD1B
.proc advance_transfer
        increment_word transfer
        rts
.endproc
