#include "tracker/orders.h"

#include "tracker/packer.h"

#define NO_PATTERN   B65_SONG_MAX_PATTERNS
#define FIRST_TEMPO  3 /* lower arguments recall the funktempo */
#define LONGEST_STEP 3

static gboolean is_pattern(guint entry)
{
    return entry < B65_ORDER_REPEAT;
}

static guint patterns_before(const B65OrderList *order, guint position)
{
    guint count = 0;
    for (guint i = 0; i < MIN(position, order->length); i++)
        count += is_pattern(order->entries[i]) ? 1 : 0;
    return count;
}

guint b65_order_count(const B65OrderList *order)
{
    return MAX(patterns_before(order, order->length), 1);
}

guint b65_order_step_at(const B65OrderList *order, guint position)
{
    return MIN(patterns_before(order, position), b65_order_count(order) - 1);
}

/* The entries of a step. It is empty in a list without any pattern, which a file may have. */
typedef struct {
    guint start, end;
} Span;

static Span span_of(const B65OrderList *order, guint index)
{
    Span span = {0};
    for (guint i = 0, seen = 0; i < order->length && seen <= index; i++) {
        if (is_pattern(order->entries[i])) {
            span = (Span){span.end, i + 1};
            seen++;
        }
    }
    return span;
}

guint b65_order_position(const B65OrderList *order, guint index)
{
    return MAX(span_of(order, index).end, 1) - 1;
}

B65OrderStep b65_order_get(const B65OrderList *order, guint index)
{
    const Span span = span_of(order, index);
    B65OrderStep step = {.times = 1};
    for (guint i = span.start; i < span.end; i++) {
        const guint entry = order->entries[i];
        if (entry >= B65_ORDER_TRANSPOSE) {
            step.transposes = TRUE;
            step.semitones = (int)entry - B65_ORDER_NO_TRANSPOSE;
        } else if (entry >= B65_ORDER_REPEAT) {
            step.times = entry - B65_ORDER_REPEAT + 1;
        } else {
            step.pattern = entry;
        }
    }
    return step;
}

/* Replaces the entries of `span` with those of `step`, or with none. */
static gboolean splice(B65OrderList *order, Span span, const B65OrderStep *step)
{
    guint8 entries[LONGEST_STEP] = {0};
    guint count = 0;
    if (step && step->transposes)
        entries[count++] =
            (guint8)(B65_ORDER_NO_TRANSPOSE +
                     CLAMP(step->semitones, B65_LOWEST_TRANSPOSE, B65_HIGHEST_TRANSPOSE));
    if (step && step->times > 1)
        entries[count++] = (guint8)(B65_ORDER_REPEAT + MIN(step->times, B65_MOST_TIMES) - 1);
    if (step)
        entries[count++] = (guint8)MIN(step->pattern, B65_SONG_MAX_PATTERNS - 1);

    const guint end = span.start + count, length = order->length + end - span.end;
    if (length > B65_SONG_MAX_ORDER)
        return FALSE;
    memmove(&order->entries[end], &order->entries[span.end], order->length - span.end);
    memcpy(&order->entries[span.start], entries, count);
    order->length = (guint8)length;
    if (order->restart >= span.end)
        order->restart = (guint8)(order->restart + end - span.end);
    else if (order->restart > span.start) /* it passes over some of the step's commands */
        order->restart = (guint8)(end - MIN(span.end - order->restart, count));
    if (order->restart >= length)
        b65_order_set_restart(order, G_MAXUINT8);
    return TRUE;
}

gboolean b65_order_set(B65OrderList *order, guint index, B65OrderStep step)
{
    return splice(order, span_of(order, index), &step);
}

gboolean b65_order_insert_after(B65OrderList *order, guint index, B65OrderStep step)
{
    const guint end = span_of(order, index).end;
    return splice(order, (Span){end, end}, &step);
}

void b65_order_remove(B65OrderList *order, guint index)
{
    if (b65_order_count(order) > 1)
        splice(order, span_of(order, index), NULL);
}

void b65_order_set_restart(B65OrderList *order, guint index)
{
    order->restart = (guint8)span_of(order, index).start;
}

/* Places */

guint b65_place_pattern(const B65SongPlace *place, const B65Song *song, guint voice)
{
    return b65_order_get(&song->orders[place->subtune][voice], place->steps[voice]).pattern;
}

void b65_place_clamp(B65SongPlace *place, const B65Song *song)
{
    place->subtune = MIN(place->subtune, song->subtune_count - 1U);
    place->voice = MIN(place->voice, song->voices - 1U);
    for (guint voice = 0; voice < B65_SONG_MAX_VOICES; voice++)
        place->steps[voice] =
            MIN(place->steps[voice], b65_order_count(&song->orders[place->subtune][voice]) - 1);
    const guint length = song->patterns[b65_place_pattern(place, song, place->voice)].length;
    place->row = MIN(place->row, length - 1);
}

static guint rows_of_step(const B65Song *song, const B65OrderList *order, guint index)
{
    const B65OrderStep step = b65_order_get(order, index);
    return step.times * song->patterns[step.pattern].length;
}

void b65_place_align(B65SongPlace *place, const B65Song *song)
{
    const B65OrderList *orders = song->orders[place->subtune];
    guint start = 0;
    for (guint index = 0; index < place->steps[place->voice]; index++)
        start += rows_of_step(song, &orders[place->voice], index);
    for (guint voice = 0; voice < song->voices; voice++) {
        const B65OrderList *order = &orders[voice];
        const guint count = b65_order_count(order);
        const guint restart = b65_order_step_at(order, order->restart);
        guint index = 0;
        for (guint end = rows_of_step(song, order, 0); end <= start;
             end += rows_of_step(song, order, index))
            index = index + 1 < count ? index + 1 : restart;
        place->steps[voice] = index;
    }
}

/* Patterns */

void b65_song_use_pattern(B65Song *song, guint pattern)
{
    song->pattern_count = (guint8)MAX(song->pattern_count, pattern + 1);
}

static gboolean is_spare(const B65Song *song, guint number)
{
    if (!b65_pattern_is_empty(&song->patterns[number]))
        return FALSE;
    for (guint i = 0; i < song->subtune_count * song->voices; i++) {
        const B65OrderList *order = &song->orders[i / song->voices][i % song->voices];
        if (memchr(order->entries, (int)number, order->length))
            return FALSE;
    }
    return TRUE;
}

/* An empty pattern that no list plays, or NO_PATTERN. */
static guint take_pattern(B65Song *song, guint8 length)
{
    for (guint number = 0; number < B65_SONG_MAX_PATTERNS; number++) {
        if (is_spare(song, number)) {
            song->patterns[number].length = length;
            for (guint row = 0; row < B65_SONG_MAX_ROWS; row++)
                song->patterns[number].rows[row] = (B65Row){B65_NOTE_REST};
            b65_song_use_pattern(song, number);
            return number;
        }
    }
    return NO_PATTERN;
}

static gboolean restore(B65Song *song, const B65Song *before)
{
    memcpy(song, before, sizeof *song);
    return FALSE;
}

gboolean b65_song_add_steps(B65Song *song, const B65SongPlace *place, gboolean empty)
{
    g_autofree B65Song *before = g_memdup2(song, sizeof *song);
    for (guint voice = 0; voice < song->voices; voice++) {
        B65OrderList *order = &song->orders[place->subtune][voice];
        B65OrderStep step = b65_order_get(order, place->steps[voice]);
        if (empty)
            step = (B65OrderStep){take_pattern(song, song->patterns[step.pattern].length)};
        if (step.pattern == NO_PATTERN || !b65_order_insert_after(order, place->steps[voice], step))
            return restore(song, before);
    }
    return TRUE;
}

gboolean b65_song_clone_pattern(B65Song *song, const B65SongPlace *place)
{
    B65OrderList *order = &song->orders[place->subtune][place->voice];
    B65OrderStep step = b65_order_get(order, place->steps[place->voice]);
    const B65Pattern original = song->patterns[step.pattern];
    step.pattern = take_pattern(song, original.length);
    if (step.pattern == NO_PATTERN)
        return FALSE;
    song->patterns[step.pattern] = original;
    return b65_order_set(order, place->steps[place->voice], step);
}

/* Subtunes and voices */

/* Gives each list that has no entries a pattern as long as the song's first. */
static gboolean fill_lists(B65Song *song)
{
    for (guint i = 0; i < song->subtune_count * song->voices; i++) {
        B65OrderList *order = &song->orders[i / song->voices][i % song->voices];
        if (order->length > 0)
            continue;
        const guint first = b65_order_get(&song->orders[0][0], 0).pattern;
        const guint pattern = take_pattern(song, song->patterns[first].length);
        if (pattern == NO_PATTERN)
            return FALSE;
        *order = (B65OrderList){1, 0, {(guint8)pattern}};
    }
    return TRUE;
}

gboolean b65_song_add_subtune(B65Song *song)
{
    if (song->subtune_count == B65_SONG_MAX_SUBTUNES)
        return FALSE;
    g_autofree B65Song *before = g_memdup2(song, sizeof *song);
    memset(song->orders[song->subtune_count++], 0, sizeof song->orders[0]);
    return fill_lists(song) || restore(song, before);
}

void b65_song_remove_subtune(B65Song *song, guint subtune)
{
    if (song->subtune_count == 1)
        return;
    song->subtune_count--;
    memmove(song->orders + subtune, song->orders + subtune + 1,
            (song->subtune_count - subtune) * sizeof song->orders[0]);
}

gboolean b65_song_set_voices(B65Song *song, guint voices)
{
    g_autofree B65Song *before = g_memdup2(song, sizeof *song);
    song->voices = (guint8)voices;
    return fill_lists(song) || restore(song, before);
}

/* Tempo */

static guint first_pattern(const B65Song *song, guint subtune, guint voice)
{
    return b65_order_get(&song->orders[subtune][voice], 0).pattern;
}

static gboolean sets_common_tempo(const B65Row *row)
{
    return row->command == B65_COMMAND_TEMPO && row->argument >= FIRST_TEMPO &&
           row->argument <= G_MAXINT8;
}

guint b65_song_get_tempo(const B65Song *song, guint subtune)
{
    guint ticks = b65_song_first_tempo(song);
    for (guint voice = 0; voice < song->voices; voice++) {
        const B65Row *row = song->patterns[first_pattern(song, subtune, voice)].rows;
        ticks = sets_common_tempo(row) ? row->argument : ticks;
    }
    return ticks;
}

gboolean b65_song_set_tempo(B65Song *song, guint subtune, guint ticks)
{
    B65Row *chosen = NULL;
    for (guint voice = 0; voice < song->voices; voice++) {
        B65Row *row = song->patterns[first_pattern(song, subtune, voice)].rows;
        if (sets_common_tempo(row) || (!chosen && row->command == B65_COMMAND_NONE))
            chosen = row;
    }
    if (chosen) {
        chosen->command = B65_COMMAND_TEMPO;
        chosen->argument = (guint8)CLAMP(ticks, FIRST_TEMPO, G_MAXINT8);
    }
    return chosen != NULL;
}
