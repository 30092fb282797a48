#include "debug/monitor.h"

#include "base/error.h"
#include "panels/debugger/calls.h"
#include "panels/debugger/panels.h"
#include "widgets/controls.h"

#define KEPT_LINES 5000

struct _B65MonitorPanel {
    B65Panel parent;
    B65Monitor *monitor; /* used on the machine's thread only */
    GtkWidget *output, *prompt, *entry;
    GPtrArray *typed;
    guint recalled; /* the place in `typed`; its length for a new line */
};

G_DEFINE_FINAL_TYPE(B65MonitorPanel, b65_monitor_panel, B65_TYPE_PANEL)

static void print(B65MonitorPanel *self, const char *text, const char *tag)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->output));
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GtkTextIter start, end;
    if (!*text)
        return;

    /* A line's end is put in with the next line, so that the last one sits at the bottom. */
    gtk_text_buffer_get_end_iter(buffer, &end);
    if (!gtk_text_iter_is_start(&end))
        gtk_text_buffer_insert(buffer, &end, "\n", 1);
    gtk_text_buffer_insert_with_tags_by_name(buffer, &end, g_strchomp(valid), -1, tag, NULL);

    int surplus = gtk_text_buffer_get_line_count(buffer) - KEPT_LINES;
    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_get_iter_at_line(buffer, &end, MAX(surplus, 0));
    gtk_text_buffer_delete(buffer, &start, &end);

    gtk_text_buffer_get_iter_at_line(buffer, &end, gtk_text_buffer_get_line_count(buffer) - 1);
    gtk_text_buffer_move_mark_by_name(buffer, "last", &end);
    gtk_text_view_scroll_mark_onscreen(GTK_TEXT_VIEW(self->output),
                                       gtk_text_buffer_get_mark(buffer, "last"));
}

/* Commands */

typedef struct {
    B65Monitor *monitor;
    char *line;
    GString *before, *echo, *out;
} Command;

static void free_command(void *data)
{
    Command *command = data;
    g_free(command->line);
    g_string_free(command->before, TRUE);
    g_string_free(command->echo, TRUE);
    g_string_free(command->out, TRUE);
    g_free(command);
}

static void run_command(B65Machine *machine G_GNUC_UNUSED, void *data, GError **error)
{
    Command *command = data;
    g_autofree char *prompt = b65_monitor_prompt(command->monitor);
    b65_monitor_describe_stop(command->monitor, command->before);
    g_string_printf(command->echo, "%s%s", prompt, command->line);
    b65_monitor_execute(command->monitor, command->line, command->out, error);
}

static void on_command_done(void *panel, void *data, const GError *error)
{
    const Command *command = data;
    print(panel, command->before->str, NULL);
    print(panel, command->echo->str, "typed");
    print(panel, command->out->str, NULL);
    if (error)
        print(panel, error->message, "error");
}

static void send_line(B65MonitorPanel *self, const char *line)
{
    Command command = {self->monitor, g_strdup(line), g_string_new(NULL), g_string_new(NULL),
                       g_string_new(NULL)};
    b65_runner_call(b65_panel_get_runner(B65_PANEL(self)), run_command,
                    g_memdup2(&command, sizeof command), free_command, on_command_done, self);
}

static void on_entered(B65MonitorPanel *self)
{
    const char *text = gtk_entry_get_text(GTK_ENTRY(self->entry));
    g_auto(GStrv) pasted_lines = g_strsplit(text, "\n", -1);
    for (char **line = pasted_lines; *line; line++)
        send_line(self, *line);

    if (!*text)
        send_line(self, "");
    else if (!self->typed->len || !g_str_equal(text, self->typed->pdata[self->typed->len - 1]))
        g_ptr_array_add(self->typed, g_strdup(text));
    self->recalled = self->typed->len;
    gtk_entry_set_text(GTK_ENTRY(self->entry), "");
}

static gboolean on_key(B65MonitorPanel *self, const GdkEventKey *event)
{
    if (event->keyval == GDK_KEY_Up)
        self->recalled -= self->recalled > 0;
    else if (event->keyval == GDK_KEY_Down)
        self->recalled += self->recalled < self->typed->len;
    else
        return GDK_EVENT_PROPAGATE;
    gtk_entry_set_text(GTK_ENTRY(self->entry),
                       self->recalled < self->typed->len ? self->typed->pdata[self->recalled] : "");
    gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
    return GDK_EVENT_STOP;
}

/* Stops, whoever caused them */

typedef struct {
    B65Monitor *monitor;
    char *stop, *prompt;
} Copy;

static void clear(void *copy)
{
    g_free(((Copy *)copy)->stop);
    g_free(((Copy *)copy)->prompt);
}

static void prepare(void *copy, void *panel)
{
    ((Copy *)copy)->monitor = ((B65MonitorPanel *)panel)->monitor;
}

static void capture(B65Machine *machine G_GNUC_UNUSED, void *data, void *state G_GNUC_UNUSED)
{
    Copy *copy = data;
    GString *stop = g_string_new(NULL);
    b65_monitor_describe_stop(copy->monitor, stop);
    clear(copy);
    copy->stop = g_string_free(stop, FALSE);
    copy->prompt = b65_monitor_prompt(copy->monitor);
}

static void show(const void *data, void *panel)
{
    const Copy *copy = data;
    print(panel, copy->stop, NULL);
    b65_label_printf(((B65MonitorPanel *)panel)->prompt, "%s", g_strchomp(copy->prompt));
}

static const B65ProbeClass stop_probe = {
    .rate_hz = 20,
    .size = sizeof(Copy),
    .prepare = prepare,
    .capture = capture,
    .show = show,
    .clear = clear,
};

/* Building */

static GtkWidget *new_output(B65MonitorPanel *self)
{
    self->output = g_object_new(GTK_TYPE_TEXT_VIEW, "editable", FALSE, "cursor-visible", FALSE,
                                "monospace", TRUE, "left-margin", B65_SPACING, NULL);
    b65_set_accessible_name(self->output, _("Monitor output"));
    b65_add_class(self->output, "console");

    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->output));
    GtkTextIter start;
    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_create_mark(buffer, "last", &start, TRUE);
    gtk_text_buffer_create_tag(buffer, "typed", "weight", PANGO_WEIGHT_BOLD, NULL);
    gtk_text_buffer_create_tag(buffer, "hint", "wrap-mode", GTK_WRAP_WORD, NULL);
    gtk_text_buffer_create_tag(buffer, "error", "foreground", "#ed333b", "wrap-mode",
                               GTK_WRAP_WORD_CHAR, NULL);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->output, "expand", TRUE, NULL);
}

static GtkWidget *new_input(B65MonitorPanel *self)
{
    GtkWidget *row = b65_toolbar_new();
    self->prompt = b65_label_new(NULL, "monospace");
    self->entry = g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, NULL);
    b65_add_class(b65_describe(self->entry, _("Monitor command")), "monospace");
    g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_entered), self);
    g_signal_connect_swapped(self->entry, "key-press-event", G_CALLBACK(on_key), self);
    gtk_container_add(GTK_CONTAINER(row), self->prompt);
    gtk_container_add(GTK_CONTAINER(row), self->entry);
    return row;
}

static void setup(B65Panel *panel)
{
    B65MonitorPanel *self = B65_MONITOR_PANEL(panel);
    B65Runner *runner = b65_panel_get_runner(panel);

    /* The machine's thread may use the monitor after the panel is gone, so the runner keeps it. */
    self->monitor = b65_monitor_new(b65_runner_debugger(runner), B65_MONITOR_NARROW);
    g_object_set_data_full(G_OBJECT(runner), "monitor", self->monitor,
                           (GDestroyNotify)b65_monitor_free);

    gtk_container_add(GTK_CONTAINER(self), new_output(self));
    gtk_container_add(GTK_CONTAINER(self), new_input(self));
    gtk_widget_show_all(GTK_WIDGET(self));
    print(self,
          _("Try “m 0400” to see memory, “d” to disassemble and “z” to step. “help” lists all "
            "commands. Numbers are hexadecimal."),
          "hint");
    b65_panel_set_default_focus(panel, self->entry);
    b65_panel_add_probe(panel, &stop_probe);
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(B65_MONITOR_PANEL(object)->typed);
    G_OBJECT_CLASS(b65_monitor_panel_parent_class)->finalize(object);
}

static void b65_monitor_panel_class_init(B65MonitorPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    B65_PANEL_CLASS(class)->setup = setup;
}

static void b65_monitor_panel_init(B65MonitorPanel *self)
{
    self->typed = g_ptr_array_new_with_free_func(g_free);
}
