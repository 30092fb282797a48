#include "graphics/import.h"

#include <string.h>

#include "base/error.h"
#include "base/file.h"
#include "base/reader.h"
#include "formats/graphics/blocks.h"
#include "formats/graphics/ctm.h"
#include "formats/graphics/losses.h"
#include "formats/graphics/native.h"
#include "formats/graphics/spd.h"
#include "formats/graphics/spm.h"
#include "graphics/arrange.h"
#include "graphics/cell.h"

#define LOAD_ADDRESS_SIZE 2
#define SPD_COLOURS_SIZE  3
#define LIGHT_GREY        0xb0b0b0

static B65ArtworkReadFunc document_reader(const B65File *file)
{
    GBytes *bytes = file->contents;

    if (b65_spd_has_signature(bytes))
        return b65_spd_read;
    if (b65_ctm_has_signature(bytes))
        return b65_ctm_read;
    if (b65_native_holds_sprites(bytes) || b65_native_holds_charset(bytes))
        return b65_native_read;
    if (b65_spm_has_signature(bytes) || b65_file_has_extension(file->path, "spm"))
        return b65_spm_read;
    if (b65_import_is_png(bytes))
        return NULL;
    if (b65_file_has_extension(file->path, "ctm"))
        return b65_ctm_read;
    if (b65_file_has_extension(file->path, "b65"))
        return b65_native_read;

    const gsize odd = g_bytes_get_size(bytes) % B65_GRAPHICS_IMAGE_SIZE;
    if (b65_file_has_extension(file->path, "spd"))
        return odd == 0 || odd == LOAD_ADDRESS_SIZE ? NULL : b65_spd_read;
    return odd == SPD_COLOURS_SIZE && b65_file_has_extension(file->path, "spr") ? b65_spd_read
                                                                                : NULL;
}

gboolean b65_import_is_document(const B65File *file)
{
    return document_reader(file) != NULL;
}

B65Artwork *b65_import_new(const B65ImportOptions *options, b65_graphics_mode_t fallback,
                           GError **error)
{
    const b65_graphics_mode_t mode = options->has_mode ? options->mode : fallback;
    const b65_plugin_t *machine =
        options->machine ? options->machine : b65_graphics_machine_for(mode, NULL);
    const b65_layout_t *layout =
        b65_graphics_layout(b65_graphics_of(machine), mode, options->height);

    if (layout)
        return b65_artwork_new_for(machine, layout);
    if (machine)
        b65_fail(error, _("the %s cannot show graphics of this kind"), machine->name);
    else
        b65_fail(error, _("the graphics are for a machine that is not installed"));
    return NULL;
}

B65Artwork *b65_import_bytes(const b65_plugin_t *machine, const b65_layout_t *layout,
                             const guint8 *bytes, gsize size)
{
    B65Artwork *artwork = b65_artwork_new_for(machine, layout);

    b65_artwork_insert(artwork, B65_PART_IMAGES, 0,
                       (guint)((size + layout->stride - 1) / layout->stride));
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_IMAGES); i++) {
        const gsize start = (gsize)i * layout->stride;
        memcpy(b65_artwork_image(artwork, i)->bits, bytes + start,
               MIN(size - start, b65_artwork_image_size(artwork)));
    }
    return artwork;
}

/* Editors put a sprite's colour and flags in its spare byte. Other dumps have zeros there, which
 * are kept too, on a background against which black shows. */
static void read_spare_bytes(B65Artwork *artwork, const guint8 *bytes, gsize size)
{
    B65ArtworkSettings *settings = &artwork->settings;
    gboolean coloured = FALSE;

    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_IMAGES); i++) {
        const gsize spare = (gsize)i * b65_artwork_stride(artwork) + B65_SPRITE_BYTES;
        B65Image *image = b65_artwork_image(artwork, i);
        b65_block_split_attribute(spare < size ? bytes[spare] : 0, &image->ink, &image->flags);
        coloured |= image->ink.colour != 0;
    }
    if (!coloured)
        settings->shared.background =
            b65_graphics_nearest(settings->graphics, LIGHT_GREY, B65_GRAPHICS_COLOURS);
}

static B65Artwork *import_raw(const B65File *file, const B65ImportOptions *options, GError **error)
{
    const gboolean sprites =
        options->prefer_sprites ||
        (!options->prefer_charset && b65_file_has_extension(file->path, "spd spr"));
    g_autoptr(B65Artwork) model =
        b65_import_new(options, sprites ? B65_MODE_SPRITES : B65_MODE_HIRES, error);
    B65Reader in = b65_reader(file->contents);

    if (!model)
        return NULL;

    const guint stride = b65_artwork_stride(model);
    const gboolean addressed =
        b65_file_has_extension(file->path, "prg") || in.size % B65_CHAR_SIDE == LOAD_ADDRESS_SIZE;
    const guint address = addressed ? b65_read_u16(&in) + options->offset : 0;
    b65_read_span(&in, options->offset);

    gsize size = in.overrun ? 0 : b65_reader_left(&in);
    if (options->count)
        size = MIN(size, (gsize)options->count * stride);
    if (size == 0 || size > (gsize)B65_IMAGE_LIMIT * stride) {
        b65_fail(error, size ? _("the file is too large to be sprites or characters")
                             : _("the file ends before any sprite or character"));
        return NULL;
    }

    const guint8 *bytes = b65_read_span(&in, size);
    B65Artwork *artwork =
        b65_import_bytes(b65_artwork_machine(model), model->settings.layout, bytes, size);
    artwork->settings.load_address = (guint16)address;
    if (b65_artwork_is_sprites(artwork))
        read_spare_bytes(artwork, bytes, size);
    else
        b65_artwork_resize_map(artwork, artwork->settings.graphics->columns,
                               b65_artwork_screen_rows(artwork));
    return artwork;
}

/* Takes a document to the machine, mode or height that `options` ask for. */
static gboolean retarget(B65Artwork *artwork, const B65ImportOptions *options, GError **error)
{
    const gboolean sprites = b65_artwork_is_sprites(artwork);
    B65ImportOptions wanted = *options;

    if (options->has_mode && sprites != (options->mode == B65_MODE_SPRITES))
        return b65_fail(error, sprites ? _("the file holds sprites, not characters")
                                       : _("the file holds characters, not sprites"));
    if (!wanted.machine)
        wanted.machine = b65_artwork_machine(artwork);
    if (!wanted.height && b65_graphics_layout(b65_graphics_of(wanted.machine),
                                              artwork->settings.mode, artwork->settings.height))
        wanted.height = artwork->settings.height;

    g_autoptr(B65Artwork) model = b65_import_new(&wanted, artwork->settings.mode, error);
    if (model)
        b65_artwork_retarget(artwork, wanted.machine, model->settings.layout);
    return model != NULL;
}

B65Artwork *b65_import(const B65File *file, const B65ImportOptions *options, GPtrArray *warnings,
                       GError **error)
{
    const B65ArtworkReadFunc read = document_reader(file);

    if (!read && (b65_import_is_png(file->contents) || b65_file_has_extension(file->path, "png")))
        return b65_import_png(file->contents, options, warnings, error);
    if (!read)
        return import_raw(file, options, error);

    g_autoptr(B65Artwork) artwork = read(file->contents, error);
    return artwork && b65_artwork_bind(artwork, error) && retarget(artwork, options, error)
               ? g_steal_pointer(&artwork)
               : NULL;
}
