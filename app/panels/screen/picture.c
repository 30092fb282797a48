#include "panels/screen/picture.h"

#include "panels/screen/scaler.h"

#include <math.h>

struct _B65Picture {
    GtkDrawingArea parent_instance;
    b65_video_t video;
    guint8 *pixels;
    B65Scaler *scaler; /* with the surface, made when it is first drawn at a size */
    cairo_surface_t *surface;
};

G_DEFINE_FINAL_TYPE(B65Picture, b65_picture, GTK_TYPE_DRAWING_AREA)

static void forget_surface(B65Picture *self)
{
    g_clear_pointer(&self->scaler, b65_scaler_free);
    g_clear_pointer(&self->surface, cairo_surface_destroy);
}

/* Returns the part of the widget that has changed. */
static GdkRectangle scale_rows(B65Picture *self, guint first, guint end)
{
    int width = cairo_image_surface_get_width(self->surface);
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    cairo_surface_flush(self->surface);
    b65_scaler_draw(
        self->scaler, self->pixels, (guint32 *)cairo_image_surface_get_data(self->surface),
        (gsize)cairo_image_surface_get_stride(self->surface) / sizeof(guint32), &first, &end);
    cairo_surface_mark_dirty(self->surface);
    int top = (int)first / scale, bottom = ((int)end + scale - 1) / scale;
    return (GdkRectangle){0, top, width / scale, bottom - top};
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    B65Picture *self = B65_PICTURE(widget);
    int scale = gtk_widget_get_scale_factor(widget);
    int width = gtk_widget_get_allocated_width(widget) * scale;
    int height = gtk_widget_get_allocated_height(widget) * scale;
    if (self->pixels == NULL)
        return GDK_EVENT_PROPAGATE;
    if (self->surface == NULL || cairo_image_surface_get_width(self->surface) != width ||
        cairo_image_surface_get_height(self->surface) != height) {
        forget_surface(self);
        self->surface = gdk_window_create_similar_image_surface(
            gtk_widget_get_window(widget), CAIRO_FORMAT_RGB24, width, height, scale);
        self->scaler = b65_scaler_new(&self->video, (guint)width, (guint)height);
        scale_rows(self, 0, self->video.height);
    }
    cairo_set_source_surface(cr, self->surface, 0, 0);
    cairo_paint(cr);
    return GDK_EVENT_PROPAGATE;
}

void b65_picture_set_format(B65Picture *self, const b65_video_t *video)
{
    if (video->width != self->video.width || video->height != self->video.height) {
        g_free(self->pixels);
        self->pixels = g_malloc0_n(video->width, video->height);
    }
    self->video = *video;
    self->video.pixels = self->pixels;
    forget_surface(self);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

void b65_picture_set_pixels(B65Picture *self, const guint8 *pixels)
{
    gsize width = self->video.width;
    guint first = 0, end = self->video.height;
    while (first < end && memcmp(pixels + first * width, self->pixels + first * width, width) == 0)
        first++;
    if (first == end)
        return;
    while (memcmp(pixels + (end - 1) * width, self->pixels + (end - 1) * width, width) == 0)
        end--;
    memcpy(self->pixels + first * width, pixels + first * width, (end - first) * width);
    if (self->surface != NULL) {
        GdkRectangle area = scale_rows(self, first, end);
        gtk_widget_queue_draw_area(GTK_WIDGET(self), area.x, area.y, area.width, area.height);
    }
}

const b65_video_t *b65_picture_get_video(B65Picture *self)
{
    return &self->video;
}

GdkRectangle b65_picture_fit(B65Picture *self, int width, int height, gboolean whole)
{
    double wide = self->video.width * (double)self->video.pixel_aspect, high = self->video.height;
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    double zoom = MIN(width / wide, height / high);
    if (whole && zoom * scale >= 1)
        zoom = floor(zoom * scale) / scale;
    GdkRectangle place = {.width = (int)lround(wide * zoom), .height = (int)lround(high * zoom)};
    place.x = (width - place.width) / 2;
    place.y = (height - place.height) / 2;
    return place;
}

static void unrealize(GtkWidget *widget)
{
    forget_surface(B65_PICTURE(widget));
    GTK_WIDGET_CLASS(b65_picture_parent_class)->unrealize(widget);
}

static void finalize(GObject *object)
{
    g_free(B65_PICTURE(object)->pixels);
    G_OBJECT_CLASS(b65_picture_parent_class)->finalize(object);
}

static void b65_picture_class_init(B65PictureClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GTK_WIDGET_CLASS(klass)->draw = draw;
    GTK_WIDGET_CLASS(klass)->unrealize = unrealize;
}

static void b65_picture_init(B65Picture *self G_GNUC_UNUSED)
{
}
