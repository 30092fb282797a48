#include "debug/history.h"

#include "host/snapshot.h"

#define STRETCHES_PER_SECOND 2
#define MAX_STRETCHES        300 /* of about 200 kB each, if all of a C64 keeps changing */

typedef struct {
    b65_cycle_t cycle;
    guint input;
    guint32 value;
} Input;

/* A snapshot and the inputs after it lead to `end`. An edit ends a stretch, as it is no input. */
typedef struct {
    B65Snapshot *snapshot;
    GArray *inputs;
    b65_cycle_t end;
    gboolean follows; /* running the stretch before it to its end gives this snapshot */
} Stretch;

struct B65History {
    B65Machine *machine;
    GPtrArray *stretches; /* never empty */
    GHashTable *held;     /* input number to the value that the user last gave it */

    guint present;    /* the stretch that the machine is in */
    guint next_input; /* of that stretch, the first not yet given to the machine */
    gboolean edited;  /* since the snapshot; the next one waits, as edits come in bursts */
    gboolean forked;  /* the inputs may be other than those held */

    gboolean replaying; /* what the listener hears is our own doing */
    gboolean seeking;
};

static Stretch *stretch_at(const B65History *history, guint index)
{
    return history->stretches->pdata[index];
}

static b65_cycle_t start_of(const Stretch *stretch)
{
    return b65_snapshot_cycle(stretch->snapshot);
}

static b65_cycle_t now(const B65History *history)
{
    return b65_machine_cycle(history->machine);
}

static b65_cycle_t stretch_cycles(const B65History *history)
{
    return b65_machine_info(history->machine)->clock_hz / STRETCHES_PER_SECOND;
}

static void free_stretch(void *data)
{
    Stretch *stretch = data;
    b65_snapshot_free(stretch->snapshot);
    g_array_unref(stretch->inputs);
    g_free(stretch);
}

/* Recording */

static void drop_stretch(B65History *history, guint index)
{
    g_ptr_array_remove_index(history->stretches, index);
    stretch_at(history, index)->follows = FALSE;
    history->present--;
}

/* A long burst of edits leaves gaps in the past rather than shortening it. */
static guint least_missed_stretch(const B65History *history)
{
    for (guint i = 1; i + 1 < history->stretches->len; i++)
        if (start_of(stretch_at(history, i + 1)) - stretch_at(history, i - 1)->end <
            stretch_cycles(history))
            return i;
    return 0;
}

static void begin_stretch(B65History *history)
{
    const Stretch *last = history->stretches->len ? stretch_at(history, history->present) : NULL;
    Stretch *stretch = g_new(Stretch, 1);
    *stretch = (Stretch){b65_snapshot_take(history->machine, last ? last->snapshot : NULL),
                         g_array_new(FALSE, FALSE, sizeof(Input)), now(history), !history->edited};
    history->present = history->stretches->len;
    history->next_input = 0;
    history->edited = FALSE;
    g_ptr_array_add(history->stretches, stretch);

    b65_cycle_t kept = stretch_cycles(history) * STRETCHES_PER_SECOND * B65_HISTORY_SECONDS;
    while (now(history) - stretch_at(history, 0)->end > kept)
        drop_stretch(history, 0);
    if (history->stretches->len > MAX_STRETCHES)
        drop_stretch(history, least_missed_stretch(history));
}

static void give_up_future(B65History *history)
{
    Stretch *stretch = stretch_at(history, history->present);
    g_ptr_array_set_size(history->stretches, (int)history->present + 1);
    g_array_set_size(stretch->inputs, history->next_input);
    stretch->end = now(history);
}

static void on_input(void *data, guint input, guint32 value)
{
    B65History *history = data;
    if (history->replaying)
        return;
    give_up_future(history);
    g_hash_table_insert(history->held, GUINT_TO_POINTER(input), GUINT_TO_POINTER(value));
    g_array_append_vals(stretch_at(history, history->present)->inputs,
                        &(Input){now(history), input, value}, 1);
    history->next_input++;
}

static void on_edited(void *data)
{
    B65History *history = data;
    if (history->replaying)
        return;
    give_up_future(history);
    history->edited = TRUE;
}

static const B65Listener recorder = {.input = on_input, .edited = on_edited};

B65History *b65_history_new(B65Machine *machine)
{
    B65History *history = g_new0(B65History, 1);
    history->machine = machine;
    history->stretches = g_ptr_array_new_with_free_func(free_stretch);
    history->held = g_hash_table_new(NULL, NULL);
    begin_stretch(history);
    b65_machine_listen(machine, &recorder, history);
    return history;
}

void b65_history_free(B65History *history)
{
    b65_machine_unlisten(history->machine, &recorder, history);
    g_ptr_array_unref(history->stretches);
    g_hash_table_unref(history->held);
    g_free(history);
}

b65_cycle_t b65_history_first(const B65History *history)
{
    return start_of(stretch_at(history, 0));
}

b65_cycle_t b65_history_last(const B65History *history)
{
    return stretch_at(history, history->stretches->len - 1)->end;
}

/* Replaying */

static void restore(B65History *history, guint index)
{
    history->replaying = history->forked = TRUE;
    b65_snapshot_restore(stretch_at(history, index)->snapshot, history->machine);
    history->replaying = FALSE;
    history->present = index;
    history->next_input = 0;
}

/* Gives the machine the inputs of this cycle, and returns the cycle of the next. */
static b65_cycle_t replay_inputs(B65History *history)
{
    const Stretch *stretch = stretch_at(history, history->present);
    for (; history->next_input < stretch->inputs->len; history->next_input++) {
        const Input *input = &g_array_index(stretch->inputs, Input, history->next_input);
        if (input->cycle > now(history))
            return input->cycle;
        history->replaying = TRUE;
        b65_machine_set_input(history->machine, input->input, input->value);
        history->replaying = FALSE;
    }
    return B65_NEVER;
}

/* Runs on in the present stretch, but not beyond its end. */
static gboolean replay(B65History *history, b65_cycle_t cycle)
{
    b65_cycle_t end = b65_earlier(cycle, stretch_at(history, history->present)->end);
    b65_cycle_t next_input = replay_inputs(history);
    gboolean going = TRUE;
    while (going && now(history) < end) {
        going = b65_machine_run_until(history->machine, b65_earlier(next_input, end));
        next_input = replay_inputs(history);
    }
    return going;
}

static void pass_finished_stretches(B65History *history)
{
    while (history->present + 1 < history->stretches->len &&
           now(history) == stretch_at(history, history->present)->end) {
        history->next_input = 0;
        if (!stretch_at(history, ++history->present)->follows)
            restore(history, history->present);
        replay_inputs(history);
    }
}

static void settle_edits(B65History *history)
{
    if (history->edited)
        begin_stretch(history);
}

gboolean b65_history_run_until(B65History *history, b65_cycle_t cycle)
{
    gboolean going = TRUE;
    settle_edits(history);
    while (going && now(history) < cycle) {
        Stretch *stretch = stretch_at(history, history->present);
        b65_cycle_t full = start_of(stretch) + stretch_cycles(history);
        if (now(history) < b65_history_last(history)) {
            going = replay(history, cycle);
            pass_finished_stretches(history);
        } else if (now(history) < full) {
            going = b65_machine_run_until(history->machine, b65_earlier(cycle, full));
            stretch->end = now(history);
        } else {
            begin_stretch(history);
        }
    }
    return going;
}

static guint stretch_holding(const B65History *history, b65_cycle_t cycle)
{
    guint index = history->stretches->len - 1;
    while (index > 0 && start_of(stretch_at(history, index)) > cycle)
        index--;
    return index;
}

static void seek_in(B65History *history, guint index, b65_cycle_t cycle)
{
    history->seeking = TRUE;
    restore(history, index);
    replay(history, cycle);
    history->seeking = FALSE;
}

/* The end of a stretch before a gap is no place to stay: the next step would have to leap. */
void b65_history_seek(B65History *history, b65_cycle_t cycle)
{
    settle_edits(history);
    guint index = stretch_holding(history, cycle);
    const Stretch *stretch = stretch_at(history, index);
    if (index + 1 < history->stretches->len && stretch->end > start_of(stretch))
        cycle = b65_earlier(cycle, stretch->end - 1);
    seek_in(history, index, cycle);
}

gboolean b65_history_is_seeking(const B65History *history)
{
    return history->seeking;
}

void b65_history_fork(B65History *history)
{
    if (!history->forked)
        return;
    history->forked = FALSE;
    give_up_future(history);

    g_autoptr(GList) inputs = g_hash_table_get_keys(history->held);
    for (const GList *item = inputs; item; item = item->next)
        b65_machine_set_input(history->machine, GPOINTER_TO_UINT(item->data),
                              GPOINTER_TO_UINT(g_hash_table_lookup(history->held, item->data)));
}

/* Searching */

typedef struct {
    const B65Machine *machine;
    B65HistoryTest test;
    void *data;
    b65_cycle_t found;
} Search;

static void test_moment(void *data, const b65_access_t *access)
{
    Search *search = data;
    if (search->test(search->machine, access, search->data))
        search->found = b65_machine_cycle(search->machine);
}

gboolean b65_history_find(B65History *history, b65_cycle_t limit, B65HistoryTest test, void *data)
{
    static const B65Listener tracer = {.trace = test_moment};
    Search search = {history->machine, test, data, B65_NEVER};
    b65_cycle_t origin = now(history);

    settle_edits(history);
    if (limit <= b65_history_first(history))
        return FALSE;
    b65_machine_listen(history->machine, &tracer, &search);
    history->seeking = TRUE;
    for (guint i = stretch_holding(history, limit - 1) + 1; i-- > 0 && search.found == B65_NEVER;) {
        restore(history, i);
        test_moment(&search, NULL);
        replay(history, limit - 1);
    }
    b65_machine_unlisten(history->machine, &tracer, &search);
    b65_history_seek(history, search.found == B65_NEVER ? origin : search.found);
    return search.found != B65_NEVER;
}
