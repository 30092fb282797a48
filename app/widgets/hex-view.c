#include "widgets/hex-view.h"

#include "base/error.h"
#include "widgets/controls.h"

#include <math.h>

#define VALUES        256
#define ADDRESS_CHARS 12 /* "D020 53280" and a gap */
#define BYTE_CHARS    2.7
#define MIN_COLUMNS   4
#define MAX_COLUMNS   32
#define MIN_ROWS      3
#define GLOW_UPDATES  24 /* how long a change shows */
#define GLOW_STEP     8  /* it fades in steps, to spare drawing */
#define WHEEL_ROWS    3

struct _B65HexView {
    GtkBox parent_instance;
    GtkWidget *area;
    GtkAdjustment *scroll; /* in rows */

    guint base, size;
    guint8 *bytes;
    guint8 *glow;
    guint cursor; /* an offset into the bytes */
    guint wanted; /* the cursor's address, which outlives a change of range */
    gboolean reveal_cursor;
    int first_digit; /* typed so far, or -1 */
    guint highlight_first, highlight_last;
    gboolean editable;

    gunichar characters[VALUES];
    PangoLayout *digits[VALUES], *glyphs[VALUES]; /* shaped on first use */
    int char_width, row_height;
    guint columns;
};

G_DEFINE_FINAL_TYPE(B65HexView, b65_hex_view, GTK_TYPE_BOX)

/* Geometry */

static double hex_x(B65HexView *self, guint column)
{
    return B65_SPACING + round((ADDRESS_CHARS + column * BYTE_CHARS) * self->char_width);
}

static double glyph_x(B65HexView *self, guint column)
{
    return hex_x(self, self->columns) + (column + 1.0) * self->char_width;
}

static guint top_row(B65HexView *self)
{
    return (guint)gtk_adjustment_get_value(self->scroll);
}

static guint page_rows(B65HexView *self)
{
    return (guint)MAX(gtk_widget_get_allocated_height(self->area) / self->row_height, 1);
}

static void reveal_cursor(B65HexView *self)
{
    guint row = self->cursor / self->columns;
    self->reveal_cursor = self->size == 0 || gtk_widget_get_allocated_height(self->area) <= 1;
    gtk_adjustment_clamp_page(self->scroll, row, row + 1);
}

static void fit_columns(B65HexView *self)
{
    guint top = top_row(self) * self->columns;
    int width = gtk_widget_get_allocated_width(self->area);
    self->columns = MAX_COLUMNS;
    while (self->columns > MIN_COLUMNS && glyph_x(self, self->columns) > width)
        self->columns /= 2;
    guint rows = (self->size + self->columns - 1) / self->columns, page = page_rows(self);
    guint row = top / self->columns;
    gtk_adjustment_configure(self->scroll, row, 0, rows, 1, page, page);
    if (self->reveal_cursor)
        reveal_cursor(self);
}

static void forget_layouts(B65HexView *self)
{
    for (int value = 0; value < VALUES; value++) {
        g_clear_object(&self->digits[value]);
        g_clear_object(&self->glyphs[value]);
    }
}

static void measure_font(B65HexView *self)
{
    forget_layouts(self);
    g_autoptr(PangoLayout) sample = gtk_widget_create_pango_layout(self->area, "0");
    pango_layout_get_pixel_size(sample, &self->char_width, &self->row_height);
    self->row_height += 2;
    int width = (int)hex_x(self, MIN_COLUMNS) + (MIN_COLUMNS + 1) * self->char_width;
    gtk_widget_set_size_request(self->area, width, MIN_ROWS * self->row_height);
    fit_columns(self);
}

/* Drawing */

static void show_text(cairo_t *cr, PangoLayout *layout, double x, double y, GdkRGBA colour,
                      double alpha)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
    cairo_move_to(cr, x, y + 1);
    pango_cairo_show_layout(cr, layout);
}

static void shape_value(B65HexView *self, guint8 value)
{
    char text[8] = {0};
    g_unichar_to_utf8(self->characters[value] != 0 ? self->characters[value] : '.', text);
    self->glyphs[value] = gtk_widget_create_pango_layout(self->area, text);
    if (pango_layout_get_unknown_glyphs_count(self->glyphs[value]) > 0) { /* no font has it */
        self->characters[value] = 0;
        pango_layout_set_text(self->glyphs[value], ".", -1);
    }
    g_snprintf(text, sizeof text, "%02X", value);
    self->digits[value] = gtk_widget_create_pango_layout(self->area, text);
}

static void tint_byte(B65HexView *self, cairo_t *cr, guint column, double y, GdkRGBA colour,
                      double alpha)
{
    double x = hex_x(self, column), gap = round((BYTE_CHARS - 2) * self->char_width / 2);
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
    cairo_rectangle(cr, x - gap, y, hex_x(self, column + 1) - x, self->row_height);
    cairo_rectangle(cr, glyph_x(self, column), y, self->char_width, self->row_height);
    cairo_fill(cr);
}

static void draw_byte(B65HexView *self, cairo_t *cr, guint offset, double y, GdkRGBA ink)
{
    static const GdkRGBA glow = {1, 0.55, 0, 1}, white = {1, 1, 1, 1};
    guint column = offset % self->columns, address = self->base + offset;
    guint8 value = self->bytes[offset];
    double alpha = value != 0 ? 1 : 0.5;
    if (self->digits[value] == NULL)
        shape_value(self, value);

    if (address >= self->highlight_first && address <= self->highlight_last)
        tint_byte(self, cr, column, y, b65_accent_colour(self->area), 0.2);
    if (self->glow[offset] > 0)
        tint_byte(self, cr, column, y, glow, 0.15 * ceil((double)self->glow[offset] / GLOW_STEP));
    g_autoptr(PangoLayout) digits = g_object_ref(self->digits[value]);
    if (offset == self->cursor) {
        gboolean focused = gtk_widget_has_focus(self->area);
        tint_byte(self, cr, column, y, b65_accent_colour(self->area), focused ? 1 : 0.4);
        ink = focused ? white : ink;
        alpha = 1;
        if (self->first_digit >= 0) {
            g_autofree char *text = g_strdup_printf("%X_", (guint)self->first_digit);
            g_object_unref(digits);
            digits = gtk_widget_create_pango_layout(self->area, text);
        }
    }
    show_text(cr, digits, hex_x(self, column), y, ink, alpha);
    show_text(cr, self->glyphs[value], glyph_x(self, column), y, ink,
              self->characters[value] != 0 ? alpha : 0.4);
}

static gboolean on_draw(B65HexView *self, cairo_t *cr)
{
    GdkRectangle clip;
    gdk_cairo_get_clip_rectangle(cr, &clip);
    gtk_render_background(gtk_widget_get_style_context(self->area), cr, clip.x, clip.y, clip.width,
                          clip.height);
    GdkRGBA ink = b65_text_colour(self->area);
    g_autoptr(PangoLayout) label = gtk_widget_create_pango_layout(self->area, NULL);
    for (int row = clip.y / self->row_height; row * self->row_height < clip.y + clip.height;
         row++) {
        guint offset = (top_row(self) + (guint)row) * self->columns;
        int y = row * self->row_height;
        if (offset >= self->size)
            break;
        if (!cairo_in_clip(cr, clip.x, MAX(y, clip.y)))
            continue;
        char text[32];
        g_snprintf(text, sizeof text, "%04X %5u", self->base + offset, self->base + offset);
        pango_layout_set_text(label, text, -1);
        show_text(cr, label, B65_SPACING, y, ink, 0.6);
        for (guint end = MIN(offset + self->columns, self->size); offset < end; offset++)
            draw_byte(self, cr, offset, y, ink);
    }
    return GDK_EVENT_PROPAGATE;
}

static void redraw_row_of(B65HexView *self, guint offset)
{
    int row = (int)(offset / self->columns) - (int)top_row(self);
    gtk_widget_queue_draw_area(self->area, 0, row * self->row_height,
                               gtk_widget_get_allocated_width(self->area), self->row_height);
}

/* The cursor */

static void describe_cursor(B65HexView *self)
{
    guint address = self->base + self->cursor, value = self->bytes[self->cursor];
    g_autofree char *text =
        g_strdup_printf(_("$%04X (%u) holds $%02X (%u)"), address, address, value, value);
    atk_object_set_description(gtk_widget_get_accessible(self->area), text);
}

void b65_hex_view_set_cursor(B65HexView *self, guint address)
{
    self->wanted = address;
    self->first_digit = -1;
    if (self->size > 0) {
        self->cursor = CLAMP(address, self->base, self->base + self->size - 1) - self->base;
        describe_cursor(self);
    }
    reveal_cursor(self);
    gtk_widget_queue_draw(self->area);
}

static void move_cursor(B65HexView *self, int distance)
{
    int offset = CLAMP((int)self->cursor + distance, 0, (int)self->size - 1);
    b65_hex_view_set_cursor(self, self->base + (guint)offset);
    g_signal_emit_by_name(self, "cursor-moved", self->wanted);
}

static void edit(B65HexView *self, int value)
{
    self->bytes[self->cursor] = (guint8)value;
    describe_cursor(self);
    redraw_row_of(self, self->cursor);
    g_signal_emit_by_name(self, "edited", self->base + self->cursor, (guint)(guint8)value);
}

static gboolean type_character(B65HexView *self, gunichar character)
{
    int digit = g_unichar_xdigit_value(character);
    if (character == '+' || character == '-') {
        edit(self, self->bytes[self->cursor] + (character == '+' ? 1 : -1));
    } else if (digit >= 0 && self->first_digit < 0) {
        self->first_digit = digit;
        reveal_cursor(self);
        redraw_row_of(self, self->cursor);
    } else if (digit >= 0) {
        edit(self, self->first_digit << 4 | digit);
        move_cursor(self, 1);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static gboolean on_key_press(B65HexView *self, GdkEventKey *event)
{
    gboolean control = (event->state & GDK_CONTROL_MASK) != 0;
    int columns = (int)self->columns, column = (int)self->cursor % columns;
    const struct {
        guint keyval;
        int distance;
    } moves[] = {
        {GDK_KEY_Left, -1},
        {GDK_KEY_Right, 1},
        {GDK_KEY_Up, -columns},
        {GDK_KEY_Down, columns},
        {GDK_KEY_Page_Up, -columns * (int)page_rows(self)},
        {GDK_KEY_Page_Down, columns * (int)page_rows(self)},
        {GDK_KEY_Home, control ? -(int)self->size : -column},
        {GDK_KEY_End, control ? (int)self->size : columns - 1 - column},
        {GDK_KEY_Escape, 0},
        {GDK_KEY_BackSpace, self->first_digit >= 0 ? 0 : -1},
    };
    if (self->size == 0 || event->state & GDK_MOD1_MASK)
        return GDK_EVENT_PROPAGATE;
    if (control && event->keyval != GDK_KEY_Home && event->keyval != GDK_KEY_End)
        return GDK_EVENT_PROPAGATE;
    for (gsize i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (moves[i].keyval == event->keyval) {
            move_cursor(self, moves[i].distance);
            return GDK_EVENT_STOP;
        }
    }
    return self->editable && type_character(self, gdk_keyval_to_unicode(event->keyval));
}

static gboolean on_button_press(B65HexView *self, GdkEventButton *event)
{
    gtk_widget_grab_focus(self->area);
    double column = event->x >= glyph_x(self, 0)
                        ? (event->x - glyph_x(self, 0)) / self->char_width
                        : (event->x - hex_x(self, 0)) / (BYTE_CHARS * self->char_width);
    guint row = top_row(self) + (guint)(MAX(event->y, 0) / self->row_height);
    guint offset = row * self->columns + (guint)CLAMP(column, 0, self->columns - 1);
    if (offset < self->size)
        move_cursor(self, (int)offset - (int)self->cursor);
    return event->button == GDK_BUTTON_PRIMARY; /* the owner may have a menu */
}

static gboolean on_scroll(B65HexView *self, GdkEventScroll *event)
{
    double rows = event->direction == GDK_SCROLL_UP     ? -1
                  : event->direction == GDK_SCROLL_DOWN ? 1
                                                        : event->delta_y;
    gtk_adjustment_set_value(self->scroll,
                             gtk_adjustment_get_value(self->scroll) + rows * WHEEL_ROWS);
    return GDK_EVENT_STOP;
}

static gboolean on_focus_change(B65HexView *self)
{
    self->first_digit = -1;
    gtk_widget_queue_draw(self->area);
    return GDK_EVENT_PROPAGATE;
}

/* Contents */

static void set_range(B65HexView *self, guint base, const guint8 *bytes, guint size)
{
    g_free(self->bytes);
    g_free(self->glow);
    self->bytes = g_memdup2(bytes, size);
    self->glow = g_malloc0(size);
    self->base = base;
    self->size = size;
    fit_columns(self);
    b65_hex_view_set_cursor(self, self->wanted);
}

void b65_hex_view_set_bytes(B65HexView *self, guint base, const guint8 *bytes, gsize size)
{
    if (base != self->base || size != self->size)
        set_range(self, base, bytes, (guint)size);
    if (size == 0)
        return;

    guint first = top_row(self) * self->columns;
    guint end = MIN(first + (page_rows(self) + 1) * self->columns, self->size);
    for (guint offset = first; offset < end; offset++) {
        if (bytes[offset] != self->bytes[offset])
            self->glow[offset] = GLOW_UPDATES;
        else if (self->glow[offset] == 0 || --self->glow[offset] % GLOW_STEP != 0)
            continue;
        redraw_row_of(self, offset);
    }
    gboolean cursor_changed = bytes[self->cursor] != self->bytes[self->cursor];
    memcpy(self->bytes, bytes, size);
    if (cursor_changed)
        describe_cursor(self);
}

void b65_hex_view_set_characters(B65HexView *self, const gunichar table[256])
{
    for (gunichar value = 0; value < VALUES; value++) {
        gunichar character = table != NULL ? table[value] : g_ascii_isprint(value) ? value : 0;
        self->characters[value] = g_unichar_isprint(character) ? character : 0;
    }
    forget_layouts(self);
    gtk_widget_queue_draw(self->area);
}

void b65_hex_view_set_editable(B65HexView *self, gboolean editable)
{
    self->editable = editable;
}

guint b65_hex_view_get_cursor(B65HexView *self)
{
    return self->base + self->cursor;
}

void b65_hex_view_set_highlight(B65HexView *self, guint first, guint last)
{
    self->highlight_first = first;
    self->highlight_last = last;
    gtk_widget_queue_draw(self->area);
}

static void grab_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(B65_HEX_VIEW(widget)->area);
}

static void finalize(GObject *object)
{
    B65HexView *self = B65_HEX_VIEW(object);
    forget_layouts(self);
    g_free(self->bytes);
    g_free(self->glow);
    G_OBJECT_CLASS(b65_hex_view_parent_class)->finalize(object);
}

static void b65_hex_view_class_init(B65HexViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GTK_WIDGET_CLASS(klass)->grab_focus = grab_focus;
    g_signal_new("edited", B65_TYPE_HEX_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 2, G_TYPE_UINT, G_TYPE_UINT);
    g_signal_new("cursor-moved", B65_TYPE_HEX_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void b65_hex_view_init(B65HexView *self)
{
    self->columns = MIN_COLUMNS;
    self->first_digit = -1;
    self->highlight_first = 1;
    self->editable = TRUE;
    self->scroll = gtk_adjustment_new(0, 0, 0, 1, 1, 1);
    self->area = g_object_new(GTK_TYPE_DRAWING_AREA, "can-focus", TRUE, "expand", TRUE, NULL);
    b65_add_class(self->area, "hex-view");
    b65_add_class(self->area, GTK_STYLE_CLASS_VIEW);
    b65_add_class(self->area, GTK_STYLE_CLASS_MONOSPACE);
    gtk_widget_add_events(self->area,
                          GDK_BUTTON_PRESS_MASK | GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK);
    gtk_container_add(GTK_CONTAINER(self), self->area);
    gtk_container_add(GTK_CONTAINER(self),
                      gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, self->scroll));
    gtk_widget_show_all(GTK_WIDGET(self));
    b65_hex_view_set_characters(self, NULL);
    measure_font(self);

    g_object_connect(
        self->area, "swapped-signal::draw", on_draw, self, "swapped-signal::style-updated",
        measure_font, self, "swapped-signal::size-allocate", fit_columns, self,
        "swapped-signal::key-press-event", on_key_press, self, "swapped-signal::button-press-event",
        on_button_press, self, "swapped-signal::scroll-event", on_scroll, self,
        "swapped-signal::focus-in-event", on_focus_change, self, "swapped-signal::focus-out-event",
        on_focus_change, self, NULL);
    g_signal_connect_object(self->scroll, "value-changed", G_CALLBACK(gtk_widget_queue_draw),
                            self->area, G_CONNECT_SWAPPED);
}

GtkWidget *b65_hex_view_new(const char *name)
{
    B65HexView *self = g_object_new(B65_TYPE_HEX_VIEW, NULL);
    b65_set_accessible_name(self->area, name);
    return GTK_WIDGET(self);
}
