#include "formats/graphics/blocks.h"

#include <string.h>

#include "base/text.h"

#define TILE_NAME_LIMIT 32

gboolean b65_block_reserve(B65Reader *in, B65Artwork *artwork, B65Part part, gsize count,
                           gsize bytes_each)
{
    if (in->overrun || count * bytes_each > b65_reader_left(in)) {
        in->overrun = TRUE;
        return FALSE;
    }
    b65_artwork_resize(artwork, part, (guint)count);
    return TRUE;
}

void b65_block_read_cells(B65Reader *in, B65Artwork *artwork, B65Part part, gsize count,
                          gsize cell_size)
{
    if (!b65_block_reserve(in, artwork, part, count, cell_size))
        return;
    for (guint i = 0; i < count; i++)
        *b65_artwork_cell(artwork, part, i) = cell_size == 1 ? b65_read_u8(in) : b65_read_u16(in);
}

void b65_block_write_cells(GByteArray *out, const B65Artwork *artwork, B65Part part,
                           gsize cell_size)
{
    for (guint i = 0; i < b65_artwork_count(artwork, part); i++)
        (cell_size == 1 ? b65_write_u8 : b65_write_u16)(out, *b65_artwork_cell(artwork, part, i));
}

void b65_block_read_tile_tags(B65Reader *in, B65Artwork *artwork)
{
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_TILES); i++)
        b65_artwork_tile(artwork, i)->tag = b65_read_u8(in);
}

void b65_block_write_tile_tags(GByteArray *out, const B65Artwork *artwork)
{
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_TILES); i++)
        b65_write_u8(out, b65_artwork_tile(artwork, i)->tag);
}

void b65_block_read_tile_names(B65Reader *in, B65Artwork *artwork)
{
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_TILES) && !in->overrun; i++) {
        const guint8 *start = in->data + in->position;
        gsize length = 0;
        while (b65_read_u8(in) != 0)
            length++;
        g_autofree char *name = b65_text_from_1252(start, length);
        b65_artwork_tile(artwork, i)->name = b65_artwork_string(name);
    }
}

void b65_block_write_tile_names(GByteArray *out, const B65Artwork *artwork)
{
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_TILES); i++) {
        const char *name = b65_artwork_tile(artwork, i)->name;
        char field[TILE_NAME_LIMIT + 1] = "";
        b65_text_to_1252(name ? name : "", field, TILE_NAME_LIMIT);
        g_byte_array_append(out, (const guint8 *)field, (guint)strlen(field) + 1);
    }
}

void b65_block_read_colours(B65Reader *in, B65Artwork *artwork, guint shared)
{
    artwork->settings.shared.background = b65_read_u8(in) & B65_COLOUR_MASK;
    for (guint i = 0; i < shared; i++)
        artwork->settings.shared.shared[i] = b65_read_u8(in) & B65_COLOUR_MASK;
}

void b65_block_write_colours(GByteArray *out, const B65Artwork *artwork, guint shared)
{
    b65_write_u8(out, artwork->settings.shared.background);
    g_byte_array_append(out, artwork->settings.shared.shared, shared);
}

void b65_block_split_attribute(guint8 attribute, B65Ink *ink, guint8 *flags)
{
    ink->colour = attribute & B65_COLOUR_MASK;
    *flags = attribute & (guint8)~B65_COLOUR_MASK;
}

void b65_block_read_images(B65Reader *in, B65Artwork *artwork, gsize count)
{
    if (!b65_block_reserve(in, artwork, B65_PART_IMAGES, count, b65_artwork_stride(artwork)))
        return;
    for (guint i = 0; i < count; i++) {
        B65Image *image = b65_artwork_image(artwork, i);
        b65_read_into(in, image->bits, b65_artwork_image_size(artwork));
        if (b65_artwork_is_sprites(artwork))
            b65_block_split_attribute(b65_read_u8(in), &image->ink, &image->flags);
    }
}

void b65_block_write_images(GByteArray *out, const B65Artwork *artwork)
{
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_IMAGES); i++) {
        const B65Image *image = b65_artwork_image(artwork, i);
        g_byte_array_append(out, image->bits, b65_artwork_image_size(artwork));
        if (b65_artwork_is_sprites(artwork))
            b65_write_u8(out, image->flags | image->ink.colour);
    }
}

void b65_block_skip(B65Reader *in, B65Artwork *artwork, gsize count)
{
    for (gsize i = 0; i < count; i++)
        artwork->settings.partly_read |= b65_read_u8(in) != 0;
}

gboolean b65_block_finish(B65Reader *in, B65Artwork *artwork, GError **error)
{
    if (!b65_reader_check(in, error))
        return FALSE;
    b65_block_skip(in, artwork, b65_reader_left(in));
    return b65_artwork_check(artwork, error);
}
