/* Runs the packed song on a bare processor, to see how long it is and how long its calls take. */
#pragma once

#include "formats/songs/song.h"

typedef struct {
    gsize player_size, song_size; /* bytes, as exported */
    double seconds;               /* until every voice has been through its order list */
    double loop_seconds;          /* of each further time round */
    guint worst_cycles;           /* of one call */
    guint worst_lines;            /* the same in raster lines, rounded up */
} B65SongFacts;

/* `subtune` counts from 0. It takes some tens of milliseconds; any thread may call it. A song that
 * has not come round in half an hour is given that length. */
gboolean b65_song_analyse(const B65Song *song, guint subtune, B65SongFacts *facts, GError **error);
