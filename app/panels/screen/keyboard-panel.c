#include "panels/screen/keyboard-panel.h"

#include "base/error.h"
#include "panels/screen/keyboard.h"
#include "widgets/controls.h"

#include <banco65/text.h>
#include <math.h>

#define GLYPH_SIZE     8
#define MIN_KEY_WIDTH  20
#define MIN_KEY_HEIGHT 26
#define MAX_KEY_WIDTH  60
#define MAX_KEY_SHAPE  1.25 /* height over width */

struct _B65KeyboardPanel {
    B65Panel parent_instance;
    B65Keyboard *keyboard;
    const b65_input_t *inputs;
    GtkWidget *board;
    GPtrArray *keys;     /* the buttons */
    float columns, rows; /* the size of the board, in plain keys */
    GByteArray *font;
};

G_DEFINE_FINAL_TYPE(B65KeyboardPanel, b65_keyboard_panel, B65_TYPE_PANEL)

gboolean b65_keyboard_panel_applies(const B65MachineInfo *machine)
{
    for (const b65_input_t *input = machine->plugin->machine->inputs; input && input->name; input++)
        if (input->width > 0)
            return machine->has_video; /* otherwise the keys are on the front panel */
    return FALSE;
}

static guint input_of(gpointer key)
{
    return b65_get_tag(key);
}

/* Drawing */

/* "a" and "A" are one legend; "1" and "!" are two. */
static char *legend_of(const b65_input_t *input)
{
    const char *upper = input->symbols[1];
    if (input->legend == NULL && upper != NULL && !g_str_equal(upper, input->name))
        return g_strconcat(upper, "\n", input->name, NULL);
    return g_strdup(input->legend != NULL ? input->legend : input->name);
}

static void draw_glyph(B65KeyboardPanel *self, cairo_t *cr, guint glyph, double x, double y,
                       double size)
{
    if (glyph == 0 || (glyph + 1) * GLYPH_SIZE > self->font->len)
        return;
    double dot = size / GLYPH_SIZE;
    cairo_rectangle(cr, x, y, size, size);
    cairo_save(cr);
    cairo_clip(cr);
    cairo_paint_with_alpha(cr, 0.14);
    for (guint row = 0; row < GLYPH_SIZE; row++)
        for (guint column = 0; column < GLYPH_SIZE; column++)
            if (self->font->data[glyph * GLYPH_SIZE + row] << column & 0x80)
                cairo_rectangle(cr, x + column * dot, y + row * dot, dot, dot);
    cairo_fill(cr);
    cairo_restore(cr);
}

static gboolean on_draw_key(B65KeyboardPanel *self, cairo_t *cr, GtkWidget *key)
{
    const b65_input_t *input = &self->inputs[input_of(key)];
    double width = gtk_widget_get_allocated_width(key),
           height = gtk_widget_get_allocated_height(key);
    GdkRGBA ink = b65_text_colour(key);
    gdk_cairo_set_source_rgba(cr, &ink);
    if (input->glyphs[0] != 0 || input->glyphs[1] != 0) {
        double size = floor(MIN(width * 0.36, height * 0.36)), top = height - size - 4;
        draw_glyph(self, cr, input->glyphs[0], floor(width / 2 - size - 0.5), top, size);
        draw_glyph(self, cr, input->glyphs[1], floor(width / 2 + 1), top, size);
        height = top + 2;
    }

    g_autofree char *legend = legend_of(input);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(key, legend);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    int text_width = 0, text_height = 0;
    pango_layout_get_pixel_size(layout, &text_width, &text_height);
    double fit = MIN(1, MIN((width - 5) / MAX(text_width, 1), (height - 3) / text_height));
    cairo_translate(cr, (width - text_width * fit) / 2, (height - text_height * fit) / 2);
    cairo_scale(cr, fit, fit);
    pango_cairo_update_layout(cr, layout);
    pango_cairo_show_layout(cr, layout);
    return GDK_EVENT_PROPAGATE;
}

static void on_allocate_board(B65KeyboardPanel *self, const GtkAllocation *room)
{
    double wide = MIN((double)room->width / self->columns, MAX_KEY_WIDTH);
    double high = MIN((double)room->height / self->rows, wide * MAX_KEY_SHAPE);
    wide = MIN(wide, high);
    double left = room->x + (room->width - wide * self->columns) / 2;
    double top = room->y + (room->height - high * self->rows) / 2;
    for (guint i = 0; i < self->keys->len; i++) {
        const b65_input_t *input = &self->inputs[input_of(self->keys->pdata[i])];
        GtkAllocation place = {(int)(left + wide * input->x), (int)(top + high * input->y)};
        place.width = (int)(left + wide * (input->x + input->width)) - place.x - 1;
        place.height = (int)high - 1;
        gtk_widget_size_allocate(self->keys->pdata[i], &place);
    }
}

static void show_keys_down(B65KeyboardPanel *self)
{
    for (guint i = 0; i < self->keys->len; i++) {
        GtkWidget *key = self->keys->pdata[i];
        b65_set_class(key, "down", b65_keyboard_is_down(self->keyboard, input_of(key)));
    }
}

/* Pressing. A modifier, or a key under a right click, stays down until a plain key is let go. */

static void release_key(B65KeyboardPanel *self, GtkWidget *key)
{
    b65_keyboard_hold(self->keyboard, input_of(key), FALSE);
    for (guint i = 0; i < self->keys->len; i++) {
        b65_input_kind_t kind = self->inputs[input_of(self->keys->pdata[i])].kind;
        if (kind == B65_INPUT_SHIFT || kind == B65_INPUT_MODIFIER)
            gtk_toggle_button_set_active(self->keys->pdata[i], FALSE);
        else if (kind == B65_INPUT_KEY)
            b65_keyboard_hold(self->keyboard, input_of(self->keys->pdata[i]), FALSE);
    }
}

static gboolean on_key_button(B65KeyboardPanel *self, GdkEventButton *event, GtkWidget *key)
{
    if (event->type == GDK_BUTTON_PRESS)
        b65_keyboard_hold(self->keyboard, input_of(key), TRUE);
    else if (event->type == GDK_BUTTON_RELEASE && event->button != GDK_BUTTON_SECONDARY)
        release_key(self, key);
    return GDK_EVENT_STOP;
}

/* Not by the mouse, whose buttons are taken above. */
static void on_key_clicked(B65KeyboardPanel *self, GtkWidget *key)
{
    b65_keyboard_hold(self->keyboard, input_of(key), TRUE);
    release_key(self, key);
}

static void on_key_toggled(B65KeyboardPanel *self, GtkToggleButton *key)
{
    gboolean down = gtk_toggle_button_get_active(key);
    if (self->inputs[input_of(key)].kind == B65_INPUT_SWITCH)
        b65_runner_set_input(b65_panel_get_runner(B65_PANEL(self)), input_of(key), (guint32)down);
    else
        b65_keyboard_hold(self->keyboard, input_of(key), down);
}

/* Building */

static char *tooltip_of(const b65_input_t *input, const char *name)
{
    if (input->host_keys[0] == NULL)
        return NULL;
    g_autofree char *first = g_strndup(input->host_keys[0], strcspn(input->host_keys[0], " "));
    g_autofree char *label = gtk_accelerator_get_label(gdk_keyval_from_name(first), 0);
    return g_strdup_printf(_("%s is %s on your keyboard"), name, label);
}

static void add_key(B65KeyboardPanel *self, guint number)
{
    const b65_input_t *input = &self->inputs[number];
    gboolean plain = input->kind == B65_INPUT_KEY;
    GtkWidget *key = g_object_new(plain ? GTK_TYPE_BUTTON : GTK_TYPE_TOGGLE_BUTTON, "visible", TRUE,
                                  "focus-on-click", FALSE, NULL);
    b65_set_tag(key, number);
    gboolean has_legend = input->legend != NULL && !g_str_equal(input->legend, " ");
    g_autofree char *name =
        g_strdelimit(g_strdup(has_legend ? input->legend : input->name), "\n", '/');
    g_autofree char *tooltip = tooltip_of(input, name);
    b65_set_accessible_name(key, name);
    gtk_widget_set_tooltip_text(key, tooltip);

    g_signal_connect_data(key, "draw", G_CALLBACK(on_draw_key), self, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    if (plain)
        g_object_connect(key, "swapped-signal::button-press-event", on_key_button, self,
                         "swapped-signal::button-release-event", on_key_button, self,
                         "swapped-signal::clicked", on_key_clicked, self, NULL);
    else
        g_signal_connect_swapped(key, "toggled", G_CALLBACK(on_key_toggled), self);
    gtk_container_add(GTK_CONTAINER(self->board), key);
    g_ptr_array_add(self->keys, key);
    self->columns = MAX(self->columns, input->x + input->width);
    self->rows = MAX(self->rows, input->y + 1);
}

static void read_font(B65Machine *machine, void *font, GError **error G_GNUC_UNUSED)
{
    const b65_text_t *text = b65_machine_extension(machine, B65_EXTENSION_TEXT);
    size_t count = 0;
    const guint8 *glyphs =
        text && text->font ? text->font(b65_machine_board(machine), &count) : NULL;
    g_byte_array_append(font, glyphs, (guint)count * GLYPH_SIZE);
}

static void on_font_read(void *panel, void *font, const GError *error G_GNUC_UNUSED)
{
    B65KeyboardPanel *self = panel;
    g_byte_array_unref(self->font);
    self->font = g_byte_array_ref(font);
    gtk_widget_queue_draw(self->board);
}

static void machine_changed(B65Panel *panel, const B65MachineInfo *machine)
{
    B65KeyboardPanel *self = B65_KEYBOARD_PANEL(panel);
    g_ptr_array_set_size(self->keys, 0);
    b65_container_clear(self->board);
    self->inputs = machine->plugin->machine->inputs;
    self->columns = self->rows = 1;
    for (guint number = 0; self->inputs[number].name != NULL; number++)
        if (self->inputs[number].width > 0)
            add_key(self, number);
    gtk_widget_set_size_request(self->board, (int)(self->columns * MIN_KEY_WIDTH),
                                (int)(self->rows * MIN_KEY_HEIGHT));
    b65_runner_call(b65_panel_get_runner(panel), read_font, g_byte_array_new(),
                    (GDestroyNotify)g_byte_array_unref, on_font_read, self);
}

static void setup(B65Panel *panel)
{
    B65KeyboardPanel *self = B65_KEYBOARD_PANEL(panel);
    self->keyboard = b65_keyboard_get(b65_panel_get_workbench(panel));
    self->board =
        g_object_new(GTK_TYPE_FIXED, "expand", TRUE, "margin", B65_SPACING, "visible", TRUE, NULL);
    b65_add_class(self->board, "keyboard");
    g_signal_connect_swapped(self->board, "size-allocate", G_CALLBACK(on_allocate_board), self);
    gtk_container_add(GTK_CONTAINER(self), self->board);

    GtkWidget *hint =
        b65_paragraph_new(_("Alt types the graphic on the left of a key, and Shift the one on the "
                            "right. A right click holds a key down for the next one."),
                          "dim-label");
    g_object_set(hint, "xalign", 0.5, "max-width-chars", -1, "margin", B65_SPACING, "margin-top", 0,
                 NULL);
    gtk_container_add(GTK_CONTAINER(self), hint);
    g_signal_connect_object(self->keyboard, "changed", G_CALLBACK(show_keys_down), self,
                            G_CONNECT_SWAPPED);
}

static void finalize(GObject *object)
{
    B65KeyboardPanel *self = B65_KEYBOARD_PANEL(object);
    g_ptr_array_unref(self->keys);
    g_byte_array_unref(self->font);
    G_OBJECT_CLASS(b65_keyboard_panel_parent_class)->finalize(object);
}

static void b65_keyboard_panel_class_init(B65KeyboardPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    B65_PANEL_CLASS(klass)->setup = setup;
    B65_PANEL_CLASS(klass)->machine_changed = machine_changed;
}

static void b65_keyboard_panel_init(B65KeyboardPanel *self)
{
    self->keys = g_ptr_array_new();
    self->font = g_byte_array_new();
}
