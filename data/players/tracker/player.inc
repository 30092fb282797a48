; What the parts of the song player share. CHIPS is 1 or 2.
;
; A voice is known by X, the offset of its SID registers: 0, 7, 14, and for a second SID 32, 39, 46.

SID_FREQUENCY       = $D400
SID_PULSE           = $D402
SID_CONTROL         = $D404
SID_ATTACK_DECAY    = $D405
SID_SUSTAIN_RELEASE = $D406
SID_CUTOFF          = $D416
SID_ROUTING         = $D417
SID_MODE_VOLUME     = $D418

VOICE_SIZE = 7
SECOND_SID = $20
LAST_VOICE = (CHIPS - 1) * SECOND_SID + 2 * VOICE_SIZE

GATE_OFF = $FE                  ; masks for the waveform
GATE_ON  = $FF

; A packed pattern. Each row is an optional instrument, an optional command and a note.
PATTERN_END   = $00
FIRST_COMMAND = $40             ; + the command; its argument follows. It holds until the next
NO_COMMAND    = $50             ; command 0, which has no argument
FIRST_NOTE    = $60
REST          = $BD
KEY_OFF       = $BE
MORE_RESTS    = $C0             ; + n: n + 2 rests
HOLD          = $FF             ; rests for ever; for the editor

ORDER_REPEAT    = $D0
ORDER_TRANSPOSE = $E0
NO_TRANSPOSE    = $F0
ORDER_END       = $FF

TABLE_JUMP = $FF
NO_NOTE    = $80                ; in new_note

COMMAND_SLIDE_TO_NOTE = 3
FIRST_ONE_SHOT        = 5       ; commands from here on act once; those below are effects

        .globalzp pointer       ; two bytes, which need not last from one call to the next
speed = pointer

; The song's tables, each at an address that stands for it until the packer has laid them out.
; Their order is that of B65PackedTable. Rows and instruments count from 1.
.macro song_table name
        name = TABLE_MARKS + table_count * $200 + $100
        table_count .set table_count + 1
.endmacro
table_count .set 0
        .import TABLE_MARKS
        song_table settings
        song_table frequency_low
        song_table frequency_high
        song_table order_low
        song_table order_high
        song_table pattern_low
        song_table pattern_high
        song_table instrument_attack_decay
        song_table instrument_sustain_release
        song_table instrument_wave
        song_table instrument_pulse
        song_table instrument_filter
        song_table instrument_vibrato
        song_table instrument_delay
        song_table instrument_gate
        song_table instrument_first_wave
        song_table wave_left
        song_table wave_right
        song_table pulse_left
        song_table pulse_right
        song_table filter_left
        song_table filter_right
        song_table speed_left
        song_table speed_right

last_voice      = settings      ; X of the last one that has anything to play
first_tempo     = settings + 1
restart_attack  = settings + 2
restart_sustain = settings + 3

SILENT_NOTE = 96                ; the frequency table ends with this one and the next, both 0

; Moves Y on to a table's next row, through a jump if one comes.
.macro next_row left, right
        .local done
        iny
        lda left-1,y
        cmp #TABLE_JUMP
        bne done
        lda right-1,y
        tay
done:
.endmacro
