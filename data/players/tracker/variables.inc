; The player's state. Seven variables of a voice lie side by side, so that X indexes them.

.macro voice_variable name
        name = variables + slot / VOICE_SIZE * (LAST_VOICE + VOICE_SIZE) + slot .mod VOICE_SIZE
        slot .set slot + 1
.endmacro
slot .set 0
        .global variables

; The editor reads and sets the first of these. Their order is that of B65PlayerVariable.
        voice_variable position         ; the next entry of the order list
        voice_variable pattern
        voice_variable row              ; the next to be fetched; 0 once the last has been
        voice_variable row_low          ; its address; a high byte of 0 asks for the next pattern
        voice_variable row_high
        voice_variable rests            ; rows to pass before that address is read
        voice_variable repeats          ; of this pattern; negative for ever
        voice_variable transpose
        voice_variable command          ; of the row last fetched
        voice_variable argument
        voice_variable instrument
        voice_variable tempo            ; ticks less 1; or 0 and 1 for the sides of the funktempo
        voice_variable countdown        ; ticks until the next row
        voice_variable gate_timer
        voice_variable gate
        voice_variable loops            ; how often the order list has started again
        voice_variable new_note
        voice_variable order            ; which order list

        voice_variable note
        voice_variable sounding_note    ; as the wave table or a slide last set it
        voice_variable waveform
        voice_variable pitch_low
        voice_variable pitch_high
        voice_variable width_low
        voice_variable width_high
        voice_variable effect           ; the running one: a command from 0 to 4
        voice_variable effect_argument
        voice_variable vibrato_wait
        voice_variable vibrato_phase
        voice_variable wave_row
        voice_variable wave_waited
        voice_variable pulse_row
        voice_variable pulse_ticks

VOICE_VARIABLES = (slot + VOICE_SIZE - 1) / VOICE_SIZE * (LAST_VOICE + VOICE_SIZE)

volume       = variables + VOICE_VARIABLES
funktempo    = volume + 1               ; two tempos, each less 1
advanced     = funktempo + 2            ; negative on the tick that advances the order list
filter_row   = advanced + 1             ; these have a byte for each SID
filter_ticks = filter_row + CHIPS
filter_mode  = filter_ticks + CHIPS
routing      = filter_mode + CHIPS
cutoff       = routing + CHIPS
VARIABLES    = cutoff + CHIPS - variables

; Out: Y = the SID of voice X, 0 or 1. Clobbers: C.
.macro chip_to_y
        ldy #0
        .if ::CHIPS > 1
        cpx #SECOND_SID
        bcc *+3
        iny
        .endif
.endmacro
