#include "panels/media/paper.h"

#include <cairo-pdf.h>
#include <pango/pangocairo.h>

/* In points. */
#define PAGE_WIDTH     595
#define PAGE_HEIGHT    842
#define MARGIN         56
#define LINE_HEIGHT    12
#define LINES_PER_PAGE 60
#define FONT           "Monospace 10px"

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *b65_paper_to_pdf(const char *text)
{
    GByteArray *pdf = g_byte_array_new();
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append, pdf, PAGE_WIDTH, PAGE_HEIGHT);
    cairo_t *cr = cairo_create(surface);
    PangoLayout *layout = pango_cairo_create_layout(cr);
    PangoFontDescription *font = pango_font_description_from_string(FONT);
    pango_layout_set_font_description(layout, font);

    for (int line = 0; *text;) {
        const size_t length = strcspn(text, "\n\f");
        pango_layout_set_text(layout, text, (int)length);
        cairo_move_to(cr, MARGIN, MARGIN + line * LINE_HEIGHT);
        pango_cairo_show_layout(cr, layout);
        if (++line == LINES_PER_PAGE || text[length] == '\f') {
            cairo_show_page(cr);
            line = 0;
        }
        text += length + (text[length] != '\0');
    }

    pango_font_description_free(font);
    g_object_unref(layout);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return g_byte_array_free_to_bytes(pdf);
}
