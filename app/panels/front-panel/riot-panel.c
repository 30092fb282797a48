/* The 6532 at a glance: its pins, its timer and flags, and a trace of chosen lines. */
#include "riot-panel.h"

#include <glib/gi18n.h>

#include "logic-trace.h"
#include "shell/workbench.h"
#include "widgets/controls.h"

#define PINS         16
#define IRQ_LINE     PINS
#define FIRST_CHOSEN 0x1F03 /* two segments, the speaker and the decoder's inputs */
#define TRACE_HEIGHT 150

enum {
    FLAG_PA7 = 0x40,
    FLAG_TIMER = 0x80,
};

typedef struct {
    guint32 levels;
    guint outputs, latches, count, divider, flags, enabled;
    gboolean rising_edge;
    B65LogicTrace trace;
} Look;

typedef struct {
    const b65_riot_t *riot;
    B65LogicTrace trace;
} Watch;

struct _B65RiotPanel {
    B65Panel parent_instance;
    GtkWidget *traced[B65_TRACE_LINES], *directions[PINS], *levels[PINS];
    GtkWidget *timer, *timer_flag, *edge_flag, *span, *hold, *picture;
    guint chip;
    Look *look; /* too large for a GObject */
};

G_DEFINE_FINAL_TYPE(B65RiotPanel, b65_riot_panel, B65_TYPE_PANEL)

static int chip_in(const B65MachineInfo *machine)
{
    return b65_machine_info_find_chip(machine, "riot", 0);
}

/* Watching */

static void on_access(void *data, const b65_access_t *access)
{
    Watch *watch = data;
    b65_logic_trace_add(&watch->trace, access->cycle, b65_riot_levels(watch->riot));
}

static const B65Listener LISTENER = {.trace = on_access};

static void attach(B65Machine *machine, void *state)
{
    const int chip = chip_in(b65_machine_info(machine));
    if (chip < 0)
        return;
    ((Watch *)state)->riot = (const b65_riot_t *)b65_machine_chip(machine, (guint)chip);
    b65_machine_listen(machine, &LISTENER, state);
}

static void detach(B65Machine *machine, void *state)
{
    b65_machine_unlisten(machine, &LISTENER, state);
}

static guint field(const B65Machine *machine, const char *name, gsize index)
{
    return (guint)b65_machine_field(machine, (guint)chip_in(b65_machine_info(machine)), name,
                                    index);
}

static void capture(B65Machine *machine, void *copy, void *state)
{
    const Watch *watch = state;
    Look *look = copy;
    if (!watch->riot)
        return;
    look->levels = b65_riot_levels(watch->riot);
    look->outputs = field(machine, "direction", 0) | field(machine, "direction", 1) << 8;
    look->latches = field(machine, "port", 0) | field(machine, "port", 1) << 8;
    look->count = field(machine, "count", 0);
    look->divider = field(machine, "divider", 0);
    look->flags = field(machine, "flags", 0);
    look->enabled = field(machine, "enabled", 0);
    look->rising_edge = field(machine, "rising_edge", 0) != 0;
    look->trace = watch->trace;
}

static void show_flag(GtkWidget *label, const Look *look, guint flag, const char *when_clear)
{
    b65_label_printf(label, "%s · %s", look->flags & flag ? C_("flag", "set") : when_clear,
                     look->enabled & flag ? _("interrupt enabled") : _("interrupt disabled"));
}

static void show(const void *copy, void *panel)
{
    B65RiotPanel *self = panel;
    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->hold)))
        return;
    const Look *look = memcpy(self->look, copy, sizeof(Look));
    for (guint pin = 0; pin < PINS; pin++) {
        b65_label_printf(gtk_bin_get_child(GTK_BIN(self->directions[pin])), "%s",
                         look->outputs >> pin & 1 ? _("out") : _("in"));
        b65_label_printf(gtk_bin_get_child(GTK_BIN(self->levels[pin])), "%s",
                         look->levels >> pin & 1 ? "● 1" : "○ 0");
    }
    const guint divider = look->flags & FLAG_TIMER ? 1 : look->divider;
    b65_label_printf(self->timer,
                     ngettext("$%02X (%u), counting down after %u cycle",
                              "$%02X (%u), counting down after %u cycles", divider),
                     look->count, look->count, divider);
    show_flag(self->timer_flag, look, FLAG_TIMER, C_("flag", "clear"));
    show_flag(self->edge_flag, look, FLAG_PA7,
              look->rising_edge ? _("Waits for a rise") : _("Waits for a fall"));
    gtk_widget_queue_draw(self->picture);
}

static gboolean on_draw(GtkWidget *widget, cairo_t *cr, B65RiotPanel *self)
{
    guint32 chosen = 0;
    for (guint line = 0; line < B65_TRACE_LINES; line++)
        chosen |= (guint32)gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->traced[line]))
                  << line;
    const b65_cycle_t span =
        g_ascii_strtoull(gtk_combo_box_get_active_id(GTK_COMBO_BOX(self->span)), NULL, 10);
    b65_logic_trace_draw(&self->look->trace, widget, cr, chosen, span);
    return GDK_EVENT_STOP;
}

/* Editing */

static void on_pin_clicked(GtkWidget *button, B65RiotPanel *self)
{
    for (guint pin = 0; pin < PINS; pin++) {
        const gboolean is_direction = button == self->directions[pin];
        if (!is_direction && button != self->levels[pin])
            continue;
        const guint flipped = ~(is_direction ? self->look->outputs : self->look->latches);
        b65_runner_set_bits(b65_panel_get_runner(B65_PANEL(self)), self->chip,
                            (guint16)(pin / 8 * 2 + (is_direction ? 1 : 0)),
                            (guint8)(1u << pin % 8), (guint8)(flipped >> pin / 8 * 8));
    }
}

/* Building */

static GtkWidget *pin_button(B65RiotPanel *self, const char *format, guint pin)
{
    g_autofree char *text = g_strdup_printf(format, b65_riot_line_name(pin));
    GtkWidget *button = b65_describe(gtk_button_new_with_label(""), text);
    gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    g_signal_connect(button, "clicked", G_CALLBACK(on_pin_clicked), self);
    return button;
}

static GtkWidget *trace_toggle(B65RiotPanel *self, guint line)
{
    GtkWidget *toggle = gtk_toggle_button_new_with_label(b65_riot_line_name(line));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(toggle), FIRST_CHOSEN >> line & 1);
    g_signal_connect_swapped(toggle, "toggled", G_CALLBACK(gtk_widget_queue_draw), self->picture);
    return self->traced[line] = toggle;
}

static GtkWidget *pins_new(B65RiotPanel *self)
{
    GtkGrid *grid =
        g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, "column-spacing", 2, NULL);
    for (guint pin = 0; pin < PINS; pin++) {
        const int column = 7 - (int)pin % 8, row = (int)pin / 8 * 3;
        self->directions[pin] = pin_button(self, _("Direction of %s"), pin);
        self->levels[pin] = pin_button(self, _("Level of %s"), pin);
        gtk_grid_attach(grid, trace_toggle(self, pin), column, row, 1, 1);
        gtk_grid_attach(grid, self->directions[pin], column, row + 1, 1, 1);
        gtk_grid_attach(grid, self->levels[pin], column, row + 2, 1, 1);
    }
    b65_add_class(GTK_WIDGET(grid), "pins");
    return GTK_WIDGET(grid);
}

static GtkWidget *timer_new(B65RiotPanel *self)
{
    GtkWidget *form = b65_form_new();
    b65_form_add(form, _("Timer"), self->timer = b65_label_new("", NULL));
    b65_form_add(form, _("Timer flag"), self->timer_flag = b65_paragraph_new("", NULL));
    b65_form_add(form, _("PA7 flag"), self->edge_flag = b65_paragraph_new("", NULL));
    gtk_label_set_ellipsize(GTK_LABEL(self->timer), PANGO_ELLIPSIZE_END);
    return form;
}

static GtkWidget *trace_controls_new(B65RiotPanel *self)
{
    self->span = b65_describe(gtk_combo_box_text_new(), _("The time across the trace"));
    for (guint cycles = 500; cycles <= 500000; cycles *= 10) {
        g_autofree char *id = g_strdup_printf("%u", cycles);
        g_autofree char *label = g_strdup_printf(ngettext("%u cycle", "%u cycles", cycles), cycles);
        gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(self->span), id, label);
    }
    gtk_combo_box_set_active(GTK_COMBO_BOX(self->span), 1);
    g_signal_connect_swapped(self->span, "changed", G_CALLBACK(gtk_widget_queue_draw),
                             self->picture);
    self->hold = gtk_check_button_new_with_mnemonic(_("_Hold"));
    gtk_widget_set_tooltip_text(self->hold, _("Keeps this view still while the machine runs on"));

    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, B65_SPACING);
    gtk_container_add(GTK_CONTAINER(row),
                      b65_describe(trace_toggle(self, IRQ_LINE), _("Trace the interrupt line")));
    gtk_container_add(GTK_CONTAINER(row), self->span);
    gtk_container_add(GTK_CONTAINER(row), self->hold);
    return row;
}

static void setup(B65Panel *panel)
{
    static const B65ProbeClass probe = {
        .rate_hz = 15,
        .size = sizeof(Look),
        .capture = capture,
        .show = show,
        .state_size = sizeof(Watch),
        .attach = attach,
        .detach = detach,
    };
    B65RiotPanel *self = B65_RIOT_PANEL(panel);
    self->picture = gtk_drawing_area_new();
    b65_set_accessible_name(self->picture, _("Logic trace"));
    gtk_widget_set_size_request(self->picture, -1, TRACE_HEIGHT);
    g_signal_connect(self->picture, "draw", G_CALLBACK(on_draw), self);

    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2 * B65_SPACING);
    g_object_set(column, "margin", B65_SPACING, NULL);
    gtk_container_add(GTK_CONTAINER(column), pins_new(self));
    gtk_container_add(GTK_CONTAINER(column), timer_new(self));
    gtk_container_add(GTK_CONTAINER(column),
                      b65_label_new(_("Trace of the chosen pins"), "heading"));
    gtk_container_add(GTK_CONTAINER(column), trace_controls_new(self));
    gtk_box_pack_start(GTK_BOX(column), self->picture, TRUE, TRUE, 0);
    gtk_box_pack_start(GTK_BOX(self), column, TRUE, TRUE, 0);
    gtk_widget_show_all(column);
    b65_panel_add_probe(panel, &probe);
}

static void machine_changed(B65Panel *panel, const B65MachineInfo *machine)
{
    B65RiotPanel *self = B65_RIOT_PANEL(panel);
    self->chip = (guint)chip_in(machine);
    const char *const *wiring = machine->chips[self->chip].wiring;
    for (guint pin = 0; pin < PINS; pin++)
        gtk_widget_set_tooltip_text(
            self->traced[pin], wiring && wiring[pin] ? b65_plugin_text(machine->plugin, wiring[pin])
                                                     : _("Not connected"));
}

static void finalize(GObject *object)
{
    g_free(B65_RIOT_PANEL(object)->look);
    G_OBJECT_CLASS(b65_riot_panel_parent_class)->finalize(object);
}

static void b65_riot_panel_class_init(B65RiotPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    B65_PANEL_CLASS(class)->setup = setup;
    B65_PANEL_CLASS(class)->machine_changed = machine_changed;
}

static void b65_riot_panel_init(B65RiotPanel *self)
{
    self->look = g_new0(Look, 1);
}
