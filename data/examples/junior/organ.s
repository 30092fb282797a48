; An organ with one voice: a note sounds while its piano key is held. RST ends it.

        .include "junior.inc"
        .include "music.inc"

        plug_in
play:   jsr wait_for_key
        jsr play_while_held
        jmp play

        piano_routines
        speaker_routines
