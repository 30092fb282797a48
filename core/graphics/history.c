#include "graphics/history.h"

#include <string.h>

#define NEVER_SAVED G_MAXUINT
#define SHORT_GAP   32 /* equal records that are cheaper to store than to step over */

/* Applying a splice exchanges its records with those in the artwork, so it then undoes itself. */
typedef struct {
    B65Part part;
    guint start, length; /* of the records that it replaces */
    GBytes *records;
} Splice;

typedef struct {
    B65Focus focus;
    B65ArtworkSettings settings;
    GArray *splices;
} Step;

struct B65History {
    B65Artwork *artwork;
    B65Artwork *committed;
    GArray *steps;
    guint done, saved;
};

static void clear_splice(gpointer splice)
{
    g_bytes_unref(((Splice *)splice)->records);
}

static void clear_step(gpointer step)
{
    g_array_unref(((Step *)step)->splices);
}

B65History *b65_history_new(B65Artwork *artwork)
{
    B65History *history = g_new0(B65History, 1);

    history->artwork = artwork;
    history->committed = b65_artwork_copy(artwork);
    history->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(history->steps, clear_step);
    return history;
}

void b65_history_free(B65History *history)
{
    b65_artwork_free(history->committed);
    g_array_unref(history->steps);
    g_free(history);
}

static const char *record(GArray *array, guint index)
{
    return array->data + (gsize)index * g_array_get_element_size(array);
}

static GBytes *copy_records(GArray *array, guint start, guint count)
{
    return g_bytes_new(record(array, start), (gsize)count * g_array_get_element_size(array));
}

static gboolean same_record(GArray *a, guint i, GArray *b, guint k)
{
    return memcmp(record(a, i), record(b, k), g_array_get_element_size(a)) == 0;
}

/* One splice for all that lies between what the two have in common at either end. */
static void find_resize(GArray *splices, B65Part part, GArray *old, GArray *new)
{
    const guint common = MIN(old->len, new->len);
    guint head = 0, tail = 0;

    while (head < common && same_record(old, head, new, head))
        head++;
    while (head + tail < common && same_record(old, old->len - 1 - tail, new, new->len - 1 - tail))
        tail++;

    const Splice splice = {part, head, new->len - head - tail,
                           copy_records(old, head, old->len - head - tail)};
    g_array_append_val(splices, splice);
}

/* A splice for each run of changed records. */
static void find_runs(GArray *splices, B65Part part, GArray *old, GArray *new)
{
    for (guint start = 0; start < old->len; start++) {
        if (same_record(old, start, new, start))
            continue;

        guint end = start + 1;
        for (guint i = end; i < old->len && i < end + SHORT_GAP; i++)
            end = same_record(old, i, new, i) ? end : i + 1;

        const Splice splice = {part, start, end - start, copy_records(old, start, end - start)};
        g_array_append_val(splices, splice);
        start = end;
    }
}

gboolean b65_history_commit(B65History *history, B65Focus focus)
{
    const void *settings = &history->artwork->settings;
    Step step = {.focus = focus, .splices = g_array_new(FALSE, FALSE, sizeof(Splice))};

    memcpy(&step.settings, &history->committed->settings, sizeof step.settings);
    g_array_set_clear_func(step.splices, clear_splice);
    for (B65Part part = 0; part < B65_PARTS; part++) {
        GArray *old = history->committed->parts[part], *new = history->artwork->parts[part];
        (old->len == new->len ? find_runs : find_resize)(step.splices, part, old, new);
    }

    const void *old_settings = &step.settings;
    if (step.splices->len == 0 && memcmp(old_settings, settings, sizeof step.settings) == 0) {
        clear_step(&step);
        return FALSE;
    }
    if (history->saved > history->done)
        history->saved = NEVER_SAVED;
    g_array_set_size(history->steps, history->done++);
    g_array_append_val(history->steps, step);
    b65_artwork_assign(history->committed, history->artwork);
    return TRUE;
}

void b65_history_amend(B65History *history)
{
    b65_artwork_assign(history->committed, history->artwork);
}

void b65_history_revert(B65History *history)
{
    b65_artwork_assign(history->artwork, history->committed);
}

static void apply_splice(Splice *splice, GArray *array)
{
    g_autoptr(GBytes) incoming = splice->records;
    gsize size = 0;
    const void *records = g_bytes_get_data(incoming, &size);
    const guint count = (guint)(size / g_array_get_element_size(array));

    splice->records = copy_records(array, splice->start, splice->length);
    g_array_remove_range(array, splice->start, splice->length);
    g_array_insert_vals(array, splice->start, records, count);
    splice->length = count;
}

static B65Focus apply_step(B65History *history, guint index)
{
    Step *step = &g_array_index(history->steps, Step, index);
    B65Artwork *committed = history->committed;
    B65ArtworkSettings settings;

    memcpy(&settings, &step->settings, sizeof settings);
    memcpy(&step->settings, &committed->settings, sizeof settings);
    memcpy(&committed->settings, &settings, sizeof settings);
    for (guint i = 0; i < step->splices->len; i++) {
        Splice *splice = &g_array_index(step->splices, Splice, i);
        apply_splice(splice, committed->parts[splice->part]);
    }
    b65_history_revert(history);
    return step->focus;
}

gboolean b65_history_can_undo(const B65History *history)
{
    return history->done > 0;
}

gboolean b65_history_can_redo(const B65History *history)
{
    return history->done < history->steps->len;
}

B65Focus b65_history_undo(B65History *history)
{
    g_return_val_if_fail(b65_history_can_undo(history), (B65Focus){0});
    return apply_step(history, --history->done);
}

B65Focus b65_history_redo(B65History *history)
{
    g_return_val_if_fail(b65_history_can_redo(history), (B65Focus){0});
    return apply_step(history, history->done++);
}

void b65_history_reopen(B65History *history)
{
    g_autoptr(B65Artwork) present = b65_artwork_copy(history->artwork);

    b65_history_undo(history);
    g_array_set_size(history->steps, history->done);
    b65_artwork_assign(history->artwork, present);
}

void b65_history_mark_saved(B65History *history)
{
    history->saved = history->done;
}

gboolean b65_history_is_modified(const B65History *history)
{
    return history->saved != history->done;
}
