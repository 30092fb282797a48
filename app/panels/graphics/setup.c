/* How a charset is set up. */
#include "graphics/arrange.h"
#include "panels/graphics/studio.h"

#define USUAL_TILE_SIDE 2

enum {
    WIDTH,
    HEIGHT
};

static int get_count(B65Studio *self, G_GNUC_UNUSED int detail)
{
    return (int)b65_artwork_count(studio_artwork(self), B65_PART_IMAGES);
}

static void set_count(B65Studio *self, G_GNUC_UNUSED int detail, int value)
{
    B65Artwork *artwork = studio_artwork(self);
    const guint most = (guint)get_count(self, 0) + b65_artwork_room(artwork, B65_PART_IMAGES);

    b65_artwork_set_count(artwork, B65_PART_IMAGES, MIN((guint)value, most));
}

static void refuse_unless(B65Studio *self, gboolean done)
{
    if (!done)
        b65_workbench_tell(studio_workbench(self),
                           _("The map would be too large, or have too many tiles."));
}

static int get_tiled(B65Studio *self, G_GNUC_UNUSED int detail)
{
    return b65_artwork_has_tiles(studio_artwork(self));
}

static void set_tiled(B65Studio *self, G_GNUC_UNUSED int detail, int tiled)
{
    const guint side = tiled ? USUAL_TILE_SIDE : 0;
    refuse_unless(self, b65_artwork_set_tile_size(studio_artwork(self), side, side));
}

static int get_tile_side(B65Studio *self, int side)
{
    const B65ArtworkSettings *settings = &studio_artwork(self)->settings;
    return get_tiled(self, 0) ? (int)(side == WIDTH ? settings->tile_width : settings->tile_height)
                              : -1;
}

static void set_tile_side(B65Studio *self, int side, int value)
{
    guint size[] = {(guint)get_tile_side(self, WIDTH), (guint)get_tile_side(self, HEIGHT)};

    size[side] = (guint)value;
    refuse_unless(self, b65_artwork_set_tile_size(studio_artwork(self), size[WIDTH], size[HEIGHT]));
}

static int get_map_side(B65Studio *self, int side)
{
    const B65ArtworkSettings *settings = &studio_artwork(self)->settings;
    return (int)MAX(side == WIDTH ? settings->map_width : settings->map_height, 1);
}

static void set_map_side(B65Studio *self, int side, int value)
{
    guint size[] = {(guint)get_map_side(self, WIDTH), (guint)get_map_side(self, HEIGHT)};

    size[side] = (guint)value;
    refuse_unless(self, b65_artwork_resize_map(studio_artwork(self), size[WIDTH], size[HEIGHT]));
}

static const StudioField count_field = {
    N_("Number of characters"), get_count, set_count, 0, 1, B65_IMAGE_LIMIT};
static const StudioField tiled_field = {N_("Tiles"), get_tiled, set_tiled};
static const StudioField tile_fields[] = {
    {N_("Tile width"), get_tile_side, set_tile_side, WIDTH, 1, B65_TILE_SIDE_LIMIT},
    {N_("Tile height"), get_tile_side, set_tile_side, HEIGHT, 1, B65_TILE_SIDE_LIMIT},
};
static const StudioField map_fields[] = {
    {N_("Map width"), get_map_side, set_map_side, WIDTH, 1, B65_MAP_SIDE_LIMIT},
    {N_("Map height"), get_map_side, set_map_side, HEIGHT, 1, B65_MAP_SIDE_LIMIT},
};

static void on_layout_changed(GtkWidget *combo, B65Studio *self)
{
    const b65_plugin_t *machine = NULL;
    const b65_layout_t *layout = self->refreshing ? NULL : studio_layout_combo_get(combo, &machine);

    if (!layout)
        return;
    b65_artwork_retarget(studio_artwork(self), machine, layout);
    b65_editor_commit(self->editor);
}

static void refresh_layout(B65Studio *self, GtkWidget *combo, G_GNUC_UNUSED gconstpointer data)
{
    studio_layout_combo_set(combo, studio_artwork(self)->settings.layout);
}

static void on_colouring_changed(GtkComboBox *combo, B65Studio *self)
{
    const B65Colouring colouring = (B65Colouring)gtk_combo_box_get_active(combo);

    if (self->refreshing)
        return;
    b65_artwork_set_colouring(studio_artwork(self), colouring);
    if (studio_artwork(self)->settings.colouring != colouring)
        b65_workbench_note(studio_workbench(self), _("Switch on Tiles first"));
    b65_editor_commit(self->editor);
}

static void refresh_colouring(B65Studio *self, GtkWidget *combo, G_GNUC_UNUSED gconstpointer data)
{
    gtk_combo_box_set_active(GTK_COMBO_BOX(combo), (int)studio_artwork(self)->settings.colouring);
}

static GtkWidget *colouring_new(B65Studio *self)
{
    static const char *const names[B65_COLOURINGS] = {
        N_("One colour for all"),   N_("Colour per tile"),     N_("Colour per character"),
        N_("Colour per tile cell"), N_("Colour per map cell"),
    };
    GtkWidget *combo = b65_describe(gtk_combo_box_text_new(), _("Colouring"));

    for (B65Colouring i = 0; i < B65_COLOURINGS; i++)
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo), _(names[i]));
    g_signal_connect(combo, "changed", G_CALLBACK(on_colouring_changed), self);
    return studio_watch(self, combo, refresh_colouring, NULL);
}

GtkWidget *studio_setup_new(B65Studio *self)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", B65_SPACING,
                                 "margin", B65_SPACING, NULL);
    GtkWidget *layout = studio_layout_combo(NULL, STUDIO_CHARACTERS | STUDIO_BITMAPS);
    GtkWidget *counting = studio_box(GTK_ORIENTATION_HORIZONTAL, B65_SPACING);

    g_signal_connect(b65_describe(layout, _("Machine and mode")), "changed",
                     G_CALLBACK(on_layout_changed), self);
    gtk_container_add(GTK_CONTAINER(counting), b65_label_new(_("Characters"), NULL));
    gtk_box_pack_end(GTK_BOX(counting), studio_spin(self, &count_field), FALSE, FALSE, 0);
    gtk_grid_attach(grid, studio_watch(self, layout, refresh_layout, NULL), 0, 0, 3, 1);
    gtk_grid_attach(grid, colouring_new(self), 3, 0, 1, 1);
    gtk_grid_attach(grid, studio_check(self, &tiled_field), 0, 1, 1, 1);
    gtk_grid_attach(grid, counting, 3, 1, 1, 1);
    gtk_grid_attach(grid, b65_label_new(_("Map"), NULL), 0, 2, 1, 1);
    for (int side = WIDTH; side <= HEIGHT; side++) {
        gtk_grid_attach(grid, studio_spin(self, &tile_fields[side]), 1 + side, 1, 1, 1);
        gtk_grid_attach(grid, studio_spin(self, &map_fields[side]), 1 + side, 2, 1, 1);
    }
    b65_add_class(GTK_WIDGET(grid), "studio-compact");
    gtk_widget_show_all(GTK_WIDGET(grid));
    return studio_scroller(GTK_WIDGET(grid), GTK_POLICY_AUTOMATIC);
}
