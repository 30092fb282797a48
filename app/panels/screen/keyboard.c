#include "panels/screen/keyboard.h"

#include "panels/screen/key-queue.h"
#include "shell/preferences.h"

#include <banco65/typing.h>

#define POLL_MS          4
#define ON_SCREEN_FINGER 0x10000 /* above any key code */

struct _B65Keyboard {
    GObject parent_instance;
    B65Runner *runner;
    const b65_input_t *inputs;
    B65KeyQueue *queue;
    const b65_typing_t *typing; /* or NULL */
    gboolean reads_one_key;

    guint machine_number;   /* counts machines, to know a step that was for an earlier one */
    gboolean step_underway; /* sent, and not yet made */
    b65_cycle_t made, due;  /* of the last step, and of the next */
    guint poll_source;

    gboolean after_dead_key;
    gboolean bare_control_shift; /* both are down, and no key has joined them */
};

G_DEFINE_FINAL_TYPE(B65Keyboard, b65_keyboard, G_TYPE_OBJECT)

/* Stepping by the machine's clock, so that a busy computer loses no key */

typedef struct {
    GArray *changes;
    guint hold_ms, machine_number;
    b65_cycle_t made, due;
} Step;

static void advance(B65Keyboard *self);

static void step_free(gpointer data)
{
    Step *step = data;
    g_array_unref(step->changes);
    g_free(step);
}

static void make_step(B65Machine *machine, void *data, GError **error G_GNUC_UNUSED)
{
    Step *step = data;
    for (guint i = 0; i < step->changes->len; i++) {
        const B65KeyChange *change = &g_array_index(step->changes, B65KeyChange, i);
        b65_machine_set_input(machine, change->input, (guint32)change->down);
    }
    step->made = b65_machine_cycle(machine);
    step->due =
        step->made + (b65_cycle_t)b65_machine_info(machine)->clock_hz * step->hold_ms / 1000;
}

static gboolean on_poll(gpointer data)
{
    B65Keyboard *self = data;
    b65_cycle_t now = b65_runner_status(self->runner).cycle;
    gboolean rewound = now + (self->due - self->made) < self->made;
    if (now < self->due && !rewound && !b65_runner_is_paused(self->runner))
        return G_SOURCE_CONTINUE;
    self->poll_source = 0;
    advance(self);
    return G_SOURCE_REMOVE;
}

static void on_step_made(void *owner, void *data, const GError *error G_GNUC_UNUSED)
{
    B65Keyboard *self = owner;
    const Step *step = data;
    if (step->machine_number != self->machine_number)
        return;
    self->step_underway = FALSE;
    self->made = step->made;
    self->due = step->due;
    self->poll_source = g_timeout_add(POLL_MS, on_poll, self);
}

static void advance(B65Keyboard *self)
{
    if (self->step_underway || self->poll_source != 0)
        return;
    Step *step = g_new0(Step, 1);
    step->changes = g_array_new(FALSE, FALSE, sizeof(B65KeyChange));
    step->hold_ms = b65_key_queue_step(self->queue, step->changes);
    step->machine_number = self->machine_number;
    if (step->hold_ms == 0) {
        step_free(step);
        return;
    }
    self->step_underway = TRUE;
    b65_runner_call(self->runner, make_step, step, step_free, on_step_made, self);
    g_signal_emit_by_name(self, "changed");
}

/* The host's keys */

static gboolean is_shortcut(const GdkEventKey *event)
{
    GtkApplication *application = GTK_APPLICATION(g_application_get_default());
    GdkModifierType held = event->state & gtk_accelerator_get_default_mod_mask();
    guint keyval = gdk_keyval_to_lower(event->keyval);
    /* Shift may be only the way to a symbol, as in Ctrl+plus. */
    gboolean has_case = keyval != gdk_keyval_to_upper(keyval);
    const GdkModifierType tries[] = {held, has_case ? held : held & ~(guint)GDK_SHIFT_MASK};
    for (gsize i = 0; i < G_N_ELEMENTS(tries); i++) {
        g_autofree char *name = gtk_accelerator_name(keyval, tries[i]);
        g_auto(GStrv) actions = gtk_application_get_actions_for_accel(application, name);
        if (actions[0] != NULL)
            return TRUE;
    }
    return keyval == GDK_KEY_Tab; /* Ctrl+Tab moves the focus on */
}

static int control_key(B65Keyboard *self)
{
    return b65_keymap_by_symbol(self->inputs, GDK_KEY_Control_L, FALSE).input;
}

static gboolean is_modifier_down(B65Keyboard *self)
{
    for (guint input = 0; self->inputs != NULL && self->inputs[input].name != NULL; input++)
        if (self->inputs[input].kind == B65_INPUT_MODIFIER && b65_keyboard_is_down(self, input))
            return TRUE;
    return FALSE;
}

/* Ctrl begins the window's shortcuts too, so the machine's key in its place goes down only with a
 * key that is none. Alt does the same, for the letters that Ctrl has lost. */
static B65Chord find_symbol_chord(B65Keyboard *self, const GdkEventKey *event)
{
    gboolean modified = (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK)) != 0;
    B65Chord chord =
        b65_keymap_by_symbol(self->inputs, event->keyval, (event->state & GDK_SHIFT_MASK) != 0);
    if (event->keyval == GDK_KEY_Control_L)
        chord.input = B65_NO_INPUT;
    if (event->is_modifier)
        return chord;

    /* The colours are on the digits, which AZERTY has shifted. */
    B65Chord placed = b65_keymap_by_position(self->inputs, event->hardware_keycode, event->keyval);
    const char *symbol =
        placed.input != B65_NO_INPUT ? self->inputs[placed.input].symbols[0] : NULL;
    if (symbol != NULL && g_ascii_isdigit(*symbol) && (modified || is_modifier_down(self)))
        chord = placed;
    chord.modifier = modified ? control_key(self) : B65_NO_INPUT;
    return chord;
}

static gboolean press(B65Keyboard *self, const GdkEventKey *event)
{
    gboolean by_position = b65_preferences_get_flag("input", "by-position", FALSE);
    gboolean is_shift = event->keyval == GDK_KEY_Shift_L || event->keyval == GDK_KEY_Shift_R;
    self->bare_control_shift =
        !by_position && ((is_shift && event->state & GDK_CONTROL_MASK) ||
                         (event->keyval == GDK_KEY_Control_L && event->state & GDK_SHIFT_MASK));
    if (event->state & (GDK_SUPER_MASK | GDK_MOD4_MASK) || event->keyval == GDK_KEY_ISO_Left_Tab ||
        (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK) && is_shortcut(event)))
        return FALSE;

    if (!event->is_modifier) {
        gboolean completes_accent = self->after_dead_key && event->keyval == GDK_KEY_space;
        self->after_dead_key = !by_position && b65_keyval_is_dead(event->keyval);
        if (completes_accent)
            return TRUE;
    }
    B65Chord chord =
        by_position ? b65_keymap_by_position(self->inputs, event->hardware_keycode, event->keyval)
                    : find_symbol_chord(self, event);
    if (chord.input == B65_NO_INPUT)
        return FALSE;
    gboolean alone = self->reads_one_key &&
                     (self->typing == NULL || self->typing->is_scanned((guint)chord.input));
    b65_key_queue_press(self->queue, event->hardware_keycode, chord, alone);
    return TRUE;
}

static gboolean release(B65Keyboard *self, const GdkEventKey *event)
{
    int shift = b65_keymap_find(self->inputs, B65_INPUT_SHIFT, 0);
    if (self->bare_control_shift && shift != B65_NO_INPUT) { /* it switches the character set */
        const B65Chord both = {shift, B65_SHIFT_AS_HELD, control_key(self)};
        b65_key_queue_press(self->queue, 0, both, FALSE);
        b65_key_queue_release(self->queue, 0);
    }
    self->bare_control_shift = FALSE;
    return b65_key_queue_release(self->queue, event->hardware_keycode);
}

gboolean b65_keyboard_handle(B65Keyboard *self, const GdkEventKey *event)
{
    gboolean taken = event->type == GDK_KEY_PRESS ? press(self, event) : release(self, event);
    advance(self);
    return taken;
}

void b65_keyboard_hold(B65Keyboard *self, guint input, gboolean down)
{
    const B65Chord chord = {(int)input, B65_SHIFT_AS_HELD, B65_NO_INPUT};
    if (down)
        b65_key_queue_press(self->queue, ON_SCREEN_FINGER + input, chord, FALSE);
    else
        b65_key_queue_release(self->queue, ON_SCREEN_FINGER + input);
    advance(self);
}

void b65_keyboard_release_all(B65Keyboard *self)
{
    self->after_dead_key = self->bare_control_shift = FALSE;
    b65_key_queue_release_all(self->queue);
    advance(self);
}

gboolean b65_keyboard_is_down(B65Keyboard *self, guint input)
{
    return b65_key_queue_is_down(self->queue, input);
}

void b65_keyboard_set_reads_one_key(B65Keyboard *self, gboolean reads_one_key)
{
    self->reads_one_key = reads_one_key;
}

/* A snapshot or a rewind may have brought back a moment at which a key was down. */
static void on_pause_changed(B65Keyboard *self)
{
    const B65MachineInfo *machine = b65_runner_info(self->runner);
    if (machine == NULL || !machine->has_video || b65_runner_is_paused(self->runner))
        return;
    for (guint input = 0; self->inputs != NULL && self->inputs[input].name != NULL; input++)
        if (self->inputs[input].kind <= B65_INPUT_MODIFIER && !b65_keyboard_is_down(self, input))
            b65_runner_set_input(self->runner, input, 0);
}

static void on_machine_changed(B65Keyboard *self)
{
    g_clear_handle_id(&self->poll_source, g_source_remove);
    g_clear_pointer(&self->queue, b65_key_queue_free);
    const B65MachineInfo *machine = b65_runner_info(self->runner);
    self->inputs = machine != NULL ? machine->plugin->machine->inputs : NULL;
    self->typing =
        machine != NULL ? b65_plugin_extension(machine->plugin, B65_EXTENSION_TYPING) : NULL;
    self->reads_one_key = FALSE;
    self->queue = b65_key_queue_new(self->inputs);
    self->step_underway = FALSE;
    self->machine_number++;
}

static void finalize(GObject *object)
{
    B65Keyboard *self = B65_KEYBOARD(object);
    g_clear_handle_id(&self->poll_source, g_source_remove);
    b65_key_queue_free(self->queue);
    G_OBJECT_CLASS(b65_keyboard_parent_class)->finalize(object);
}

static void b65_keyboard_class_init(B65KeyboardClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_signal_new("changed", B65_TYPE_KEYBOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void b65_keyboard_init(B65Keyboard *self G_GNUC_UNUSED)
{
}

B65Keyboard *b65_keyboard_get(B65Workbench *workbench)
{
    B65Keyboard *self = g_object_get_data(G_OBJECT(workbench), "keyboard");
    if (self != NULL)
        return self;
    self = g_object_new(B65_TYPE_KEYBOARD, NULL);
    self->runner = b65_workbench_get_runner(workbench);
    g_object_set_data_full(G_OBJECT(workbench), "keyboard", self, g_object_unref);
    g_signal_connect_object(self->runner, "machine-changed", G_CALLBACK(on_machine_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->runner, "notify::paused", G_CALLBACK(on_pause_changed), self,
                            G_CONNECT_SWAPPED);
    on_machine_changed(self);
    return self;
}
