#include "panels/media/directory-view.h"

#include "formats/basic/petscii.h"
#include "panels/media/machine-font.h"
#include "widgets/controls.h"

#define COLUMNS   29
#define REVERSED  0x80
#define MAX_SCALE 2

static guint8 screen_code(guint8 petscii)
{
    static const guint8 bases[] = {0x80, 0x20, 0x00, 0x40, 0xC0, 0x60, 0x40, 0x60};
    return bases[petscii >> 5] | (petscii & 0x1F);
}

static cairo_surface_t *render(const GString *line, const guint8 *font, gsize reversed_from)
{
    cairo_surface_t *mask =
        cairo_image_surface_create(CAIRO_FORMAT_A8, COLUMNS * B65_GLYPH_SIZE, B65_GLYPH_SIZE);
    guint8 *pixels = cairo_image_surface_get_data(mask);
    const gsize stride = (gsize)cairo_image_surface_get_stride(mask);
    for (gsize x = 0; x < MIN(line->len, COLUMNS) * B65_GLYPH_SIZE; x++) {
        const gsize column = x / B65_GLYPH_SIZE;
        const gsize code =
            screen_code((guint8)line->str[column]) ^ (column >= reversed_from ? REVERSED : 0U);
        for (gsize y = 0; y < B65_GLYPH_SIZE; y++)
            pixels[y * stride + x] =
                font[code * B65_GLYPH_SIZE + y] << x % B65_GLYPH_SIZE & 0x80 ? 0xFF : 0;
    }
    cairo_surface_mark_dirty(mask);
    return mask;
}

/* Rows touch, so that pictures in a directory join up. */
static gboolean draw(GtkWidget *area, cairo_t *cr, cairo_surface_t *mask)
{
    const double across = gtk_widget_get_allocated_width(area) / (double)(COLUMNS * B65_GLYPH_SIZE);
    const GdkRGBA ink = b65_text_colour(area);
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(mask);
    cairo_pattern_set_filter(pattern, CAIRO_FILTER_NEAREST);
    gdk_cairo_set_source_rgba(cr, &ink);
    cairo_scale(cr, across >= MAX_SCALE ? MAX_SCALE : 1, MAX_SCALE);
    cairo_mask(cr, pattern);
    cairo_pattern_destroy(pattern);
    return GDK_EVENT_PROPAGATE;
}

static char *spoken(const GString *line)
{
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < line->len; i++) {
        const gunichar shown = b65_petscii_to_unicode((guint8)line->str[i], FALSE);
        g_string_append_unichar(text, shown ? shown : '?');
    }
    return g_strstrip(g_string_free(text, FALSE));
}

static GtkListBoxRow *add_row(GtkListBox *list, const GString *line, GBytes *font,
                              gsize reversed_from)
{
    g_autofree char *text = spoken(line);
    GtkWidget *row = gtk_list_box_row_new();
    GtkWidget *content = font ? gtk_drawing_area_new() : b65_label_new(text, "monospace");
    if (font) {
        cairo_surface_t *mask = render(line, g_bytes_get_data(font, NULL), reversed_from);
        g_object_set_data_full(G_OBJECT(content), "mask", mask,
                               (GDestroyNotify)cairo_surface_destroy);
        g_signal_connect(content, "draw", G_CALLBACK(draw), mask);
        gtk_widget_set_size_request(content, COLUMNS * B65_GLYPH_SIZE, B65_GLYPH_SIZE * MAX_SCALE);
    }
    gtk_widget_set_margin_start(content, B65_SPACING);
    b65_set_accessible_name(row, text);
    gtk_container_add(GTK_CONTAINER(row), content);
    gtk_widget_show_all(row);
    gtk_container_add(GTK_CONTAINER(list), row);
    return GTK_LIST_BOX_ROW(row);
}

static void append_name(GString *line, const B65Name *name)
{
    g_string_append_c(line, '"');
    g_string_append_len(line, (const char *)name->text, name->length);
    g_string_append_printf(line, "\"%*s", B65_NAME_SIZE - name->length, "");
}

void b65_directory_view_fill(GtkListBox *list, const B65Catalogue *catalogue, GBytes *font)
{
    b65_container_clear(GTK_WIDGET(list));
    g_autoptr(GString) line = g_string_new("0 ");
    const gsize number_length = line->len;
    B65Name padded = {.length = B65_NAME_SIZE};
    b65_name_store(&catalogue->title, padded.text, ' ');
    append_name(line, &padded);
    g_string_append_c(line, ' ');
    g_string_append_len(line, (const char *)catalogue->id, sizeof catalogue->id);
    GtkListBoxRow *title = add_row(list, line, font, number_length);
    gtk_list_box_row_set_selectable(title, FALSE);
    gtk_list_box_row_set_activatable(title, FALSE);
    gtk_widget_set_visible(GTK_WIDGET(title), catalogue->format != B65_MEDIUM_TAP);

    for (guint i = 0; i < catalogue->entries->len; i++) {
        const B65Entry *entry = b65_catalogue_entry(catalogue, i);
        g_string_printf(line, "%-4u ", entry->blocks);
        append_name(line, &entry->name);
        g_string_append_printf(line, "%c%s%c", entry->unclosed ? '*' : ' ',
                               b65_entry_type_name(entry->type), entry->locked ? '<' : ' ');
        gtk_list_box_row_set_activatable(add_row(list, line, font, COLUMNS),
                                         entry->type == B65_ENTRY_PRG);
    }
}
