#include "panels/debugger/code-view.h"

#include "base/error.h"
#include "widgets/controls.h"

#define MIN_ROWS 4
#define ROW_GAP  2

/* Where the columns begin, in characters. */
enum {
    ADDRESS_COLUMN = 3,
    LABEL_COLUMN = 3,
    BYTES_COLUMN = 8,
    TEXT_COLUMN = 17,
    TITLE_COLUMN = 33,
};

struct _B65CodeView {
    GtkDrawingArea parent;
    GArray *lines;
    guint16 pc, cursor;
    gboolean running;
    double letter_width;
    int row_height;
};

G_DEFINE_FINAL_TYPE(B65CodeView, b65_code_view, GTK_TYPE_DRAWING_AREA)

typedef struct {
    GdkRGBA text, dim, name, odd, stop, present, cursor;
} Colours;

static GdkRGBA faded(GdkRGBA colour, double alpha)
{
    colour.alpha = alpha;
    return colour;
}

static Colours colours_of(GtkWidget *widget)
{
    gboolean dark = b65_is_dark(widget);
    Colours colours = {b65_text_colour(widget), faded(b65_text_colour(widget), 0.6)};
    gdk_rgba_parse(&colours.name, dark ? "#78aeed" : "#1a5fb4");
    gdk_rgba_parse(&colours.odd, dark ? "#ffa348" : "#b34700");
    gdk_rgba_parse(&colours.stop, "#e01b24");
    gdk_rgba_parse(&colours.present, dark ? "#f5c211" : "#e5a50a");
    colours.cursor = faded(b65_accent_colour(widget), gtk_widget_has_focus(widget) ? 0.3 : 0.14);
    return colours;
}

/* Geometry */

static const B65CodeLine *line_of(B65CodeView *self, guint index)
{
    return &g_array_index(self->lines, B65CodeLine, index);
}

static int height_of(B65CodeView *self, const B65CodeLine *line)
{
    return self->row_height * (line->label ? 2 : 1);
}

guint b65_code_view_get_rows(B65CodeView *self)
{
    int height = gtk_widget_get_allocated_height(GTK_WIDGET(self));
    return (guint)MAX(height / self->row_height + 1, MIN_ROWS);
}

const B65CodeLine *b65_code_view_line_at(B65CodeView *self, double y)
{
    for (guint i = 0; i < self->lines->len; i++) {
        y -= height_of(self, line_of(self, i));
        if (y < 0)
            return line_of(self, i);
    }
    return NULL;
}

const B65CodeLine *b65_code_view_find(B65CodeView *self, guint16 address, GdkRectangle *box)
{
    int left = (int)(TEXT_COLUMN * self->letter_width), bottom = 0;
    for (guint i = 0; i < self->lines->len; i++) {
        bottom += height_of(self, line_of(self, i));
        if (line_of(self, i)->instruction.address != address)
            continue;
        if (box)
            *box = (GdkRectangle){left, bottom - self->row_height,
                                  gtk_widget_get_allocated_width(GTK_WIDGET(self)) - left,
                                  self->row_height};
        return line_of(self, i);
    }
    return NULL;
}

gboolean b65_code_view_is_margin(B65CodeView *self, double x)
{
    return x < ADDRESS_COLUMN * self->letter_width;
}

/* Drawing. The origin is at the top left of the row. */

static void draw_text(B65CodeView *self, cairo_t *cr, PangoLayout *layout, glong column,
                      const GdkRGBA *colour, const char *text)
{
    double x = (double)column * self->letter_width;
    double room = gtk_widget_get_allocated_width(GTK_WIDGET(self)) - x;
    if (room < 4 * self->letter_width)
        return;
    pango_layout_set_width(layout, pango_units_from_double(room));
    pango_layout_set_text(layout, text, -1);
    gdk_cairo_set_source_rgba(cr, colour);
    cairo_move_to(cr, x, ROW_GAP / 2.0);
    pango_cairo_show_layout(cr, layout);
}

static void fill_row(B65CodeView *self, cairo_t *cr, GdkRGBA colour)
{
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_rectangle(cr, 0, 0, gtk_widget_get_allocated_width(GTK_WIDGET(self)), self->row_height);
    cairo_fill(cr);
}

static void draw_marks(B65CodeView *self, cairo_t *cr, const B65CodeLine *line,
                       const Colours *colours)
{
    double middle = self->row_height / 2.0, size = self->letter_width * 0.65;
    gboolean present = line->instruction.address == self->pc;

    if (present && !self->running)
        fill_row(self, cr, faded(colours->present, 0.3));
    else if (line->instruction.address == self->cursor)
        fill_row(self, cr, colours->cursor);
    cairo_new_path(cr);
    if (line->breakpoints & B65_BREAK_EXECUTE) {
        gdk_cairo_set_source_rgba(cr, &colours->stop);
        cairo_arc(cr, self->letter_width, middle, size, 0, 2 * G_PI);
        cairo_fill(cr);
    }
    if (present) {
        gdk_cairo_set_source_rgba(cr, self->running ? &colours->dim : &colours->present);
        cairo_move_to(cr, 1.7 * self->letter_width, middle - size);
        cairo_rel_line_to(cr, 1.6 * size, size);
        cairo_rel_line_to(cr, -1.6 * size, size);
        cairo_fill(cr);
    }
}

static void draw_line(B65CodeView *self, cairo_t *cr, PangoLayout *layout, const B65CodeLine *line,
                      const Colours *colours)
{
    const B65Instruction *instruction = &line->instruction;
    g_autofree char *address = g_strdup_printf("%04X", instruction->address);
    g_autofree char *bytes = b65_instruction_hex(instruction);

    if (line->label) {
        g_autofree char *label = g_strconcat(line->label, ":", NULL);
        draw_text(self, cr, layout, LABEL_COLUMN, &colours->name, label);
        cairo_translate(cr, 0, self->row_height);
    }
    draw_marks(self, cr, line, colours);
    draw_text(self, cr, layout, ADDRESS_COLUMN, &colours->text, address);
    draw_text(self, cr, layout, BYTES_COLUMN, &colours->dim, bytes);
    draw_text(self, cr, layout, TEXT_COLUMN,
              instruction->opcode->undocumented ? &colours->odd : &colours->text, line->text);
    if (line->title) {
        glong after_text = TEXT_COLUMN + g_utf8_strlen(line->text, -1) + 2;
        draw_text(self, cr, layout, MAX(after_text, TITLE_COLUMN), &colours->dim, line->title);
    }
    cairo_translate(cr, 0, self->row_height);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    B65CodeView *self = B65_CODE_VIEW(widget);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    Colours colours = colours_of(widget);
    GdkRectangle clip, box;

    gtk_render_background(gtk_widget_get_style_context(widget), cr, 0, 0,
                          gtk_widget_get_allocated_width(widget),
                          gtk_widget_get_allocated_height(widget));
    gdk_cairo_get_clip_rectangle(cr, &clip);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    box.y = 0;
    for (guint i = 0; i < self->lines->len; i++, box.y += box.height) {
        box.height = height_of(self, line_of(self, i));
        if (box.y < clip.y + clip.height && box.y + box.height > clip.y)
            draw_line(self, cr, layout, line_of(self, i), &colours);
        else
            cairo_translate(cr, 0, box.height);
    }
    return GDK_EVENT_PROPAGATE;
}

/* Showing */

static gboolean look_alike(const B65CodeLine *a, const B65CodeLine *b)
{
    return a->instruction.address == b->instruction.address && a->breakpoints == b->breakpoints &&
           a->instruction.operand == b->instruction.operand && g_str_equal(a->text, b->text) &&
           g_strcmp0(a->label, b->label) == 0 && g_strcmp0(a->title, b->title) == 0;
}

static gboolean only_pc_differs(B65CodeView *self, const B65CodePage *page)
{
    gboolean same = self->lines->len == page->lines->len && self->cursor == page->cursor &&
                    self->running == page->running;
    for (guint i = 0; same && i < page->lines->len; i++)
        same = look_alike(line_of(self, i), &g_array_index(page->lines, B65CodeLine, i));
    return same;
}

static void redraw_line(B65CodeView *self, guint16 address)
{
    GdkRectangle box;
    if (b65_code_view_find(self, address, &box))
        gtk_widget_queue_draw_area(GTK_WIDGET(self), 0, box.y, box.x + box.width, box.height);
}

static void describe_cursor(B65CodeView *self)
{
    const B65CodeLine *line = b65_code_view_find(self, self->cursor, NULL);
    g_autofree char *text = g_strdup_printf("%04X %s", self->cursor, line ? line->text : "");
    atk_object_set_description(gtk_widget_get_accessible(GTK_WIDGET(self)), text);
}

void b65_code_view_show(B65CodeView *self, const B65CodePage *page)
{
    if (only_pc_differs(self, page)) {
        redraw_line(self, self->pc);
        redraw_line(self, self->pc = page->pc);
        return;
    }
    g_array_unref(self->lines);
    self->lines = g_array_ref(page->lines);
    self->pc = page->pc;
    self->cursor = page->cursor;
    self->running = page->running;
    describe_cursor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                              GtkTooltip *tooltip)
{
    B65CodeView *self = B65_CODE_VIEW(widget);
    const B65CodeLine *line =
        by_keyboard ? b65_code_view_find(self, self->cursor, NULL) : b65_code_view_line_at(self, y);
    if (!line)
        return FALSE;
    if (!by_keyboard && b65_code_view_is_margin(self, x)) {
        gtk_tooltip_set_text(tooltip, _("Click to set or clear a breakpoint"));
        return TRUE;
    }

    const B65Instruction *instruction = &line->instruction;
    g_autoptr(GString) text = g_string_new(b65_mnemonic_meaning(instruction->opcode->mnemonic));
    if (instruction->opcode->undocumented)
        g_string_append_printf(text, "\n%s", _("An undocumented opcode"));
    if (instruction->size > 1)
        g_string_append_printf(text, "\n%u ($%02X)  %s", instruction->operand, instruction->operand,
                               line->title ? line->title : "");
    gtk_tooltip_set_text(tooltip, text->str);
    return TRUE;
}

static void measure(B65CodeView *self)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0");
    int width = 0, height = 0;
    pango_layout_get_size(layout, &width, &height);
    self->letter_width = pango_units_to_double(width);
    self->row_height = PANGO_PIXELS_CEIL(height) + ROW_GAP;
    gtk_widget_set_size_request(GTK_WIDGET(self), (int)(TITLE_COLUMN * self->letter_width),
                                MIN_ROWS * self->row_height);
}

static void finalize(GObject *object)
{
    g_array_unref(B65_CODE_VIEW(object)->lines);
    G_OBJECT_CLASS(b65_code_view_parent_class)->finalize(object);
}

static void b65_code_view_class_init(B65CodeViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->draw = draw;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
}

static void b65_code_view_init(B65CodeView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->lines = g_array_new(FALSE, FALSE, sizeof(B65CodeLine));
    b65_add_class(widget, "view");
    b65_add_class(widget, "monospace");
    b65_set_accessible_name(widget, _("Code"));
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK);
    g_signal_connect_after(self, "style-updated", G_CALLBACK(measure), NULL);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
    measure(self);
}

GtkWidget *b65_code_view_new(void)
{
    return g_object_new(b65_code_view_get_type(), "visible", TRUE, "can-focus", TRUE, "has-tooltip",
                        TRUE, "expand", TRUE, NULL);
}
