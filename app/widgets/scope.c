#include "widgets/scope.h"

#include <math.h>

#include "widgets/controls.h"

#define MIN_WIDTH   60
#define MIN_HEIGHT  32
#define MARGIN      3
#define PLATE_ALPHA 0.06
#define AXIS_ALPHA  0.15

struct _B65Scope {
    GtkDrawingArea parent;
    GArray *samples;
    GdkRGBA colour; /* transparent for the theme's */
};

G_DEFINE_FINAL_TYPE(B65Scope, b65_scope, GTK_TYPE_DRAWING_AREA)

void b65_plot_draw_plate(GtkWidget *widget, cairo_t *cr)
{
    const GdkRGBA ink = b65_text_colour(widget);
    cairo_set_source_rgba(cr, ink.red, ink.green, ink.blue, PLATE_ALPHA);
    cairo_paint(cr);
}

/* A bar from the lowest to the highest sample of each column is far cheaper than a stroked line,
 * and does not alias. Each takes in the next column's first sample, so that they join. */
static void draw_trace(const B65Scope *self, cairo_t *cr, int columns, double scale, double height)
{
    const float *samples = (const float *)self->samples->data;
    const gsize last = self->samples->len - 1;
    const double reach = (height / 2 - MARGIN) * scale;
    for (int x = 0; x < columns; x++) {
        const gsize start = last * (gsize)x / (gsize)columns;
        const gsize end = last * (gsize)(x + 1) / (gsize)columns;
        float low = samples[start], high = low;
        for (gsize i = start + 1; i <= end; i++) {
            low = MIN(low, samples[i]);
            high = MAX(high, samples[i]);
        }
        const double top = floor(height * scale / 2 - high * reach);
        const double bottom = floor(height * scale / 2 - low * reach);
        cairo_rectangle(cr, x / scale, top / scale, 1 / scale, (bottom - top) / scale + 1);
    }
    cairo_fill(cr);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    const B65Scope *self = B65_SCOPE(widget);
    const int width = gtk_widget_get_allocated_width(widget);
    const double height = gtk_widget_get_allocated_height(widget);
    const int scale = gtk_widget_get_scale_factor(widget);
    const GdkRGBA ink = b65_text_colour(widget);
    b65_plot_draw_plate(widget, cr);
    cairo_set_source_rgba(cr, ink.red, ink.green, ink.blue, AXIS_ALPHA);
    cairo_rectangle(cr, 0, floor(height / 2), width, 1);
    cairo_fill(cr);

    const GdkRGBA colour = self->colour.alpha > 0 ? self->colour : b65_accent_colour(widget);
    gdk_cairo_set_source_rgba(cr, &colour);
    if (self->samples->len)
        draw_trace(self, cr, width * scale, scale, height);
    return FALSE;
}

/* The latest place where the signal rises through its own middle, with `span` samples after it. */
static gsize find_edge(const float *samples, gsize count, gsize span)
{
    float low = samples[0], high = low;
    for (gsize i = 1; i < count; i++) {
        low = MIN(low, samples[i]);
        high = MAX(high, samples[i]);
    }
    const float middle = (low + high) / 2;
    for (gsize i = count - span; i > 0; i--) {
        if (samples[i - 1] < middle && samples[i] >= middle)
            return i;
    }
    return count - span;
}

void b65_scope_set_samples(B65Scope *self, const float *samples, gsize count, gsize span)
{
    g_return_if_fail(span > 0 && span <= count);
    const float *shown = samples + find_edge(samples, count, span);
    if (self->samples->len == span && memcmp(self->samples->data, shown, span * sizeof(float)) == 0)
        return;
    g_array_set_size(self->samples, 0);
    g_array_append_vals(self->samples, shown, (guint)span);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void b65_scope_set_colour(B65Scope *self, const GdkRGBA *colour)
{
    self->colour = *colour;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void finalize(GObject *object)
{
    g_array_unref(B65_SCOPE(object)->samples);
    G_OBJECT_CLASS(b65_scope_parent_class)->finalize(object);
}

static void b65_scope_class_init(B65ScopeClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->draw = draw;
}

static void b65_scope_init(B65Scope *self)
{
    self->samples = g_array_new(FALSE, FALSE, sizeof(float));
    gtk_widget_set_size_request(GTK_WIDGET(self), MIN_WIDTH, MIN_HEIGHT);
}

GtkWidget *b65_scope_new(const char *name)
{
    return b65_describe(g_object_new(B65_TYPE_SCOPE, "visible", TRUE, NULL), name);
}
