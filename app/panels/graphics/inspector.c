/* What there is to say of the current image or tile. */
#include "panels/graphics/studio.h"

static gboolean is_on_tile(B65Studio *self)
{
    const B65View view = b65_editor_focus(self->editor).view;
    return view != B65_VIEW_IMAGE && b65_artwork_has_tiles(studio_artwork(self));
}

static B65Image *current_image(B65Studio *self)
{
    return b65_artwork_glyph(studio_artwork(self), studio_index(self, B65_PART_IMAGES));
}

static B65Tile *current_tile(B65Studio *self)
{
    return b65_artwork_tile(studio_artwork(self), studio_index(self, B65_PART_TILES));
}

static int get_multicolour(B65Studio *self, G_GNUC_UNUSED int detail)
{
    return studio_artwork(self)->settings.mode == B65_MODE_MULTICOLOUR || self->sprites
               ? b65_editor_is_multicolour(self->editor)
               : -1;
}

static void set_multicolour(B65Studio *self, G_GNUC_UNUSED int detail, int value)
{
    b65_editor_set_multicolour(self->editor, value);
}

static int get_flag(B65Studio *self, int flag)
{
    return self->sprites ? (current_image(self)->flags & flag) != 0 : -1;
}

static void set_flag(B65Studio *self, int flag, int value)
{
    const B65Run run = b65_editor_run(self->editor);

    for (guint i = run.first; i < run.first + run.count; i++) {
        B65Image *image = b65_artwork_image(studio_artwork(self), i);
        image->flags = (guint8)(value ? image->flags | flag : image->flags & ~flag);
    }
}

static int get_material(B65Studio *self, G_GNUC_UNUSED int detail)
{
    if (is_on_tile(self))
        return current_tile(self)->tag;
    return current_image(self) ? current_image(self)->material : -1;
}

static void set_material(B65Studio *self, G_GNUC_UNUSED int detail, int value)
{
    const B65Run run = b65_editor_run(self->editor);

    if (is_on_tile(self)) {
        current_tile(self)->tag = (guint8)value;
        return;
    }
    for (guint i = run.first; i < run.first + run.count; i++)
        b65_artwork_glyph(studio_artwork(self), i)->material = (guint8)value;
}

static const StudioField checks[] = {
    {N_("Multicolour"), get_multicolour, set_multicolour},
    {N_("Expand X"), get_flag, set_flag, B65_SPRITE_EXPAND_X},
    {N_("Expand Y"), get_flag, set_flag, B65_SPRITE_EXPAND_Y},
    {N_("Overlay the next"), get_flag, set_flag, B65_SPRITE_OVERLAY},
};

static const StudioField material = {
    N_("A number for your game: a character's material or a tile's tag"), get_material,
    set_material, .max = G_MAXUINT8};

static const char **name_slot(B65Studio *self)
{
    if (is_on_tile(self))
        return &current_tile(self)->name;
    return current_image(self) ? &current_image(self)->name : NULL;
}

static void on_name_changed(GtkEntry *entry, B65Studio *self)
{
    const char **slot = name_slot(self);

    if (self->refreshing || !slot)
        return;
    *slot = b65_artwork_string(gtk_entry_get_text(entry));
    b65_editor_commit_typing(self->editor);
}

static void refresh_name(B65Studio *self, GtkWidget *entry, G_GNUC_UNUSED gconstpointer data)
{
    const char **slot = name_slot(self);
    gtk_entry_set_text(GTK_ENTRY(entry), slot && *slot ? *slot : "");
}

static void refresh_title(B65Studio *self, GtkWidget *label, G_GNUC_UNUSED gconstpointer data)
{
    const B65Focus focus = b65_editor_focus(self->editor);
    const B65Run run = b65_editor_run(self->editor);

    if (run.count > 1)
        b65_label_printf(label, self->sprites ? _("Sprites %u to %u") : _("Characters %u to %u"),
                         run.first, run.first + run.count - 1);
    else if (is_on_tile(self))
        b65_label_printf(label, _("Tile %u"), focus.tile);
    else if (!self->sprites)
        b65_label_printf(label, _("Character %u ($%02X)"), focus.image, focus.image);
    else if (current_image(self)->address)
        b65_label_printf(label, _("Sprite %u at $%04X"), focus.image, current_image(self)->address);
    else
        b65_label_printf(label, _("Sprite %u"), focus.image);
}

static void refresh_material_label(B65Studio *self, GtkWidget *label,
                                   G_GNUC_UNUSED gconstpointer data)
{
    b65_label_printf(label, "%s", is_on_tile(self) ? _("Tag") : _("Material"));
}

GtkWidget *studio_inspector_new(B65Studio *self)
{
    GtkWidget *box = studio_box(GTK_ORIENTATION_VERTICAL, 3), *title = b65_label_new("", "heading");
    GtkWidget *name = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("Name"), "width-chars", 4,
                                   "visible", TRUE, NULL);

    gtk_label_set_ellipsize(GTK_LABEL(title), PANGO_ELLIPSIZE_END);
    gtk_container_add(GTK_CONTAINER(box), studio_watch(self, title, refresh_title, NULL));
    g_signal_connect(b65_describe(name, _("Name")), "changed", G_CALLBACK(on_name_changed), self);
    g_signal_connect_swapped(name, "activate", G_CALLBACK(gtk_widget_grab_focus), self->canvas);
    gtk_container_add(GTK_CONTAINER(box), studio_watch(self, name, refresh_name, NULL));
    for (gsize i = 0; i < G_N_ELEMENTS(checks); i++)
        gtk_container_add(GTK_CONTAINER(box), studio_check(self, &checks[i]));
    if (!self->sprites) {
        GtkWidget *row = studio_box(GTK_ORIENTATION_HORIZONTAL, B65_SPACING);
        gtk_container_add(GTK_CONTAINER(row), studio_watch(self, b65_label_new("", NULL),
                                                           refresh_material_label, NULL));
        gtk_box_pack_end(GTK_BOX(row), studio_spin(self, &material), FALSE, FALSE, 0);
        gtk_container_add(GTK_CONTAINER(box), row);
    }
    b65_add_class(box, "studio-compact");
    return box;
}
