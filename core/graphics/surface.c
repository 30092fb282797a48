#include "graphics/surface.h"

#define CODE_BITS 16

static gboolean is_multicolour(const B65Artwork *artwork, B65Cell cell)
{
    return b65_artwork_is_multicolour(artwork, b65_artwork_glyph(artwork, cell.code), cell.ink);
}

static B65Cell cell_of(const B65Surface *surface, guint index)
{
    const B65Focus *focus = &surface->focus;

    if (focus->view != B65_VIEW_IMAGE)
        return b65_artwork_tile_cell(surface->artwork, focus->tile, index);
    return (B65Cell){focus->image,
                     *b65_artwork_ink_for(surface->artwork, focus->image, focus->tile)};
}

/* A tile that mixes hi-res and multicolour cells is drawn on in hi-res pixels. */
static void measure_pixels(B65Surface *surface, guint columns, guint rows)
{
    const B65ArtworkSettings *settings = &surface->artwork->settings;

    surface->unit_width = 2;
    surface->unit_height = 1;
    for (guint i = 0; i < columns * rows; i++) {
        if (!is_multicolour(surface->artwork, cell_of(surface, i)))
            surface->unit_width = 1;
    }
    surface->width = (int)(columns * settings->width) / surface->unit_width;
    surface->height = (int)(rows * settings->height);
}

B65Surface b65_surface(B65Artwork *artwork, B65Focus focus)
{
    const B65ArtworkSettings *settings = &artwork->settings;
    const gboolean map = focus.view == B65_VIEW_MAP;
    const gboolean of_tiles = b65_view_places_tiles(artwork, focus.view);
    B65Surface surface = {
        .artwork = artwork,
        .focus = focus,
        .width = (int)(map ? settings->map_width : settings->tile_width),
        .height = (int)(map ? settings->map_height : settings->tile_height),
        .unit_width = (int)(settings->width * (of_tiles ? settings->tile_width : 1)),
        .unit_height = (int)(settings->height * (of_tiles ? settings->tile_height : 1)),
    };

    if (focus.view == B65_VIEW_IMAGE)
        measure_pixels(&surface, 1, 1);
    else if (focus.view == B65_VIEW_TILE)
        measure_pixels(&surface, settings->tile_width, settings->tile_height);
    return surface;
}

B65Cell b65_surface_cell(const B65Surface *surface, int x, int y)
{
    const B65ArtworkSettings *settings = &surface->artwork->settings;
    return cell_of(surface, (guint)y / settings->height * settings->tile_width +
                                (guint)(x * surface->unit_width) / settings->width);
}

static guint pixel_in_cell(const B65Surface *surface, int x, int y)
{
    const B65ArtworkSettings *settings = &surface->artwork->settings;
    return (guint)y % settings->height * settings->width +
           (guint)(x * surface->unit_width) % settings->width;
}

static guint16 *code_at(const B65Surface *surface, int x, int y, B65Ink **ink)
{
    const B65Artwork *artwork = surface->artwork;
    const gboolean map = surface->focus.view == B65_VIEW_MAP;
    const guint at = (map ? 0 : surface->focus.tile * b65_artwork_tile_size(artwork)) +
                     (guint)(y * surface->width + x);

    *ink = NULL;
    if (artwork->settings.colouring ==
        (map ? B65_COLOURING_PER_MAP_CELL : B65_COLOURING_PER_TILE_CELL))
        *ink = b65_artwork_ink(artwork, map ? B65_PART_MAP_INKS : B65_PART_TILE_INKS, at);
    return b65_artwork_cell(artwork, map ? B65_PART_MAP : B65_PART_TILE_CELLS, at);
}

static guint32 pack(guint code, const B65Ink *ink)
{
    return code | (ink ? (guint32)b65_ink_pack(*ink) << CODE_BITS : 0);
}

guint b65_value_code(guint32 value)
{
    return value & G_MAXUINT16;
}

guint32 b65_surface_get(const B65Surface *surface, int x, int y)
{
    if (!b65_rect_contains(b65_surface_bounds(surface), x, y))
        return 0;
    if (!b65_surface_has_pens(surface)) {
        B65Ink *ink = NULL;
        const guint code = *code_at(surface, x, y, &ink);
        return pack(code, ink);
    }

    const B65Cell cell = b65_surface_cell(surface, x, y);
    const B65Image *image = b65_artwork_glyph(surface->artwork, cell.code);
    if (!image)
        return B65_PEN_BACKGROUND;
    return b65_bits_get(surface->artwork->settings.layout, image->bits,
                        is_multicolour(surface->artwork, cell), pixel_in_cell(surface, x, y));
}

void b65_surface_set(const B65Surface *surface, int x, int y, guint32 value)
{
    if (!b65_rect_contains(b65_surface_bounds(surface), x, y))
        return;
    if (!b65_surface_has_pens(surface)) {
        B65Ink *ink = NULL;
        *code_at(surface, x, y, &ink) = (guint16)b65_value_code(value);
        if (ink)
            *ink = b65_ink_unpack(value >> CODE_BITS);
        return;
    }

    const B65Cell cell = b65_surface_cell(surface, x, y);
    B65Image *image = b65_artwork_glyph(surface->artwork, cell.code);
    if (image)
        b65_bits_set(surface->artwork->settings.layout, image->bits,
                     is_multicolour(surface->artwork, cell), pixel_in_cell(surface, x, y),
                     value % B65_PENS);
}

guint32 b65_surface_brush(const B65Surface *surface, guint code)
{
    const B65Artwork *artwork = surface->artwork;
    B65Ink *stored = NULL;

    if (surface->width > 0 && surface->height > 0)
        code_at(surface, 0, 0, &stored);
    if (!stored)
        return code;

    const guint image =
        b65_view_places_tiles(artwork, surface->focus.view) ? surface->focus.image : code;
    return pack(code, b65_artwork_ink_for(artwork, image, surface->focus.tile));
}

guint32 b65_surface_blank(const B65Surface *surface)
{
    if (b65_surface_has_pens(surface))
        return B65_PEN_BACKGROUND;

    const gboolean tiles = b65_view_places_tiles(surface->artwork, surface->focus.view);
    return b65_surface_brush(surface, b65_artwork_blank_code(surface->artwork, tiles));
}

void b65_surface_draw(const B65Surface *surface, B65Picture *picture, int x, int y)
{
    if (surface->focus.view == B65_VIEW_IMAGE)
        b65_picture_draw_cell(picture, surface->artwork, cell_of(surface, 0), x, y);
    else if (surface->focus.view == B65_VIEW_MAP)
        b65_picture_draw_map(picture, surface->artwork, x, y);
    else
        b65_picture_draw_tile(picture, surface->artwork, surface->focus.tile, x, y);
}
