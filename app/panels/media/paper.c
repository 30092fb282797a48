#include "panels/media/paper.h"

#include <cairo-pdf.h>
#include <math.h>

#include "formats/media/printout.h"
#include "panels/media/machine-font.h"
#include "widgets/controls.h"

/* In the printer's dots, which in the PDF are points. */
#define PAGE_WIDTH  595
#define PAGE_HEIGHT 842
#define MARGIN      56
#define LINE_HEIGHT 12
#define DOTS_TOP    2 /* in a line, to stand level with capitals */
#define FONT        "Monospace 10px"

typedef enum {
    RUN_LETTERS,
    RUN_GRAPHICS,
    RUN_DOTS,
    RUN_LINE_END,
} RunKind;

/* Characters in a row that are all of one kind. */
typedef struct {
    RunKind kind;
    const char *start, *end;
    guint width, height; /* in dots */
} Run;

static RunKind kind_of(gunichar character, GBytes *font)
{
    if (character == '\n' || character == '\f')
        return RUN_LINE_END;
    if (b65_is_dots(character))
        return RUN_DOTS;
    return b65_machine_font_graphic(font, character) ? RUN_GRAPHICS : RUN_LETTERS;
}

static Run take_run(const char **text, GBytes *font)
{
    Run run = {kind_of(g_utf8_get_char(*text), font), *text};
    run.height = run.kind == RUN_DOTS ? B65_NEEDLES : LINE_HEIGHT;
    do {
        run.width += run.kind == RUN_DOTS ? 1 : B65_DOTS_PER_LETTER;
        *text = g_utf8_next_char(*text);
    } while (**text && run.kind != RUN_LINE_END && run.width < PAGE_WIDTH &&
             kind_of(g_utf8_get_char(*text), font) == run.kind);
    run.end = *text;
    return run;
}

static void trace_dots(cairo_t *cr, guint needles, double x)
{
    for (guint y = 0; y < B65_NEEDLES; y++) {
        if (needles >> y & 1)
            cairo_rectangle(cr, x, y, 1, 1);
    }
}

/* It fills its whole cell, so that frames and pictures join up. */
static void trace_glyph(cairo_t *cr, const guint8 *glyph, double x)
{
    const double wide = (double)B65_DOTS_PER_LETTER / B65_GLYPH_SIZE;
    const double high = (double)LINE_HEIGHT / B65_GLYPH_SIZE;
    for (guint row = 0; row < B65_GLYPH_SIZE; row++) {
        for (guint column = 0; column < B65_GLYPH_SIZE; column++) {
            if (glyph[row] << column & 0x80)
                cairo_rectangle(cr, x + column * wide, row * high, wide, high);
        }
    }
}

static void draw_run(cairo_t *cr, const Run *run, GBytes *font)
{
    guint place = 0;
    for (const char *at = run->start; at < run->end; at = g_utf8_next_char(at), place++) {
        const gunichar character = g_utf8_get_char(at);
        if (run->kind == RUN_DOTS)
            trace_dots(cr, character - B65_DOTS, place);
        else
            trace_glyph(cr, b65_machine_font_graphic(font, character), place * B65_DOTS_PER_LETTER);
    }
    cairo_fill(cr);
}

/* On screen */

typedef struct {
    GtkTextBuffer *buffer;
    GtkTextTag *picture, *low;     /* the second is for what must not make a line higher */
    int letter_width, line_height; /* in pixels */
    GdkRGBA ink;
} Sheet;

static GtkTextTag *find_tag(GtkTextBuffer *buffer, const char *name, const char *key, int value)
{
    GtkTextTag *tag = gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), name);
    return tag ? tag : gtk_text_buffer_create_tag(buffer, name, key, value, NULL);
}

static Sheet sheet_of(GtkTextView *view)
{
    Sheet sheet = {gtk_text_view_get_buffer(view), .ink = b65_text_colour(GTK_WIDGET(view))};
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(view), "M");
    pango_layout_get_pixel_size(layout, &sheet.letter_width, &sheet.line_height);
    const int descent = sheet.line_height * PANGO_SCALE - pango_layout_get_baseline(layout);
    sheet.picture = find_tag(sheet.buffer, "picture", "rise", -descent);
    sheet.low = find_tag(sheet.buffer, "low", "size", PANGO_SCALE);
    return sheet;
}

static GdkPixbuf *render_run(const Sheet *sheet, const Run *run, GBytes *font)
{
    const double zoom = (double)sheet->letter_width / B65_DOTS_PER_LETTER;
    const int width = (int)MAX(lround(run->width * zoom), 1);
    const int height =
        run->kind == RUN_DOTS ? (int)MAX(lround(run->height * zoom), 1) : sheet->line_height;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cr = cairo_create(surface);
    gdk_cairo_set_source_rgba(cr, &sheet->ink);
    cairo_scale(cr, (double)width / run->width, (double)height / run->height);
    draw_run(cr, run, font);
    GdkPixbuf *picture = gdk_pixbuf_get_from_surface(surface, 0, 0, width, height);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return picture;
}

static void append_run(const Sheet *sheet, const Run *run, GBytes *font)
{
    GtkTextIter end;
    gtk_text_buffer_get_end_iter(sheet->buffer, &end);
    GtkTextIter last = end;
    const gboolean follows_dots = gtk_text_iter_backward_char(&last) &&
                                  gtk_text_iter_get_pixbuf(&last) &&
                                  gtk_text_iter_has_tag(&last, sheet->low);
    if (run->kind == RUN_LETTERS || run->kind == RUN_LINE_END) {
        gtk_text_buffer_insert_with_tags(
            sheet->buffer, &end, run->start, (int)(run->end - run->start),
            run->kind == RUN_LINE_END && follows_dots ? sheet->low : NULL, NULL);
        return;
    }
    g_autoptr(GdkPixbuf) picture = render_run(sheet, run, font);
    gtk_text_buffer_insert_pixbuf(sheet->buffer, &end, picture);
    last = end;
    gtk_text_iter_backward_char(&last);
    gtk_text_buffer_apply_tag(sheet->buffer, run->kind == RUN_DOTS ? sheet->low : sheet->picture,
                              &last, &end);
}

void b65_paper_append(GtkTextView *view, const char *text, GBytes *font)
{
    const Sheet sheet = sheet_of(view);
    while (*text) {
        const Run run = take_run(&text, font);
        append_run(&sheet, &run, font);
    }
}

/* As a PDF */

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static void print_run(cairo_t *cr, PangoLayout *layout, const Run *run, GBytes *font)
{
    if (run->kind != RUN_LETTERS) {
        draw_run(cr, run, font);
        return;
    }
    pango_layout_set_text(layout, run->start, (int)(run->end - run->start));
    cairo_move_to(cr, 0, 0);
    pango_cairo_show_layout(cr, layout);
}

static void print_pages(cairo_t *cr, PangoLayout *layout, const char *text, GBytes *font)
{
    guint x = MARGIN, y = MARGIN, line_height = LINE_HEIGHT;
    while (*text) {
        const Run run = take_run(&text, font);
        if (run.kind != RUN_LINE_END) {
            cairo_identity_matrix(cr);
            cairo_translate(cr, x, run.kind == RUN_DOTS ? y + DOTS_TOP : y);
            print_run(cr, layout, &run, font);
            x += run.width;
            line_height = run.height;
            continue;
        }
        x = MARGIN;
        y += line_height;
        line_height = LINE_HEIGHT;
        if (y + LINE_HEIGHT > PAGE_HEIGHT - MARGIN || *run.start == '\f') {
            cairo_show_page(cr);
            y = MARGIN;
        }
    }
}

GBytes *b65_paper_to_pdf(const char *text, GBytes *font)
{
    GByteArray *pdf = g_byte_array_new();
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append_bytes, pdf, PAGE_WIDTH, PAGE_HEIGHT);
    cairo_t *cr = cairo_create(surface);
    PangoLayout *layout = pango_cairo_create_layout(cr);
    PangoFontDescription *letters = pango_font_description_from_string(FONT);
    pango_layout_set_font_description(layout, letters);
    print_pages(cr, layout, text, font);

    pango_font_description_free(letters);
    g_object_unref(layout);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return g_byte_array_free_to_bytes(pdf);
}
