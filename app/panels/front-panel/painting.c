#include "painting.h"
#include "widgets/controls.h"

#define BOARD_GREEN 0x1B4A38
#define SILK_WHITE  0xE8F0E4
#define GLASS_RED   0x1A0605
#define METAL       0xC9CDD2
#define FOCUS_AMBER 0xFFC247
#define BLACK       0x000000
#define WHITE       0xFFFFFF

#define SEGMENTS 7
#define SLANT    0.09
#define UNLIT    0.09 /* a dark segment still shows through the glass */

static double channel(guint32 rgb, int shift)
{
    return (rgb >> shift & 0xFF) / 255.0;
}

/* From `top` times the colour down to `bottom` times it. */
static void set_shading(cairo_t *cr, guint32 rgb, double height, double top, double bottom)
{
    cairo_pattern_t *shading = cairo_pattern_create_linear(0, 0, 0, height);
    for (int stop = 0; stop < 2; stop++) {
        const double light = stop ? bottom : top;
        cairo_pattern_add_color_stop_rgb(shading, stop, light * channel(rgb, 16),
                                         light * channel(rgb, 8), light * channel(rgb, 0));
    }
    cairo_set_source(cr, shading);
    cairo_pattern_destroy(shading);
}

static void rounded(cairo_t *cr, double x, double y, double width, double height, double radius)
{
    cairo_new_sub_path(cr);
    cairo_arc(cr, x + width - radius, y + radius, radius, -G_PI_2, 0);
    cairo_arc(cr, x + width - radius, y + height - radius, radius, 0, G_PI_2);
    cairo_arc(cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
    cairo_arc(cr, x + radius, y + radius, radius, G_PI, G_PI + G_PI_2);
    cairo_close_path(cr);
}

/* Centred on (x, y), and no wider than `room`. It is laid out in pixels, to be sharp. */
static void print(cairo_t *cr, const char *text, double x, double y, double size, double room)
{
    if (!text)
        return;
    double unit = 1, unused = 0;
    cairo_user_to_device_distance(cr, &unit, &unused);
    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_scale(cr, 1 / unit, 1 / unit);
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Sans Bold");
    pango_layout_set_text(layout, text, -1);
    int width = 0, height = 0;
    for (int attempt = 0; attempt == 0 || (attempt == 1 && width > room * unit); attempt++) {
        size *= attempt ? room * unit / width : 1;
        pango_font_description_set_absolute_size(font, MAX(size * unit, 1) * PANGO_SCALE);
        pango_layout_set_font_description(layout, font);
        pango_layout_get_pixel_size(layout, &width, &height);
    }
    cairo_move_to(cr, -width / 2.0, -height / 2.0);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
    cairo_restore(cr);
}

void b65_paint_board(cairo_t *cr, double width, double height)
{
    rounded(cr, 0, 0, width, height, 0.18);
    set_shading(cr, BOARD_GREEN, height, 1.15, 0.85);
    cairo_fill(cr);
}

/* A bar with pointed ends, between two corners of the figure 8. */
static void segment(cairo_t *cr, int index, double width, double height)
{
    static const guint8 ends[SEGMENTS][4] = {
        {0, 0, 1, 0}, {1, 0, 1, 1}, {1, 1, 1, 2}, {0, 2, 1, 2},
        {0, 1, 0, 2}, {0, 0, 0, 1}, {0, 1, 1, 1},
    };
    const guint8 *end = ends[index];
    const double half = 0.075 * width, gap = 0.3 * half, margin = 0.18 * width;
    const double across = width - 2 * margin, down = height / 2 - half;
    const double length = end[1] == end[3] ? across : down;
    cairo_save(cr);
    cairo_transform(cr, &(cairo_matrix_t){1, 0, -SLANT, 1, SLANT * height / 2, 0});
    cairo_translate(cr, margin + end[0] * across, half + end[1] * down);
    cairo_rotate(cr, end[1] == end[3] ? 0 : G_PI_2);
    cairo_move_to(cr, gap, 0);
    cairo_line_to(cr, gap + half, -half);
    cairo_line_to(cr, length - gap - half, -half);
    cairo_line_to(cr, length - gap, 0);
    cairo_line_to(cr, length - gap - half, half);
    cairo_line_to(cr, gap + half, half);
    cairo_close_path(cr);
    cairo_restore(cr);
}

/* Fills the path as a light, with a halo. */
static void glow(cairo_t *cr, guint32 rgb, double brightness)
{
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cr, 0.09);
    b65_cairo_set_rgb(cr, rgb, 0.2 * brightness);
    cairo_stroke_preserve(cr);
    b65_cairo_set_rgb(cr, rgb, UNLIT + (1 - UNLIT) * brightness);
    cairo_fill(cr);
}

void b65_paint_fixture(cairo_t *cr, const b65_part_t *part, const float *lights)
{
    const double width = part->width, height = part->height;
    if (part->kind == B65_PART_WINDOW) {
        rounded(cr, 0, 0, width, height, 0.1);
        set_shading(cr, GLASS_RED, height, 0.6, 1.4);
        cairo_fill(cr);
    } else if (part->kind == B65_PART_DIGIT) {
        for (int i = 0; i < SEGMENTS; i++) {
            segment(cr, i, width, height);
            glow(cr, part->rgb, lights[(part->light + (guint)i) % B65_MAX_LIGHTS]);
        }
    } else if (part->kind == B65_PART_LAMP) {
        cairo_arc(cr, width / 2, height / 2, width / 2, 0, 2 * G_PI);
        b65_cairo_set_rgb(cr, GLASS_RED, 1);
        cairo_fill_preserve(cr);
        glow(cr, part->rgb, 0.2 + 0.8 * lights[part->light % B65_MAX_LIGHTS]);
    } else {
        b65_cairo_set_rgb(cr, SILK_WHITE, 0.75);
        print(cr, part->legend, width / 2, height / 2 - 0.11, 0.24, width);
        print(cr, part->second_legend, width / 2, height / 2 + 0.13, 0.17, width);
    }
}

static void paint_key(cairo_t *cr, const b65_part_t *part, gboolean down, gboolean hovered)
{
    const double gap = 0.04, depth = 0.08, sunk = down ? 0.06 : 0;
    const double width = part->width - 2 * gap, height = part->height - 2 * gap;
    rounded(cr, gap, gap + sunk, width, height - sunk, 0.1);
    set_shading(cr, part->rgb, height, 0.6, 0.5);
    cairo_fill(cr);
    rounded(cr, gap, gap + sunk, width, height - depth, 0.1);
    const double light = down ? 0.85 : hovered ? 1.07 : 1;
    set_shading(cr, part->rgb, height, 1.04 * light, 0.9 * light);
    cairo_fill(cr);

    const gboolean dark_cap = channel(part->rgb, 8) < 0.45;
    const double middle = part->width / 2, bottom = gap + sunk + height - depth;
    b65_cairo_set_rgb(cr, dark_cap ? WHITE : BLACK, 0.85);
    print(cr, part->legend, middle, gap + sunk + (part->second_legend ? 0.3 : 0.42), 0.38,
          0.85 * width);
    print(cr, part->second_legend, middle, bottom - 0.19, 0.19, 0.92 * width);
}

static void paint_switch(cairo_t *cr, const b65_part_t *part, gboolean on, gboolean hovered)
{
    const double middle = part->width / 2, slot = 0.34, travel = part->height - 0.34;
    rounded(cr, middle - slot / 2, 0.04, slot, travel, 0.08);
    b65_cairo_set_rgb(cr, BLACK, 0.65);
    cairo_fill(cr);
    rounded(cr, middle - slot / 2 + 0.03, on ? 0.07 : 0.01 + travel / 2, slot - 0.06, travel / 2,
            0.06);
    b65_cairo_set_rgb(cr, on ? FOCUS_AMBER : METAL, hovered ? 1 : 0.9);
    cairo_fill(cr);
    b65_cairo_set_rgb(cr, SILK_WHITE, 0.9);
    print(cr, part->legend, middle, part->height - 0.14, 0.2, part->width);
}

void b65_paint_control(cairo_t *cr, const b65_part_t *part, gboolean active, GtkStateFlags state)
{
    (part->kind == B65_PART_KEY ? paint_key : paint_switch)(cr, part, active,
                                                            (state & GTK_STATE_FLAG_PRELIGHT) != 0);
    if (state & GTK_STATE_FLAG_FOCUSED) {
        rounded(cr, 0.03, 0.03, part->width - 0.06, part->height - 0.06, 0.1);
        cairo_set_line_width(cr, 0.05);
        b65_cairo_set_rgb(cr, FOCUS_AMBER, 1);
        cairo_stroke(cr);
    }
}
