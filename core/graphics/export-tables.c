#include "base/error.h"
#include "formats/graphics/blocks.h"
#include "graphics/export.h"

const B65TableInfo b65_tables[B65_TABLES] = {
    {"images", N_("Images")},
    {"colours", N_("Colours")},
    {"shared-colours", N_("Shared colours")},
    {"materials", N_("Materials")},
    {"tiles", N_("Tiles")},
    {"tags", N_("Tile tags")},
    {"map", N_("Map")},
    {"animations", N_("Animations")},
    {"all", N_("Everything")},
};

gboolean b65_export_has_table(const B65Artwork *artwork, B65Table table)
{
    switch (table) {
    case B65_TABLE_MATERIALS:
        return !b65_artwork_is_sprites(artwork);
    case B65_TABLE_TILES:
    case B65_TABLE_TAGS:
        return b65_artwork_has_tiles(artwork);
    case B65_TABLE_MAP:
        return b65_artwork_count(artwork, B65_PART_MAP) > 0;
    case B65_TABLE_ANIMATIONS:
        for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_ANIMATIONS); i++) {
            if (!b65_artwork_animation(artwork, B65_PART_ANIMATIONS, i)->vacant)
                return TRUE;
        }
        return FALSE;
    default:
        return TRUE;
    }
}

/* In the bitmap modes, the byte of screen memory comes before that of colour RAM. */
static void write_ink(GByteArray *out, const B65Artwork *artwork, B65Ink ink)
{
    if (b65_artwork_is_bitmap(artwork))
        b65_write_u8(out, b65_ink_screen_byte(ink));
    if (artwork->settings.mode != B65_MODE_BITMAP_HIRES)
        b65_write_u8(out, ink.colour);
}

static void write_colours(GByteArray *out, const B65Artwork *artwork)
{
    const B65Colouring colouring = artwork->settings.colouring;
    const B65Part cells =
        colouring == B65_COLOURING_PER_TILE_CELL ? B65_PART_TILE_INKS : B65_PART_MAP_INKS;

    if (colouring == B65_COLOURING_GLOBAL) {
        write_ink(out, artwork, artwork->settings.ink);
    } else if (colouring == B65_COLOURING_PER_IMAGE) {
        for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_IMAGES); i++)
            write_ink(out, artwork, b65_artwork_image(artwork, i)->ink);
    } else if (colouring == B65_COLOURING_PER_TILE) {
        for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_TILES); i++)
            write_ink(out, artwork, b65_artwork_tile(artwork, i)->ink);
    } else {
        for (guint i = 0; i < b65_artwork_count(artwork, cells); i++)
            write_ink(out, artwork, *b65_artwork_ink(artwork, cells, i));
    }
}

static void write_cells(GByteArray *out, const B65Artwork *artwork, B65Part part)
{
    gsize cell_size = 1;

    for (guint i = 0; i < b65_artwork_count(artwork, part); i++)
        cell_size = *b65_artwork_cell(artwork, part, i) > G_MAXUINT8 ? 2 : cell_size;
    b65_block_write_cells(out, artwork, part, cell_size);
}

static void write_animations(GByteArray *out, const B65Artwork *artwork)
{
    const gboolean wide = b65_artwork_count(artwork, B65_PART_IMAGES) > G_MAXUINT8 + 1;

    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_ANIMATIONS); i++) {
        const B65Animation *animation = b65_artwork_animation(artwork, B65_PART_ANIMATIONS, i);
        (wide ? b65_write_u16 : b65_write_u8)(out, animation->first);
        (wide ? b65_write_u16 : b65_write_u8)(out, animation->last);
        b65_write_u8(out, animation->delay);
        b65_write_u8(out, animation->flags & (B65_ANIMATION_PING_PONG | B65_ANIMATION_OVERLAY));
    }
}

static void write_table(GByteArray *out, const B65Artwork *artwork, B65Table table)
{
    switch (table) {
    case B65_TABLE_IMAGES:
        b65_block_write_images(out, artwork);
        break;
    case B65_TABLE_COLOURS:
        write_colours(out, artwork);
        break;
    case B65_TABLE_SHARED_COLOURS:
        b65_block_write_colours(out, artwork, artwork->settings.mode == B65_MODE_EXTENDED ? 3 : 2);
        break;
    case B65_TABLE_MATERIALS:
        for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_IMAGES); i++)
            b65_write_u8(out, b65_artwork_image(artwork, i)->material);
        break;
    case B65_TABLE_TILES:
        write_cells(out, artwork, B65_PART_TILE_CELLS);
        break;
    case B65_TABLE_TAGS:
        b65_block_write_tile_tags(out, artwork);
        break;
    case B65_TABLE_MAP:
        write_cells(out, artwork, B65_PART_MAP);
        break;
    default:
        write_animations(out, artwork);
    }
}

GBytes *b65_export_table(const B65Artwork *artwork, B65Table table)
{
    GByteArray *out = g_byte_array_new();

    for (B65Table each = 0; each < B65_TABLE_ALL; each++) {
        if ((each == table || table == B65_TABLE_ALL) && b65_export_has_table(artwork, each))
            write_table(out, artwork, each);
    }
    return g_byte_array_free_to_bytes(out);
}
