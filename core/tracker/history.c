#include "tracker/history.h"

/* The bits that a step flips in one byte of the song, so the same step undoes and redoes. */
typedef struct {
    guint32 offset : 24;
    guint32 bits : 8;
} Flip;

G_STATIC_ASSERT(sizeof(B65Song) < 1 << 24);

typedef struct {
    GArray *flips;
    B65SongPlace place;
} Step;

struct B65SongHistory {
    B65Song *song, *committed;
    GArray *steps;
    guint done; /* the steps after these can be redone */
    const void *gesture;
};

static void step_clear(void *step)
{
    g_array_unref(((Step *)step)->flips);
}

B65SongHistory *b65_song_history_new(B65Song *song)
{
    B65SongHistory *history = g_new0(B65SongHistory, 1);
    history->song = song;
    history->committed = g_memdup2(song, sizeof *song);
    history->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(history->steps, step_clear);
    return history;
}

void b65_song_history_free(B65SongHistory *history)
{
    g_free(history->song);
    g_free(history->committed);
    g_array_unref(history->steps);
    g_free(history);
}

B65Song *b65_song_history_song(B65SongHistory *history)
{
    return history->song;
}

gboolean b65_song_history_commit(B65SongHistory *history, const B65SongPlace *place,
                                 const void *gesture)
{
    const guint8 *now = (const guint8 *)history->song;
    guint8 *before = (guint8 *)history->committed;
    if (memcmp(now, before, sizeof(B65Song)) == 0)
        return FALSE;
    if (!gesture || gesture != history->gesture) {
        const Step step = {g_array_new(FALSE, FALSE, sizeof(Flip)), *place};
        g_array_set_size(history->steps, history->done++);
        g_array_append_val(history->steps, step);
    }
    history->gesture = gesture;
    GArray *flips = g_array_index(history->steps, Step, history->done - 1).flips;
    for (guint32 offset = 0; offset < sizeof(B65Song); offset++) {
        const Flip flip = {offset & 0xFFFFFF, (guint8)(now[offset] ^ before[offset])};
        if (flip.bits)
            g_array_append_val(flips, flip);
    }
    memcpy(before, now, sizeof(B65Song));
    return TRUE;
}

void b65_song_history_end_gesture(B65SongHistory *history)
{
    history->gesture = NULL;
}

gboolean b65_song_history_can_undo(const B65SongHistory *history)
{
    return history->done > 0;
}

gboolean b65_song_history_can_redo(const B65SongHistory *history)
{
    return history->done < history->steps->len;
}

static void replay(B65SongHistory *history, guint index, B65SongPlace *place)
{
    const Step *step = &g_array_index(history->steps, Step, index);
    for (guint i = 0; i < step->flips->len; i++) {
        const Flip flip = g_array_index(step->flips, Flip, i);
        ((guint8 *)history->committed)[flip.offset] ^= flip.bits;
    }
    memcpy(history->song, history->committed, sizeof(B65Song));
    history->gesture = NULL;
    *place = step->place;
}

gboolean b65_song_history_undo(B65SongHistory *history, B65SongPlace *place)
{
    if (!b65_song_history_can_undo(history))
        return FALSE;
    replay(history, --history->done, place);
    return TRUE;
}

gboolean b65_song_history_redo(B65SongHistory *history, B65SongPlace *place)
{
    if (!b65_song_history_can_redo(history))
        return FALSE;
    replay(history, history->done++, place);
    return TRUE;
}
