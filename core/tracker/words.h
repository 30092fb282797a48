/* A song's bytes in the user's language. The caller frees what is not const. */
#pragma once

#include "tracker/orders.h"

#define B65_OCTAVE 12

/* Three characters: "C#4", "===" for a key off, "+++" for a key on and "..." for a rest. */
typedef struct {
    char text[4];
} B65NoteName;
B65NoteName b65_note_name(guint note);

const char *b65_command_name(B65SongCommand command);

char *b65_explain_note(guint note);
char *b65_explain_instrument(const B65Song *song, guint number);
char *b65_explain_command(const B65Song *song, guint command, guint argument);
char *b65_explain_table_row(const B65Song *song, B65TableKind kind, guint left, guint right);
char *b65_explain_step(B65OrderStep step);

/* For a tempo in ticks to a row, at four rows to a beat. */
char *b65_explain_beats(const B65Song *song, guint ticks);
