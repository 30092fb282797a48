/* GoatTracker 2 songs: GTS2 to GTS5 are read, with three voices or six, and GTS5 is written. */
#pragma once

#include "base/reader.h"
#include "formats/songs/song.h"

#define B65_GOAT_VERSION 5

gboolean b65_sng_has_signature(GBytes *contents);
B65Song *b65_sng_read(GBytes *contents, GError **error);
GBytes *b65_sng_write(const B65Song *song);

/* The parts that instrument files share. Reading brings older versions up to date; that may add a
 * row to the speed table, so the tables come first. */
void b65_goat_read_tables(B65Reader *reader, B65Table tables[B65_TABLE_COUNT], guint version);
void b65_goat_write_tables(GByteArray *out, const B65Table tables[B65_TABLE_COUNT]);
void b65_goat_update_instrument(B65Instrument *instrument, B65Table *speeds, guint version);
