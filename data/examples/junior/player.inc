; Plays the recording in page 1, from $0300, and ends in the monitor. GO plays it again.

RESET       = $1C1D
REST_COUNTS = 60                ; of 1024 cycles, between notes

        .segment "PLAYER"
.proc replay
        plug_in
        ldy #0
next:   lda NOTES,y
        cmp #END_MARKER
        beq done
        and #$0F
        tax
        lda NOTES+1,y
        eor #$FF                ; counts up to 0
        sta ticks
        sty note
        start_ticks
sound:  jsr half_wave
        lda ticks
        bne sound

        sei                     ; the rest is timed by polling
        lda #REST_COUNTS
        sta CNTD
rest:   bit RDFLAG
        bpl rest
        ldy note
        iny
        iny
        cpy #2 * MAX_NOTES
        bcc next

done:   lda #<replay
        sta POINTL
        lda #>replay
        sta POINTH
        jmp RESET
.endproc

.proc count_tick
        pha
        lda #TICK
        sta CNTH
        inc ticks
        pla
        rti
.endproc

        speaker_routines
