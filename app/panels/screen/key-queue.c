#include "panels/screen/key-queue.h"

/* Firmware scans sixty times a second. A press outlasts two scans, in case one is put off. */
#define PRESS_MS  35
#define SETTLE_MS 18

/* A key that another has lifted returns if it is still held this long after. A typist's is not. */
#define RETURN_MS 150

typedef struct {
    guint finger;
    B65Chord chord; /* without an input for a release */
    gboolean alone;
    gboolean lifted; /* by a later key, though its finger is down */
} Event;

struct B65KeyQueue {
    const b65_input_t *inputs;
    guint input_count;
    GHashTable *fingers; /* down now, on the host */
    GQueue events;       /* not yet taken up */
    GArray *held;        /* the presses in force, oldest first */
    gboolean *down;      /* for each input, as the machine has it */
    guint quiet_ms;      /* for which a lifted key has waited since the last event */
};

B65KeyQueue *b65_key_queue_new(const b65_input_t *inputs)
{
    B65KeyQueue *queue = g_new0(B65KeyQueue, 1);
    queue->inputs = inputs;
    while (inputs != NULL && inputs[queue->input_count].name != NULL)
        queue->input_count++;
    queue->fingers = g_hash_table_new(NULL, NULL);
    queue->held = g_array_new(FALSE, FALSE, sizeof(Event));
    queue->down = g_new0(gboolean, queue->input_count);
    return queue;
}

void b65_key_queue_free(B65KeyQueue *queue)
{
    g_hash_table_unref(queue->fingers);
    g_queue_clear_full(&queue->events, g_free);
    g_array_unref(queue->held);
    g_free(queue->down);
    g_free(queue);
}

void b65_key_queue_press(B65KeyQueue *queue, guint finger, B65Chord chord, gboolean alone)
{
    const Event event = {finger, chord, alone};
    if (g_hash_table_add(queue->fingers, GUINT_TO_POINTER(finger)))
        g_queue_push_tail(&queue->events, g_memdup2(&event, sizeof event));
}

gboolean b65_key_queue_release(B65KeyQueue *queue, guint finger)
{
    const Event event = {finger, {.input = B65_NO_INPUT}};
    if (!g_hash_table_remove(queue->fingers, GUINT_TO_POINTER(finger)))
        return FALSE;
    g_queue_push_tail(&queue->events, g_memdup2(&event, sizeof event));
    return TRUE;
}

void b65_key_queue_release_all(B65KeyQueue *queue)
{
    g_autoptr(GList) fingers = g_hash_table_get_keys(queue->fingers);
    for (GList *link = fingers; link != NULL; link = link->next)
        b65_key_queue_release(queue, GPOINTER_TO_UINT(link->data));
}

static gboolean is_plain_key(const B65KeyQueue *queue, int input)
{
    return input != B65_NO_INPUT && queue->inputs[input].kind == B65_INPUT_KEY;
}

/* Takes up the next event. A press that lifts others does that first, and returns to the queue. */
static void take_event(B65KeyQueue *queue)
{
    const Event *event = g_queue_peek_head(&queue->events);
    gboolean types = is_plain_key(queue, event->chord.input);
    gboolean makes_way = FALSE;
    queue->quiet_ms = 0;
    for (guint i = queue->held->len; i-- > 0;) {
        Event *held = &g_array_index(queue->held, Event, i);
        if (held->finger == event->finger || (types && held->chord.input == event->chord.input)) {
            g_array_remove_index(queue->held, i);
            makes_way = types;
        } else if (types && event->alone && held->alone && !held->lifted &&
                   is_plain_key(queue, held->chord.input)) {
            makes_way = held->lifted = TRUE;
        }
    }
    if (makes_way)
        return;
    if (event->chord.input != B65_NO_INPUT)
        g_array_append_vals(queue->held, event, 1);
    g_free(g_queue_pop_head(&queue->events));
}

/* The newest key that is held alone, if it was lifted by one that has gone since. */
static Event *find_returning_key(const B65KeyQueue *queue)
{
    for (guint i = queue->held->len; i-- > 0;) {
        Event *held = &g_array_index(queue->held, Event, i);
        if (held->alone && is_plain_key(queue, held->chord.input))
            return held->lifted ? held : NULL;
    }
    return NULL;
}

/* The newest key decides about Shift. */
static gboolean *find_wanted_state(const B65KeyQueue *queue)
{
    gboolean *wanted = g_new0(gboolean, queue->input_count);
    B65ShiftNeed shift = B65_SHIFT_AS_HELD;
    for (guint i = 0; i < queue->held->len; i++) {
        const Event *held = &g_array_index(queue->held, Event, i);
        const B65Chord *chord = &held->chord;
        if (held->lifted)
            continue;
        wanted[chord->input] = TRUE;
        if (chord->modifier != B65_NO_INPUT)
            wanted[chord->modifier] = TRUE;
        if (is_plain_key(queue, chord->input))
            shift = chord->shift;
    }
    /* Both Shift keys and a third would close a fourth contact of the matrix. */
    gboolean shifted = FALSE;
    for (guint input = 0; input < queue->input_count; input++) {
        if (queue->inputs[input].kind == B65_INPUT_SHIFT) {
            wanted[input] = wanted[input] && shift != B65_SHIFT_OFF;
            shifted |= wanted[input];
        }
    }
    int first_shift = b65_keymap_find(queue->inputs, B65_INPUT_SHIFT, 0);
    if (shift == B65_SHIFT_ON && !shifted && first_shift != B65_NO_INPUT)
        wanted[first_shift] = TRUE;
    return wanted;
}

static gboolean approach(B65KeyQueue *queue, const gboolean *wanted, gboolean presses,
                         GArray *changes)
{
    guint before = changes->len;
    for (guint input = 0; input < queue->input_count; input++) {
        gboolean is_press = wanted[input] && is_plain_key(queue, (int)input);
        if (wanted[input] != queue->down[input] && is_press == presses) {
            queue->down[input] = wanted[input];
            g_array_append_vals(changes, &(B65KeyChange){input, wanted[input]}, 1);
        }
    }
    return changes->len > before;
}

guint b65_key_queue_step(B65KeyQueue *queue, GArray *changes)
{
    for (;;) {
        /* Modifiers settle first: a scan that is under way could see the key without them. */
        g_autofree gboolean *wanted = find_wanted_state(queue);
        if (approach(queue, wanted, FALSE, changes))
            return SETTLE_MS;
        if (approach(queue, wanted, TRUE, changes))
            return PRESS_MS;
        Event *returning = find_returning_key(queue);
        if (!g_queue_is_empty(&queue->events)) {
            take_event(queue);
        } else if (returning == NULL) {
            return 0;
        } else if (queue->quiet_ms < RETURN_MS) {
            queue->quiet_ms += SETTLE_MS;
            return SETTLE_MS;
        } else {
            returning->lifted = FALSE;
        }
    }
}

gboolean b65_key_queue_is_down(const B65KeyQueue *queue, guint input)
{
    return input < queue->input_count && queue->down[input];
}
