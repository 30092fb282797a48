#include "graphics/grab.h"

#include <string.h>

#include "base/error.h"
#include "graphics/arrange.h"
#include "graphics/cell.h"
#include "graphics/import.h"

static b65_scene_t *look(B65Machine *machine, GError **error)
{
    const b65_plugin_t *plugin = b65_machine_info(machine)->plugin;
    const b65_graphics_t *graphics = b65_graphics_of(plugin);

    if (!graphics) {
        b65_fail(error, _("The %s has no sprites or characters."), plugin->name);
        return NULL;
    }

    b65_scene_t *scene = g_new0(b65_scene_t, 1);
    graphics->look(b65_machine_board(machine), scene);
    return scene;
}

static gboolean is_grabbed(const B65Artwork *artwork, const b65_sprite_t *sprite)
{
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_IMAGES); i++) {
        if (b65_artwork_image(artwork, i)->address == sprite->address)
            return TRUE;
    }
    return FALSE;
}

B65Artwork *b65_grab_sprites(B65Machine *machine, GError **error)
{
    const b65_plugin_t *plugin = b65_machine_info(machine)->plugin;
    const b65_layout_t *layout = b65_graphics_layout(b65_graphics_of(plugin), B65_MODE_SPRITES, 0);

    if (!layout) {
        b65_fail(error, _("The %s has no sprites."), plugin->name);
        return NULL;
    }

    g_autofree b65_scene_t *scene = look(machine, error);
    g_autoptr(B65Artwork) artwork = b65_artwork_new_for(plugin, layout);
    artwork->settings.shared = scene->sprite_shared;
    for (const b65_sprite_t *sprite = scene->sprites;
         sprite < scene->sprites + B65_GRAPHICS_SPRITES; sprite++) {
        const guint count = b65_artwork_count(artwork, B65_PART_IMAGES);
        if (!sprite->enabled || is_grabbed(artwork, sprite))
            continue;
        b65_artwork_resize(artwork, B65_PART_IMAGES, count + 1);

        B65Image *image = b65_artwork_image(artwork, count);
        memcpy(image->bits, sprite->bits, b65_artwork_image_size(artwork));
        image->address = sprite->address;
        image->ink.colour = sprite->colour;
        image->flags = sprite->flags;
    }
    if (b65_artwork_count(artwork, B65_PART_IMAGES) > 0)
        return g_steal_pointer(&artwork);
    b65_fail(error, _("No sprite is switched on. Browse the memory to find those that are not."));
    return NULL;
}

static B65Ink ink_at(const b65_scene_t *scene, guint cell)
{
    const gboolean bitmap = scene->layout->mode >= B65_MODE_BITMAP_HIRES;
    const guint8 screen = bitmap ? scene->screen[cell] : 0;

    return (B65Ink){scene->colours[cell] & B65_COLOUR_MASK, screen & B65_COLOUR_MASK, screen >> 4};
}

/* Whether each character appears in one colour only, so that the colour can belong to it. */
static gboolean colours_follow_images(const B65Artwork *artwork)
{
    g_autofree B65Ink *inks = b65_artwork_usual_inks(artwork);

    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_MAP); i++) {
        const guint code = *b65_artwork_cell(artwork, B65_PART_MAP, i);
        if (code >= b65_artwork_count(artwork, B65_PART_IMAGES) ||
            inks[code].colour != b65_artwork_ink(artwork, B65_PART_MAP_INKS, i)->colour)
            return FALSE;
    }
    return TRUE;
}

B65Artwork *b65_grab_screen(B65Machine *machine, GError **error)
{
    g_autofree b65_scene_t *scene = look(machine, error);

    if (!scene)
        return NULL;

    B65Artwork *artwork =
        b65_import_bytes(b65_machine_info(machine)->plugin, scene->layout, scene->images,
                         (gsize)scene->image_count * scene->layout->stride);
    artwork->settings.shared = scene->shared;
    artwork->settings.address = scene->images_in_ram ? scene->images_address : 0;
    artwork->settings.colouring = B65_COLOURING_PER_MAP_CELL;
    b65_artwork_resize_map(artwork, MAX(scene->columns, 1), MAX(scene->rows, 1));
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_IMAGES); i++)
        b65_artwork_image(artwork, i)->ink = ink_at(scene, 0);
    for (guint i = 0; i < (guint)scene->columns * scene->rows; i++) {
        *b65_artwork_cell(artwork, B65_PART_MAP, i) =
            b65_artwork_is_bitmap(artwork) ? (guint16)i : scene->screen[i];
        *b65_artwork_ink(artwork, B65_PART_MAP_INKS, i) = ink_at(scene, i);
    }

    g_autofree B65Ink *inks = b65_artwork_usual_inks(artwork);
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_IMAGES); i++)
        b65_artwork_image(artwork, i)->ink = inks[i];
    if (colours_follow_images(artwork))
        b65_artwork_set_colouring(artwork, B65_COLOURING_PER_IMAGE);
    return artwork;
}

B65Artwork *b65_grab_memory(B65Machine *machine, const B65MemoryRange *range, GError **error)
{
    const b65_plugin_t *plugin = b65_machine_info(machine)->plugin;
    const b65_space_t *space = &plugin->machine->spaces[range->space];
    const guint32 end = space->start + space->size, address = MIN(range->address, end - 1);
    const gsize size = MIN((gsize)MAX(range->count, 1) * range->layout->stride, end - address);
    g_autofree b65_scene_t *scene = look(machine, error);
    g_autofree guint8 *bytes = g_malloc(size);

    if (!scene)
        return NULL;
    b65_machine_read(machine, range->space, address, bytes, size);

    B65Artwork *artwork = b65_import_bytes(plugin, range->layout, bytes, size);
    B65ArtworkSettings *settings = &artwork->settings;
    const gboolean sprites = b65_artwork_is_sprites(artwork);
    const guint8 usual_background = settings->shared.background;

    settings->shared = sprites ? scene->sprite_shared : scene->shared;
    if (settings->shared.background == settings->graphics->usual_colour)
        settings->shared.background = usual_background;
    settings->load_address = (guint16)address;
    if (g_str_equal(space->id, B65_RAM_SPACE))
        b65_artwork_place(artwork, (guint16)address);
    for (guint i = 0; sprites && i < b65_artwork_count(artwork, B65_PART_IMAGES); i++)
        b65_artwork_image(artwork, i)->flags = range->multicolour ? B65_SPRITE_MULTICOLOUR : 0;
    if (!sprites)
        b65_artwork_resize_map(artwork, settings->graphics->columns,
                               b65_artwork_screen_rows(artwork));
    return artwork;
}
