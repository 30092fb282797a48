#include "base/error.h"
#include "formats/graphics/blocks.h"
#include "formats/graphics/ctm.h"

#define FIRST_VERSION  4
#define LAST_VERSION   9
#define V4_UNUSED_SIZE 4
#define V8_HEADER_SIZE 14

typedef struct {
    B65Reader in;
    B65Artwork *artwork;
    guint version;
    gboolean early; /* version 8 as its test releases wrote it, with four colours to an entry */
    guint method, mode;
    gboolean tiles, expanded;
    gboolean marker_missing;
} Parser;

gboolean b65_ctm_has_signature(GBytes *bytes)
{
    B65Reader in = b65_reader(bytes);

    if (!b65_reader_accept(&in, B65_CTM_SIGNATURE))
        return FALSE;
    const guint version = b65_read_u8(&in);
    return version < ' ' || version == B65_CTM_VERSION_8_2;
}

static guint8 read_colour(Parser *p)
{
    return b65_read_u8(&p->in) & B65_COLOUR_MASK;
}

static B65Ink read_ink(Parser *p, b65_graphics_mode_t mode)
{
    B65Ink ink = {0};

    if (p->early) { /* a colour for each bit pair */
        ink.spare = read_colour(p);
        ink.screen_high = read_colour(p);
        ink.screen_low = read_colour(p);
        ink.colour = read_colour(p);
        return ink;
    }
    if (mode != B65_MODE_BITMAP_HIRES)
        ink.colour = read_colour(p);
    if (mode >= B65_MODE_BITMAP_HIRES) {
        ink.screen_low = read_colour(p);
        ink.screen_high = read_colour(p);
    }
    return ink;
}

static void read_marker(Parser *p)
{
    if (p->version < 6)
        return;
    const guint marker = b65_read_u8(&p->in);
    b65_read_u8(&p->in);
    if (marker != B65_CTM_MARKER && !p->in.overrun) {
        p->marker_missing = TRUE;
        p->in.overrun = TRUE; /* nothing after it can be trusted */
    }
}

static void read_attributes(Parser *p)
{
    for (guint i = 0; i < b65_artwork_count(p->artwork, B65_PART_IMAGES); i++) {
        B65Image *image = b65_artwork_image(p->artwork, i);
        const guint8 attribute = b65_read_u8(&p->in);
        image->material = p->version >= 8 ? attribute : attribute >> 4;
        image->ink = p->artwork->settings.ink;
        if (p->version < 8)
            image->ink.colour = attribute & B65_COLOUR_MASK;
    }
}

static void read_tile_cells(Parser *p, guint tiles)
{
    const gsize cells = (gsize)tiles * b65_artwork_tile_size(p->artwork);

    b65_artwork_resize(p->artwork, B65_PART_TILES, tiles);
    for (guint i = 0; i < tiles; i++)
        b65_artwork_tile(p->artwork, i)->ink = p->artwork->settings.ink;
    if (!p->expanded) {
        b65_block_read_cells(&p->in, p->artwork, B65_PART_TILE_CELLS, cells, 2);
    } else if (cells <= B65_IMAGE_LIMIT) {
        b65_artwork_resize(p->artwork, B65_PART_TILE_CELLS, (guint)cells);
        for (guint i = 0; i < cells; i++)
            *b65_artwork_cell(p->artwork, B65_PART_TILE_CELLS, i) = (guint16)i;
    }
}

static void read_tile_inks(Parser *p)
{
    if (p->method != B65_COLOURING_PER_TILE)
        return;
    read_marker(p);
    for (guint i = 0; i < b65_artwork_count(p->artwork, B65_PART_TILES); i++)
        b65_artwork_tile(p->artwork, i)->ink = read_ink(p, p->artwork->settings.mode);
}

/* Version 4 has a material beside the colour of each tile cell. */
static void read_cell_attributes(Parser *p)
{
    const guint cells = b65_artwork_count(p->artwork, B65_PART_TILE_CELLS);

    if (!b65_block_reserve(&p->in, p->artwork, B65_PART_TILE_INKS, cells, 1))
        return;
    for (guint i = 0; i < cells; i++) {
        const guint8 attribute = b65_read_u8(&p->in);
        *b65_artwork_ink(p->artwork, B65_PART_TILE_INKS, i) =
            (B65Ink){.colour = attribute & B65_COLOUR_MASK, .screen_high = attribute >> 4};
    }
}

static void read_map_size(Parser *p)
{
    p->artwork->settings.map_width = b65_read_u16(&p->in);
    p->artwork->settings.map_height = b65_read_u16(&p->in);
}

static void read_map(Parser *p)
{
    const B65ArtworkSettings *settings = &p->artwork->settings;
    b65_block_read_cells(&p->in, p->artwork, B65_PART_MAP,
                         (gsize)settings->map_width * settings->map_height,
                         p->version == 4 ? 1 : 2);
}

static void read_tile_size(Parser *p)
{
    const guint width = b65_read_u8(&p->in), height = b65_read_u8(&p->in);

    if (p->tiles) {
        p->artwork->settings.tile_width = width;
        p->artwork->settings.tile_height = height;
    }
}

/* Versions 4 and 5: all sizes in the header, and no markers. */
static void read_unmarked(Parser *p)
{
    const guint images = b65_read_u16(&p->in) + 1U;
    const guint tiles = (p->version == 4 ? b65_read_u8(&p->in) : b65_read_u16(&p->in)) + 1U;

    read_tile_size(p);
    read_map_size(p);
    if (p->version == 4) {
        p->expanded = b65_read_u8(&p->in) != 0;
        b65_read_span(&p->in, V4_UNUSED_SIZE);
    }
    b65_block_read_images(&p->in, p->artwork, images);
    read_attributes(p);
    if (p->tiles)
        read_tile_cells(p, tiles);
    else if (tiles != images)
        p->artwork->settings.idle_tiles = tiles;
    if (p->version == 4)
        read_cell_attributes(p);
    if (p->tiles)
        read_tile_inks(p);
    else if (p->method == B65_COLOURING_PER_TILE)
        b65_block_skip(&p->in, p->artwork, tiles);
    read_map(p);
}

static void read_marked(Parser *p)
{
    read_marker(p);
    b65_block_read_images(&p->in, p->artwork, b65_read_u16(&p->in) + 1U);
    read_marker(p);
    read_attributes(p);
    if (p->version >= 8 && p->method == B65_COLOURING_PER_IMAGE) {
        read_marker(p);
        for (guint i = 0; i < b65_artwork_count(p->artwork, B65_PART_IMAGES); i++)
            b65_artwork_image(p->artwork, i)->ink = read_ink(p, p->artwork->settings.mode);
    }
    if (p->tiles) {
        read_marker(p);
        const guint tiles = b65_read_u16(&p->in) + 1U;
        read_tile_size(p);
        read_tile_cells(p, tiles);
        read_tile_inks(p);
        read_marker(p);
        b65_block_read_tile_tags(&p->in, p->artwork);
        read_marker(p);
        b65_block_read_tile_names(&p->in, p->artwork);
    }
    read_marker(p);
    read_map_size(p);
    read_map(p);
}

static void read_header_before_8(Parser *p)
{
    b65_block_read_colours(&p->in, p->artwork, p->version == 7 ? 3 : 2);
    p->artwork->settings.ink.colour = read_colour(p);
    p->method = b65_read_u8(&p->in);

    const guint flags = b65_read_u8(&p->in);
    if (p->version == 4) {
        p->mode = flags != 0;
        p->tiles = TRUE;
    } else if (p->version == 5) {
        p->mode = (flags & B65_CTM5_MULTICOLOUR) != 0;
        p->tiles = (flags & B65_CTM5_TILES) != 0;
        p->expanded = (flags & B65_CTM5_EXPANDED) != 0;
    } else if (p->version == 6) {
        p->mode = flags & 1;
        p->tiles = (flags & 2) != 0;
    } else {
        p->mode = flags;
        p->tiles = b65_read_u8(&p->in) & 1;
    }
}

static void read_header_from_8(Parser *p)
{
    B65ArtworkSettings *settings = &p->artwork->settings;

    p->early = p->version == 8 && p->in.size > V8_HEADER_SIZE &&
               p->in.data[V8_HEADER_SIZE] != B65_CTM_MARKER;
    if (p->early)
        settings->format_version = B65_CTM_VERSION_EARLY_8;
    p->mode = b65_read_u8(&p->in);
    p->method = b65_read_u8(&p->in);
    p->tiles = b65_read_u8(&p->in) & 1;
    if (p->version == 9) {
        settings->grid_width = b65_read_u16(&p->in);
        settings->grid_height = b65_read_u16(&p->in);
        settings->grid_options = b65_read_u8(&p->in);
    }
    b65_block_read_colours(&p->in, p->artwork, 3);
    settings->ink = read_ink(p, B65_MODE_BITMAP_MULTICOLOUR);
}

static B65Colouring colouring_of(const Parser *p)
{
    if (p->version == 4 && p->method == B65_COLOURING_PER_IMAGE)
        return B65_COLOURING_PER_TILE_CELL;
    return p->method == B65_COLOURING_PER_TILE && !p->tiles ? B65_COLOURING_GLOBAL : p->method;
}

static gboolean parse(Parser *p, GError **error)
{
    B65ArtworkSettings *settings = &p->artwork->settings;

    if (!b65_reader_accept(&p->in, B65_CTM_SIGNATURE))
        return b65_fail(error, _("not a CharPad file"));
    settings->format = b65_artwork_string(B65_CTM_FORMAT);
    settings->format_version = b65_read_u8(&p->in);
    p->version = settings->format_version == B65_CTM_VERSION_8_2 ? 8 : settings->format_version;
    if (!b65_reader_check(&p->in, error))
        return FALSE;
    if (p->version < FIRST_VERSION || p->version > LAST_VERSION)
        return b65_fail(error, _("CharPad version %u is not supported"), p->version);

    (p->version < 8 ? read_header_before_8 : read_header_from_8)(p);
    if (B65_MODE_HIRES + p->mode > B65_MODE_BITMAP_MULTICOLOUR ||
        p->method > B65_COLOURING_PER_IMAGE)
        return b65_fail(error, _("the display mode or colouring method is unknown"));
    settings->mode = B65_MODE_HIRES + p->mode;
    settings->colouring = colouring_of(p);

    (p->version < 6 ? read_unmarked : read_marked)(p);
    if (p->marker_missing)
        return b65_fail(error, _("the file is damaged: a block is out of place"));
    return b65_block_finish(&p->in, p->artwork, error);
}

B65Artwork *b65_ctm_read(GBytes *bytes, GError **error)
{
    g_autoptr(B65Artwork) artwork = b65_artwork_new(B65_MODE_HIRES);
    Parser parser = {.in = b65_reader(bytes), .artwork = artwork};

    return parse(&parser, error) ? g_steal_pointer(&artwork) : NULL;
}
