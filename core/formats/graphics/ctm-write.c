#include <string.h>

#include "base/error.h"
#include "formats/graphics/blocks.h"
#include "formats/graphics/ctm.h"
#include "formats/graphics/losses.h"

#define V4_TILE_LIMIT 256
#define SCREEN_WIDTH  40
#define SCREEN_HEIGHT 25

typedef struct {
    GByteArray *out;
    const B65Artwork *artwork;
    guint version;
    gboolean early;
    guint method;
    gboolean tiles, expanded;
    guint blocks;
} Writer;

static void write_marker(Writer *w)
{
    if (w->version >= 6) {
        b65_write_u8(w->out, B65_CTM_MARKER);
        b65_write_u8(w->out, B65_CTM_FIRST_BLOCK + w->blocks++);
    }
}

static void write_ink(Writer *w, B65Ink ink, b65_graphics_mode_t mode)
{
    if (w->early) {
        const guint8 pairs[] = {ink.spare, ink.screen_high, ink.screen_low, ink.colour};
        g_byte_array_append(w->out, pairs, sizeof pairs);
        return;
    }
    if (mode != B65_MODE_BITMAP_HIRES)
        b65_write_u8(w->out, ink.colour);
    if (mode >= B65_MODE_BITMAP_HIRES) {
        b65_write_u8(w->out, ink.screen_low);
        b65_write_u8(w->out, ink.screen_high);
    }
}

static void write_attributes(Writer *w)
{
    for (guint i = 0; i < b65_artwork_count(w->artwork, B65_PART_IMAGES); i++) {
        const B65Image *image = b65_artwork_image(w->artwork, i);
        b65_write_u8(w->out, w->version >= 8 ? image->material
                                             : (guint)image->material << 4 | image->ink.colour);
    }
}

static void write_tile_inks(Writer *w)
{
    if (w->method != B65_COLOURING_PER_TILE)
        return;
    write_marker(w);
    for (guint i = 0; i < b65_artwork_count(w->artwork, B65_PART_TILES); i++)
        write_ink(w, b65_artwork_tile(w->artwork, i)->ink, w->artwork->settings.mode);
}

static void write_cell_attributes(Writer *w)
{
    const gboolean inked = b65_artwork_count(w->artwork, B65_PART_TILE_INKS) > 0;

    for (guint i = 0; i < b65_artwork_count(w->artwork, B65_PART_TILE_CELLS); i++) {
        const B65Ink ink =
            inked ? *b65_artwork_ink(w->artwork, B65_PART_TILE_INKS, i) : w->artwork->settings.ink;
        b65_write_u8(w->out, (guint)b65_ctm_cell_material(w->artwork, i) << 4 | ink.colour);
    }
}

static void write_tile_size(Writer *w)
{
    b65_write_u8(w->out, w->artwork->settings.tile_width);
    b65_write_u8(w->out, w->artwork->settings.tile_height);
}

static void write_map_size(Writer *w)
{
    b65_write_u16(w->out, w->artwork->settings.map_width);
    b65_write_u16(w->out, w->artwork->settings.map_height);
}

static void write_unmarked(Writer *w)
{
    const guint images = b65_artwork_count(w->artwork, B65_PART_IMAGES);
    const guint idle_tiles =
        w->artwork->settings.idle_tiles ? w->artwork->settings.idle_tiles : images;
    const guint tiles = w->tiles ? b65_artwork_count(w->artwork, B65_PART_TILES) : idle_tiles;

    b65_write_u16(w->out, images - 1);
    (w->version == 4 ? b65_write_u8 : b65_write_u16)(w->out, tiles - 1);
    write_tile_size(w);
    write_map_size(w);
    if (w->version == 4) {
        b65_write_u8(w->out, (guint)w->expanded);
        b65_write_u32(w->out, 0);
    }
    b65_block_write_images(w->out, w->artwork);
    write_attributes(w);
    if (!w->expanded)
        b65_block_write_cells(w->out, w->artwork, B65_PART_TILE_CELLS, 2);
    if (w->version == 4)
        write_cell_attributes(w);
    write_tile_inks(w);
    b65_block_write_cells(w->out, w->artwork, B65_PART_MAP, w->version == 4 ? 1 : 2);
}

static void write_marked(Writer *w)
{
    const guint images = b65_artwork_count(w->artwork, B65_PART_IMAGES);

    write_marker(w);
    b65_write_u16(w->out, images - 1);
    b65_block_write_images(w->out, w->artwork);
    write_marker(w);
    write_attributes(w);
    if (w->version >= 8 && w->method == B65_COLOURING_PER_IMAGE) {
        write_marker(w);
        for (guint i = 0; i < images; i++)
            write_ink(w, b65_artwork_image(w->artwork, i)->ink, w->artwork->settings.mode);
    }
    if (w->tiles) {
        write_marker(w);
        b65_write_u16(w->out, b65_artwork_count(w->artwork, B65_PART_TILES) - 1);
        write_tile_size(w);
        b65_block_write_cells(w->out, w->artwork, B65_PART_TILE_CELLS, 2);
        write_tile_inks(w);
        write_marker(w);
        b65_block_write_tile_tags(w->out, w->artwork);
        write_marker(w);
        b65_block_write_tile_names(w->out, w->artwork);
    }
    write_marker(w);
    write_map_size(w);
    b65_block_write_cells(w->out, w->artwork, B65_PART_MAP, 2);
}

static void write_header_before_8(Writer *w, guint mode)
{
    b65_block_write_colours(w->out, w->artwork, w->version == 7 ? 3 : 2);
    b65_write_u8(w->out, w->artwork->settings.ink.colour);
    b65_write_u8(w->out, w->method);
    if (w->version == 5)
        b65_write_u8(w->out, (w->tiles ? B65_CTM5_TILES : 0) |
                                 (w->expanded ? B65_CTM5_EXPANDED : 0) |
                                 (mode ? B65_CTM5_MULTICOLOUR : 0));
    else
        b65_write_u8(w->out, w->version == 6 ? mode | (guint)w->tiles << 1 : mode);
    if (w->version == 7)
        b65_write_u8(w->out, (guint)w->tiles);
}

static void write_header_from_8(Writer *w, guint mode)
{
    const B65ArtworkSettings *settings = &w->artwork->settings;

    b65_write_u8(w->out, mode);
    b65_write_u8(w->out, w->method);
    b65_write_u8(w->out, (guint)w->tiles);
    if (w->version == 9) {
        b65_write_u16(w->out, settings->grid_width);
        b65_write_u16(w->out, settings->grid_height);
        b65_write_u8(w->out, settings->grid_options);
    }
    b65_block_write_colours(w->out, w->artwork, 3);
    write_ink(w, settings->ink, B65_MODE_BITMAP_MULTICOLOUR);
}

/* Whether each tile owns its characters, in order, and there are no others. */
static gboolean is_expanded(const B65Artwork *artwork)
{
    const guint cells = b65_artwork_count(artwork, B65_PART_TILE_CELLS);

    for (guint i = 0; i < cells; i++) {
        if (*b65_artwork_cell(artwork, B65_PART_TILE_CELLS, i) != i)
            return FALSE;
    }
    return cells == b65_artwork_count(artwork, B65_PART_IMAGES);
}

static gboolean version_suits(const B65Artwork *artwork, guint version)
{
    const guint tiles = b65_artwork_count(artwork, B65_PART_TILES);
    const b65_graphics_mode_t last_mode = version >= 8   ? B65_MODE_BITMAP_MULTICOLOUR
                                          : version == 7 ? B65_MODE_EXTENDED
                                                         : B65_MODE_MULTICOLOUR;

    return version >= 4 && version <= 9 && artwork->settings.mode <= last_mode &&
           (version > 4 || (tiles > 0 && tiles <= V4_TILE_LIMIT));
}

static GBytes *write_version(const B65Artwork *artwork, guint form)
{
    const guint version_byte = form == B65_CTM_VERSION_EARLY_8 ? 8 : form;
    const guint version = version_byte == B65_CTM_VERSION_8_2 ? 8 : version_byte;
    const guint mode = artwork->settings.mode - B65_MODE_HIRES;

    if (!version_suits(artwork, version))
        return NULL;

    Writer w = {
        .out = g_byte_array_new(),
        .artwork = artwork,
        .version = version,
        .early = form == B65_CTM_VERSION_EARLY_8,
        .method = MIN(artwork->settings.colouring, B65_COLOURING_PER_IMAGE),
        .tiles = b65_artwork_has_tiles(artwork),
        .expanded = version < 6 && is_expanded(artwork),
    };
    g_byte_array_append(w.out, (const guint8 *)B65_CTM_SIGNATURE, sizeof B65_CTM_SIGNATURE - 1);
    b65_write_u8(w.out, version_byte);
    (version < 8 ? write_header_before_8 : write_header_from_8)(&w, mode);
    (version < 6 ? write_unmarked : write_marked)(&w);
    return g_byte_array_free_to_bytes(w.out);
}

/* Turns each tall character into two of 8 x 8 that stand one above the other. */
static void halve(B65Artwork *halved, const B65Artwork *tall)
{
    const guint count = b65_artwork_count(tall, B65_PART_IMAGES);
    const gboolean tiled = b65_artwork_has_tiles(tall);
    const B65Part part = tiled ? B65_PART_TILE_CELLS : B65_PART_MAP;
    const guint width = tiled ? tall->settings.tile_width : tall->settings.map_width;

    halved->settings.height = B65_CHAR_SIDE;
    halved->settings.colouring = MIN(tall->settings.colouring, B65_COLOURING_PER_IMAGE);
    *(tiled ? &halved->settings.tile_height : &halved->settings.map_height) *= 2;
    b65_artwork_resize(halved, B65_PART_TILE_INKS, 0);
    b65_artwork_resize(halved, B65_PART_IMAGES, count * 2);
    for (guint i = 0; i < count * 2; i++) {
        const B65Image *image = b65_artwork_image(tall, i / 2);
        *b65_artwork_image(halved, i) = *image;
        memcpy(b65_artwork_image(halved, i)->bits, image->bits + i % 2 * B65_CHAR_SIDE,
               B65_CHAR_SIDE);
    }
    b65_artwork_resize(halved, part, b65_artwork_count(tall, part) * 2);
    for (guint i = 0; i < b65_artwork_count(halved, part); i++) {
        const guint row = i / width;
        const guint code = *b65_artwork_cell(tall, part, row / 2 * width + i % width);
        *b65_artwork_cell(halved, part, i) = (guint16)(code * 2 + row % 2);
    }
}

GBytes *b65_ctm_write(const B65Artwork *artwork, GError **error)
{
    const gboolean was_ctm = g_strcmp0(artwork->settings.format, B65_CTM_FORMAT) == 0;
    const guint versions[] = {was_ctm ? artwork->settings.format_version : 5, 5, 7, 8, 9, 4};

    if (b65_artwork_is_sprites(artwork)) {
        b65_fail(error, _("a CharPad file holds characters, not sprites"));
        return NULL;
    }

    g_autoptr(B65Artwork) fitted = b65_artwork_copy(artwork);
    if (artwork->settings.height > B65_CHAR_SIDE)
        halve(fitted, artwork);
    if (b65_artwork_count(fitted, B65_PART_MAP) == 0) { /* CharPad insists on a map */
        fitted->settings.map_width = SCREEN_WIDTH;
        fitted->settings.map_height = SCREEN_HEIGHT;
        b65_artwork_resize(fitted, B65_PART_MAP, SCREEN_WIDTH * SCREEN_HEIGHT);
    }
    return b65_artwork_write_best(fitted, versions, G_N_ELEMENTS(versions), write_version,
                                  b65_ctm_read, error);
}
