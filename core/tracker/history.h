/* A song with unlimited undo. Change the song in place, then commit: only the bytes that differ
 * are kept. */
#pragma once

#include "formats/songs/song.h"

/* Where in a song the work is going on. All count from 0. */
typedef struct {
    guint subtune;
    guint steps[B65_SONG_MAX_VOICES]; /* in each order list; see orders.h */
    guint voice, row;
} B65SongPlace;

typedef struct B65SongHistory B65SongHistory;

/* Takes over `song`. */
B65SongHistory *b65_song_history_new(B65Song *song);
void b65_song_history_free(B65SongHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(B65SongHistory, b65_song_history_free)

B65Song *b65_song_history_song(B65SongHistory *history);

/* Makes one step of all changes since the last, and says whether there were any. Commits in a row
 * with the same `gesture`, unless that is NULL, join into one step. */
gboolean b65_song_history_commit(B65SongHistory *history, const B65SongPlace *place,
                                 const void *gesture);
void b65_song_history_end_gesture(B65SongHistory *history);

gboolean b65_song_history_can_undo(const B65SongHistory *history);
gboolean b65_song_history_can_redo(const B65SongHistory *history);

/* Both give the place of that commit, or return FALSE if there is no such step. */
gboolean b65_song_history_undo(B65SongHistory *history, B65SongPlace *place);
gboolean b65_song_history_redo(B65SongHistory *history, B65SongPlace *place);
