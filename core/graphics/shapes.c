#include "graphics/shapes.h"

#include "graphics/clip.h"

B65Rect b65_rect_between(B65Point a, B65Point b)
{
    return (B65Rect){MIN(a.x, b.x), MIN(a.y, b.y), ABS(a.x - b.x) + 1, ABS(a.y - b.y) + 1};
}

static void mark(const B65Brush *brush, int x, int y)
{
    if (b65_rect_contains(brush->within, x, y))
        b65_surface_set(&brush->surface, x, y, brush->value);
}

static void plot(const B65Brush *brush, int x, int y)
{
    const int opposite_x = brush->surface.width - 1 - x, opposite_y = brush->surface.height - 1 - y;

    mark(brush, x, y);
    if (brush->mirror_x)
        mark(brush, opposite_x, y);
    if (brush->mirror_y)
        mark(brush, x, opposite_y);
    if (brush->mirror_x && brush->mirror_y)
        mark(brush, opposite_x, opposite_y);
}

/* `step` of `steps` along `distance`, to the nearest whole number. */
static int part_way(int distance, int step, int steps)
{
    return (2 * distance * step + (distance < 0 ? -steps : steps)) / (2 * steps);
}

void b65_draw_line(const B65Brush *brush, B65Point from, B65Point to)
{
    const int dx = to.x - from.x, dy = to.y - from.y;
    const int steps = MAX(MAX(ABS(dx), ABS(dy)), 1);

    for (int step = 0; step <= steps; step++)
        plot(brush, from.x + part_way(dx, step, steps), from.y + part_way(dy, step, steps));
}

typedef gboolean (*ShapeTest)(B65Rect rect, int x, int y);

/* The outline of a shape is those of its points that have a neighbour outside it. */
static void draw_shape(const B65Brush *brush, B65Rect rect, gboolean filled, ShapeTest inside)
{
    const int right = MIN(rect.x + rect.width, brush->surface.width);
    const int bottom = MIN(rect.y + rect.height, brush->surface.height);

    for (int y = MAX(rect.y, 0); y < bottom; y++) {
        for (int x = MAX(rect.x, 0); x < right; x++) {
            if (inside(rect, x, y) &&
                (filled || !inside(rect, x - 1, y) || !inside(rect, x + 1, y) ||
                 !inside(rect, x, y - 1) || !inside(rect, x, y + 1)))
                plot(brush, x, y);
        }
    }
}

void b65_draw_rectangle(const B65Brush *brush, B65Rect rect, gboolean filled)
{
    draw_shape(brush, rect, filled, b65_rect_contains);
}

static gboolean ellipse_contains(B65Rect rect, int x, int y)
{
    /* In half pixels. A slightly smaller radius rounds off the corners of small circles. */
    const int dx = 2 * (x - rect.x) + 1 - rect.width, dy = 2 * (y - rect.y) + 1 - rect.height;
    const double u = dx / (rect.width - 0.25), v = dy / (rect.height - 0.25);

    /* The axes count as inside, so that a thin ellipse still reaches all four sides. */
    return b65_rect_contains(rect, x, y) && (u * u + v * v <= 1 || ABS(dx) <= 1 || ABS(dy) <= 1);
}

void b65_draw_ellipse(const B65Brush *brush, B65Rect rect, gboolean filled)
{
    draw_shape(brush, rect, filled, ellipse_contains);
}

void b65_draw_fill(const B65Brush *brush, B65Point start)
{
    const B65Rect bounds = b65_surface_bounds(&brush->surface);
    const guint32 target = b65_surface_get(&brush->surface, start.x, start.y);
    /* A copy, since a tile can show one character twice and so change under the fill. */
    g_autoptr(B65Clip) before = b65_clip_take(&brush->surface, bounds);
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(B65Point));

    g_array_append_val(pending, start);
    while (pending->len > 0) {
        const B65Point at = g_array_index(pending, B65Point, pending->len - 1);
        g_array_set_size(pending, pending->len - 1);
        if (!b65_rect_contains(bounds, at.x, at.y) ||
            !b65_rect_contains(brush->within, at.x, at.y) ||
            before->values[at.y * bounds.width + at.x] != target)
            continue;

        const B65Point neighbours[] = {
            {at.x - 1, at.y}, {at.x + 1, at.y}, {at.x, at.y - 1}, {at.x, at.y + 1}};
        before->values[at.y * bounds.width + at.x] = ~target;
        plot(brush, at.x, at.y);
        g_array_append_vals(pending, neighbours, G_N_ELEMENTS(neighbours));
    }
}
