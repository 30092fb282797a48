#include "formats/songs/song.h"

#define USUAL_ROWS 64

B65Song *b65_song_new(void)
{
    B65Song *song = g_new0(B65Song, 1);
    song->settings.speed = song->subtune_count = 1;
    song->settings.hard_restart = B65_DEFAULT_HARD_RESTART;
    song->voices = song->pattern_count = B65_VOICES_PER_SID;
    for (guint voice = 0; voice < song->voices; voice++)
        song->orders[0][voice] = (B65OrderList){1, 0, {(guint8)voice}};
    for (guint i = 0; i < B65_SONG_MAX_PATTERNS; i++) {
        song->patterns[i].length = USUAL_ROWS;
        for (guint row = 0; row < B65_SONG_MAX_ROWS; row++)
            song->patterns[i].rows[row].note = B65_NOTE_REST;
    }
    return song;
}

gboolean b65_song_has_usual_settings(const B65Song *song)
{
    const B65SongSettings *settings = &song->settings;
    return settings->speed == 1 && !settings->ntsc && !settings->sid_8580 &&
           settings->hard_restart == B65_DEFAULT_HARD_RESTART;
}

gboolean b65_pattern_is_empty(const B65Pattern *pattern)
{
    for (const B65Row *row = pattern->rows; row < pattern->rows + pattern->length; row++) {
        if (row->note != B65_NOTE_REST || row->instrument || row->command)
            return FALSE;
    }
    return TRUE;
}
