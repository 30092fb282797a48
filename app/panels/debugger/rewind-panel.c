#include "base/error.h"
#include "panels/debugger/calls.h"
#include "panels/debugger/panels.h"
#include "widgets/controls.h"

#define SLIDER_STEP_SECONDS 0.02
#define SLIDER_PAGE_SECONDS 1.0

struct _B65RewindPanel {
    B65Panel parent;
    GtkWidget *slider, *place, *resume, *address;
    b65_cycle_t last; /* the cycle at the slider's right end, which is 0 */
    gboolean seeking; /* one seek at a time, however fast the slider is dragged */
    gboolean dragged; /* further, meanwhile */
};

G_DEFINE_FINAL_TYPE(B65RewindPanel, b65_rewind_panel, B65_TYPE_PANEL)

typedef B65RewindPanel Self;

static double clock_hz(Self *self)
{
    return b65_panel_get_machine(B65_PANEL(self))->clock_hz;
}

/* Seeking */

static void seek_task(B65Debugger *debugger, B65Request *request, GError **error)
{
    b65_debugger_seek(debugger, request->number, error);
}

static void seek_to_slider(Self *self);

static void on_sought(void *panel, const B65Request *request G_GNUC_UNUSED,
                      const GError *error G_GNUC_UNUSED)
{
    Self *self = panel;
    self->seeking = FALSE;
    if (self->dragged)
        seek_to_slider(self);
}

static void seek_to_slider(Self *self)
{
    self->dragged = self->seeking;
    if (self->seeking)
        return;
    b65_cycle_t back =
        (b65_cycle_t)(-gtk_range_get_value(GTK_RANGE(self->slider)) * clock_hz(self));
    self->seeking = TRUE;
    b65_debug_ask(self, seek_task,
                  (B65Request){back ? self->last - MIN(back, self->last) : B65_NEVER}, on_sought);
}

static void nudge(Self *self, double seconds)
{
    GtkRange *slider = GTK_RANGE(self->slider);
    gtk_range_set_value(slider, gtk_range_get_value(slider) + seconds);
}

static void go_earlier(Self *self)
{
    nudge(self, -SLIDER_PAGE_SECONDS);
}

static void go_later(Self *self)
{
    nudge(self, SLIDER_PAGE_SECONDS);
}

static void resume(B65Panel *panel)
{
    b65_runner_set_paused(b65_panel_get_runner(panel), FALSE);
}

static void find_write_task(B65Debugger *debugger, B65Request *request, GError **error)
{
    b65_task_find_address(debugger, request, error);
    if (!*error)
        b65_task_back_to_write(debugger, request, error);
}

static void find_write(Self *self)
{
    B65Request request = {.text = (char *)gtk_entry_get_text(GTK_ENTRY(self->address))};
    b65_debug_do(b65_panel_get_workbench(B65_PANEL(self)), find_write_task, request);
}

/* Following */

typedef struct {
    B65Debugger *debugger;
    b65_cycle_t first, now, last;
    gboolean running;
} Copy;

static void capture(B65Machine *machine, void *data, void *state G_GNUC_UNUSED)
{
    Copy *copy = data;
    const B65Timeline *history = b65_debugger_history(copy->debugger);
    *copy = (Copy){copy->debugger, b65_timeline_first(history), b65_machine_cycle(machine),
                   b65_timeline_last(history), b65_debugger_is_running(copy->debugger)};
}

static void show(const void *data, void *panel)
{
    const Copy *copy = data;
    Self *self = panel;
    double kept = (double)(copy->last - copy->first) / clock_hz(self);
    b65_cycle_t back = copy->last - copy->now;
    guint whole_seconds = (guint)kept;

    if ((double)back >= clock_hz(self) * SLIDER_STEP_SECONDS)
        b65_label_printf(self->place, _("%.2f seconds back"), (double)back / clock_hz(self));
    else if (back)
        b65_label_printf(self->place, ngettext("%u cycle back", "%u cycles back", back),
                         (guint)back);
    else
        b65_label_printf(self->place,
                         ngettext("Drag the slider to go back, by up to %u second.",
                                  "Drag the slider to go back, by up to %u seconds.",
                                  whole_seconds),
                         whole_seconds);
    gtk_widget_set_sensitive(self->resume, !copy->running);
    if (self->seeking)
        return;

    self->last = copy->last;
    g_signal_handlers_block_by_func(self->slider, seek_to_slider, self);
    gtk_range_set_range(GTK_RANGE(self->slider), -MAX(kept, SLIDER_STEP_SECONDS), 0);
    gtk_range_set_value(GTK_RANGE(self->slider), -(double)back / clock_hz(self));
    g_signal_handlers_unblock_by_func(self->slider, seek_to_slider, self);
}

static const B65ProbeClass history_probe = {
    .rate_hz = 10,
    .size = sizeof(Copy),
    .prepare = b65_prepare_debugger,
    .capture = capture,
    .show = show,
};

/* Building */

static GtkWidget *add_row(GtkWidget *box)
{
    return g_object_new(GTK_TYPE_BOX, "spacing", B65_SPACING, "parent", box, NULL);
}

static GtkWidget *add_button(Self *self, GtkWidget *row, GtkWidget *button, GCallback clicked)
{
    g_signal_connect_swapped(button, "clicked", clicked, self);
    gtk_container_add(GTK_CONTAINER(row), button);
    return button;
}

static void add_slider(Self *self, GtkWidget *box)
{
    GtkWidget *row = add_row(box);
    self->slider = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, -1, 0, SLIDER_STEP_SECONDS);
    g_object_set(self->slider, "draw-value", FALSE, "hexpand", TRUE, "round-digits", -1, NULL);
    gtk_range_set_increments(GTK_RANGE(self->slider), SLIDER_STEP_SECONDS, SLIDER_PAGE_SECONDS);
    g_signal_connect_swapped(self->slider, "value-changed", G_CALLBACK(seek_to_slider), self);

    add_button(self, row,
               b65_icon_button_new("media-seek-backward-symbolic", _("A second earlier")),
               G_CALLBACK(go_earlier));
    gtk_container_add(GTK_CONTAINER(row), b65_describe(self->slider, _("Moment in the past")));
    add_button(self, row, b65_icon_button_new("media-seek-forward-symbolic", _("A second later")),
               G_CALLBACK(go_later));

    row = add_row(box);
    self->place = b65_paragraph_new(NULL, "figures");
    gtk_box_pack_start(GTK_BOX(row), self->place, TRUE, TRUE, 0);
    self->resume =
        add_button(self, row, gtk_button_new_with_label(_("Run On")), G_CALLBACK(resume));
    g_object_set(self->resume, "valign", GTK_ALIGN_CENTER, "tooltip-text",
                 _("Run on from this moment; what came after it is forgotten"), NULL);
}

static void add_search(Self *self, GtkWidget *box)
{
    GtkWidget *row = add_row(box);
    self->address = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("Address or label"),
                                 "width-chars", 8, "hexpand", TRUE, "parent", row, NULL);
    b65_describe(self->address, _("The address whose last write to find"));
    g_signal_connect_swapped(self->address, "activate", G_CALLBACK(find_write), self);
    add_button(self, row, gtk_button_new_with_label(_("Back to Its Last Write")),
               G_CALLBACK(find_write));
}

static void setup(B65Panel *panel)
{
    Self *self = B65_REWIND_PANEL(panel);
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                  2 * B65_SPACING, "margin", 2 * B65_SPACING, "parent", self, NULL);
    add_slider(self, box);
    add_search(self, box);

    GtkWidget *row = add_row(box);
    gtk_box_set_homogeneous(GTK_BOX(row), TRUE);
    g_object_new(GTK_TYPE_BUTTON, "label", _("Save Snapshot…"), "action-name", "win.save-snapshot",
                 "parent", row, NULL);
    g_object_new(GTK_TYPE_BUTTON, "label", _("Load Snapshot…"), "action-name", "win.load-snapshot",
                 "parent", row, NULL);
    gtk_widget_show_all(box);
    b65_panel_set_default_focus(panel, self->slider);
    b65_panel_add_probe(panel, &history_probe);
}

static void b65_rewind_panel_class_init(B65RewindPanelClass *class)
{
    B65_PANEL_CLASS(class)->setup = setup;
}

static void b65_rewind_panel_init(Self *self G_GNUC_UNUSED)
{
}
