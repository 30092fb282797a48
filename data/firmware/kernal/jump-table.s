; The jump table, the processor's vectors and the vectors in RAM.

.include "kernal.inc"

.export restore_vectors
.import access_memory_bottom, access_memory_top, advance_clock, begin_load, begin_save
.import bus_listen, bus_receive, bus_second, bus_send, bus_talk, bus_talk_second, bus_unlisten
.import bus_untalk, init_io, init_ram, init_screen_and_tick, io_base, irq_entry, nmi_entry
.import plot_cursor, power_on, read_io_status, read_jiffies, scan_keyboard, screen_size
.import set_file, set_file_name, set_jiffies, set_message_mode, set_timeout_flag

VECTORS_SIZE = 32

piece jump_table
.if ::C64
        pin $FF80, NOWHERE
kernal_revision:
        .byte 3                 ; programs ask which of the three revisions they must suit
        jmp init_screen_and_tick        ; CINT
        jmp init_io                     ; IOINIT
        jmp init_ram                 ; RAMTAS
.endif
        pin $FF8A, $FF8A
        jmp restore_vectors             ; RESTOR
        jmp copy_vectors                ; VECTOR
        jmp set_message_mode            ; SETMSG
        jmp bus_second                  ; SECOND
        jmp bus_talk_second             ; TKSA
        jmp access_memory_top           ; MEMTOP
        jmp access_memory_bottom        ; MEMBOT
        jmp scan_keyboard               ; SCNKEY
        jmp set_timeout_flag            ; SETTMO
        jmp bus_receive                 ; ACPTR
        jmp bus_send                    ; CIOUT
        jmp bus_untalk                  ; UNTLK
        jmp bus_unlisten                ; UNLSN
        jmp bus_listen                  ; LISTEN
        jmp bus_talk                    ; TALK
        jmp read_io_status              ; READST
        jmp set_file                    ; SETLFS
        jmp set_file_name               ; SETNAM
        jmp (open_vector)               ; OPEN
        jmp (close_vector)              ; CLOSE
        jmp (chkin_vector)              ; CHKIN
        jmp (chkout_vector)             ; CHKOUT
        pin CLRCHN, CLRCHN
        jmp (clrchn_vector)
        jmp (chrin_vector)              ; CHRIN
        pin CHROUT, CHROUT
        jmp (chrout_vector)
        jmp begin_load                  ; LOAD
        jmp begin_save                  ; SAVE
        jmp set_jiffies                   ; SETTIM
        jmp read_jiffies                  ; RDTIM
        pin STOP, STOP
        jmp (stop_vector)
        jmp (getin_vector)              ; GETIN
        jmp (clall_vector)              ; CLALL
        pin UDTIM, UDTIM
        jmp advance_clock
        jmp screen_size                 ; SCREEN
        jmp plot_cursor                 ; PLOT
        pin $FFF3, $FFF3
        jmp io_base                     ; IOBASE

piece processor_vectors
        pin $FFFA, $FFFA
processor_vectors:
        .addr nmi_entry, power_on, irq_entry

; Programs change single bytes of these, so the values are fixed even where they lead to a jump.
.macro default c64_address, vic20_address
        .addr C64 * c64_address + VIC20 * vic20_address
.endmacro

piece default_io_vectors
        pin $FD30, $FD6D
default_io_vectors:
        default $EA31, $EABF    ; system_tick
        default $FE66, $FED2    ; warm_restart
        default $FE47, $FEAD    ; system_nmi
        default $F34A, $F40A    ; open_file
        default $F291, $F34A    ; close_file
        default $F20E, $F2C7    ; open_input_channel
        default $F250, $F309    ; open_output_channel
        default $F333, $F3F3    ; clear_channels
        default $F157, $F20E    ; channel_in
        default $F1CA, $F27A    ; channel_out
        default $F6ED, $F770    ; test_stop_key
        default $F13E, $F1F5    ; channel_poll
        default $F32F, $F3EF    ; forget_files
        default $FE66, $FED2    ; spare
        default $F4A5, $F549    ; load_file
        default $F5ED, $F685    ; save_file
        .assert * - default_io_vectors = VECTORS_SIZE, error

; RESTOR.  Clobbers: A, X, Y.
piece restore_vectors
        entry $FD15, $FD52
.proc restore_vectors
        clc
        ldx #<default_io_vectors
        ldy #>default_io_vectors
.endproc

; VECTOR.  In: X/Y = table; C set copies the vectors to it, clear from it.  Clobbers: A, Y.
; The table is written either way, so RESTOR leaves a copy in the RAM under the C64's KERNAL.
        entry $FD1A, $FD57
.proc copy_vectors
        stx load_address
        sty load_address + 1
        ldy #VECTORS_SIZE - 1
@byte:  bcs @store
        lda (load_address),y
        sta irq_vector,y
@store: lda irq_vector,y
        sta (load_address),y
        dey
        bpl @byte
        rts
.endproc
