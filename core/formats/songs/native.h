/* A song as a .b65 document: its settings, and the rest as a GTS5 file within. */
#pragma once

#include "formats/songs/song.h"

gboolean b65_native_holds_song(GBytes *contents);
B65Song *b65_native_song_read(GBytes *contents, GError **error);
GBytes *b65_native_song_write(const B65Song *song);
