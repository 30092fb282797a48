/* The preview of the current image or tile, which plays the selected animation. */
#include "graphics/animation.h"
#include "panels/graphics/studio.h"

#define PREVIEW_HEIGHT 90
#define PREVIEW_SCALE  4
#define REPEATS        3 /* a character is shown beside itself, to see how it joins up */

static guint previewed_image(B65Studio *self)
{
    const B65Animation *animation = self->playing ? studio_animation(self) : NULL;
    const guint64 frames = (guint64)g_get_monotonic_time() * B65_ANIMATION_RATE / G_USEC_PER_SEC;

    return animation ? b65_animation_image(studio_artwork(self), animation, frames)
                     : studio_index(self, B65_PART_IMAGES);
}

static B65Picture *preview_picture(B65Studio *self)
{
    B65Artwork *artwork = studio_artwork(self);
    const B65Animation *animation = self->playing ? studio_animation(self) : NULL;
    B65Focus focus = b65_editor_focus(self->editor);

    focus.image = previewed_image(self);
    if (self->sprites && animation)
        return b65_picture_of_sprite(artwork, focus.image,
                                     animation->flags & B65_ANIMATION_OVERLAY);
    if (self->sprites)
        return b65_picture_of_sprite(artwork, b65_artwork_stack_bottom(artwork, focus.image), TRUE);

    const gboolean tile =
        !animation && focus.view != B65_VIEW_IMAGE && b65_artwork_has_tiles(artwork);
    focus.view = tile ? B65_VIEW_TILE : B65_VIEW_IMAGE;

    const B65Surface surface = b65_surface(artwork, focus);
    const int width = surface.width * surface.unit_width;
    B65Picture *picture = b65_picture_new(REPEATS * width, REPEATS * surface.height);
    for (int i = 0; i < REPEATS * REPEATS; i++)
        b65_surface_draw(&surface, picture, i % REPEATS * width, i / REPEATS * surface.height);
    return picture;
}

static gboolean draw_preview(GtkWidget *area, cairo_t *cr, B65Studio *self)
{
    g_autoptr(B65Picture) picture = preview_picture(self);
    const GdkRectangle all = {0, 0, gtk_widget_get_allocated_width(area),
                              gtk_widget_get_allocated_height(area)};

    studio_paint_within(cr, studio_artwork(self), picture, all, PREVIEW_SCALE);
    return GDK_EVENT_STOP;
}

static gboolean on_tick(GtkWidget *area, G_GNUC_UNUSED GdkFrameClock *clock, gpointer data)
{
    B65Studio *self = data;
    const guint image = previewed_image(self);

    if (image != self->previewed)
        gtk_widget_queue_draw(area);
    self->previewed = image;
    self->ticking = self->playing && studio_animation(self);
    return self->ticking;
}

static void refresh_preview(B65Studio *self, GtkWidget *area, G_GNUC_UNUSED gconstpointer data)
{
    if (studio_is_in_stroke(self) && b65_editor_focus(self->editor).view == B65_VIEW_MAP)
        return;
    if (self->playing && !self->ticking) {
        self->ticking = TRUE;
        gtk_widget_add_tick_callback(area, on_tick, self, NULL);
    }
    gtk_widget_queue_draw(area);
}

GtkWidget *studio_preview_new(B65Studio *self)
{
    GtkWidget *box = studio_box(GTK_ORIENTATION_VERTICAL, 3), *area = gtk_drawing_area_new();
    GtkWidget *buttons = studio_box(GTK_ORIENTATION_HORIZONTAL, B65_SPACING);

    b65_describe(area, _("Preview"));
    gtk_widget_set_size_request(area, -1, PREVIEW_HEIGHT);
    g_signal_connect(area, "draw", G_CALLBACK(draw_preview), self);
    gtk_box_pack_start(GTK_BOX(box), studio_watch_strokes(self, area, refresh_preview, NULL), TRUE,
                       TRUE, 0);
    gtk_container_add(GTK_CONTAINER(buttons), studio_button(self, "play"));
    gtk_box_pack_end(GTK_BOX(buttons), studio_button(self, "onion-skin"), FALSE, FALSE, 0);
    b65_add_class(buttons, "studio-tools");
    gtk_container_add(GTK_CONTAINER(box), buttons);
    gtk_widget_show_all(box);
    return box;
}
