#include "formats/graphics/spd.h"

#include "base/error.h"
#include "formats/graphics/blocks.h"
#include "formats/graphics/losses.h"

#define SIGNATURE    "SPD"
#define FORMAT       "spd"
#define HEADERLESS   0
#define LAST_VERSION 5
#define COLOURS_SIZE 3
#define BYTE_COUNTS  256 /* the most that a byte holding "count minus one" can say */
#define SLOT_IN_USE  0x80

enum {
    HAS_TILES = 1,
    HAS_ANIMATIONS = 2,
    HAS_TILE_ANIMATIONS = 4
};

/* Only these versions tell used animation slots from vacant ones. */
static gboolean marks_slots(guint version)
{
    return version <= 2;
}

gboolean b65_spd_has_signature(GBytes *bytes)
{
    B65Reader in = b65_reader(bytes);
    return b65_reader_accept(&in, SIGNATURE) && b65_read_u8(&in) < ' ';
}

static void read_animations(B65Reader *in, B65Artwork *artwork, B65Part part, guint count)
{
    const guint version = artwork->settings.format_version;

    if (!b65_block_reserve(in, artwork, part, count, 1))
        return;
    B65Animation *slots = b65_artwork_animation(artwork, part, 0);
    for (guint i = 0; i < count; i++)
        slots[i].first = version == 1 ? b65_read_u8(in) : b65_read_u16(in);
    for (guint i = 0; i < count; i++)
        slots[i].last = version == 1 ? b65_read_u8(in) : b65_read_u16(in);
    for (guint i = 0; i < count; i++)
        slots[i].delay = b65_read_u8(in);
    for (guint i = 0; i < count; i++) {
        slots[i].flags = b65_read_u8(in);
        slots[i].vacant = marks_slots(version) && !(slots[i].flags & SLOT_IN_USE);
    }
}

static void read_tiles(B65Reader *in, B65Artwork *artwork, guint count)
{
    const guint version = artwork->settings.format_version;

    b65_artwork_resize(artwork, B65_PART_TILES, count);
    b65_block_read_cells(in, artwork, B65_PART_TILE_CELLS,
                         (gsize)count * b65_artwork_tile_size(artwork), 2);
    for (guint i = 0; version >= 3 && i < count; i++) {
        B65Tile *tile = b65_artwork_tile(artwork, i);
        b65_block_split_attribute(b65_read_u8(in), &tile->ink, &tile->flags);
    }
    if (version >= 5) {
        b65_block_read_tile_tags(in, artwork);
        b65_block_read_tile_names(in, artwork);
    }
}

static void read_version_1(B65Reader *in, B65Artwork *artwork)
{
    const guint sprites = b65_read_u8(in) + 1U, animations = b65_read_u8(in) + 1U;

    b65_block_read_colours(in, artwork, 2);
    b65_block_read_images(in, artwork, sprites);
    if (b65_reader_left(in) > 0) /* converters leave the animations off */
        read_animations(in, artwork, B65_PART_ANIMATIONS, animations);
}

static void read_later_version(B65Reader *in, B65Artwork *artwork)
{
    B65ArtworkSettings *settings = &artwork->settings;
    const guint version = settings->format_version;
    const guint blocks = b65_read_u8(in);
    const guint sprites = b65_read_u16(in), tiles = b65_read_u16(in);
    const guint animations = version == 2 ? b65_read_u16(in) : b65_read_u8(in) + 1U;
    const guint tile_animations = version == 2 ? 0 : b65_read_u8(in) + 1U;
    const guint tile_width = b65_read_u8(in), tile_height = b65_read_u8(in);

    settings->tile_width = MAX(tile_width, 1);
    settings->tile_height = MAX(tile_height, 1);
    b65_block_read_colours(in, artwork, 2);
    if (version >= 4) {
        settings->overlay_distance = b65_read_u16(in);
        settings->tile_overlay_distance = b65_read_u16(in);
    }
    b65_block_read_images(in, artwork, sprites);
    if (blocks & HAS_TILES)
        read_tiles(in, artwork, tiles);
    if (blocks & HAS_ANIMATIONS)
        read_animations(in, artwork, B65_PART_ANIMATIONS, animations);
    if (blocks & HAS_TILE_ANIMATIONS)
        read_animations(in, artwork, B65_PART_TILE_ANIMATIONS, tile_animations);
}

B65Artwork *b65_spd_read(GBytes *bytes, GError **error)
{
    B65Reader in = b65_reader(bytes);
    const gboolean has_header = b65_reader_accept(&in, SIGNATURE);
    const guint version = has_header ? b65_read_u8(&in) : HEADERLESS;

    if (!b65_reader_check(&in, error))
        return NULL;
    if (has_header && (version < 1 || version > LAST_VERSION)) {
        b65_fail(error, _("SpritePad version %u is not supported"), version);
        return NULL;
    }
    if (!has_header && in.size % B65_GRAPHICS_IMAGE_SIZE != COLOURS_SIZE) {
        b65_fail(error, _("not a SpritePad file"));
        return NULL;
    }

    g_autoptr(B65Artwork) artwork = b65_artwork_new(B65_MODE_SPRITES);
    artwork->settings.format = b65_artwork_string(FORMAT);
    artwork->settings.format_version = version;
    if (version == HEADERLESS) {
        b65_block_read_colours(&in, artwork, 2);
        b65_block_read_images(&in, artwork, in.size / B65_GRAPHICS_IMAGE_SIZE);
    } else if (version == 1) {
        read_version_1(&in, artwork);
    } else {
        read_later_version(&in, artwork);
    }
    return b65_block_finish(&in, artwork, error) ? g_steal_pointer(&artwork) : NULL;
}

/* The slots as `version` stores them. */
static GArray *slots_for(const B65Artwork *artwork, B65Part part, guint version)
{
    GArray *slots = g_array_new(FALSE, FALSE, sizeof(B65Animation));

    for (guint i = 0; i < b65_artwork_count(artwork, part) && i < BYTE_COUNTS; i++) {
        B65Animation slot = *b65_artwork_animation(artwork, part, i);
        if (marks_slots(version))
            slot.flags = slot.vacant ? slot.flags & (guint8)~SLOT_IN_USE : slot.flags | SLOT_IN_USE;
        if (marks_slots(version) || !slot.vacant)
            g_array_append_val(slots, slot);
    }
    if (version == 1 && slots->len == 0)
        g_array_append_vals(slots, &(B65Animation){.delay = 1}, 1);
    return slots;
}

static void write_animations(GByteArray *out, const GArray *slots, guint version)
{
    void (*write_frame)(GByteArray *, guint) = version == 1 ? b65_write_u8 : b65_write_u16;

    for (guint i = 0; i < slots->len; i++)
        write_frame(out, g_array_index(slots, B65Animation, i).first);
    for (guint i = 0; i < slots->len; i++)
        write_frame(out, g_array_index(slots, B65Animation, i).last);
    for (guint i = 0; i < slots->len; i++)
        b65_write_u8(out, g_array_index(slots, B65Animation, i).delay);
    for (guint i = 0; i < slots->len; i++)
        b65_write_u8(out, g_array_index(slots, B65Animation, i).flags);
}

static void write_tiles(GByteArray *out, const B65Artwork *artwork, guint version)
{
    b65_block_write_cells(out, artwork, B65_PART_TILE_CELLS, 2);
    for (guint i = 0; version >= 3 && i < b65_artwork_count(artwork, B65_PART_TILES); i++) {
        const B65Tile *tile = b65_artwork_tile(artwork, i);
        b65_write_u8(out, tile->flags | tile->ink.colour);
    }
    if (version >= 5) {
        b65_block_write_tile_tags(out, artwork);
        b65_block_write_tile_names(out, artwork);
    }
}

static void write_later_version(GByteArray *out, const B65Artwork *artwork, guint version)
{
    const B65ArtworkSettings *settings = &artwork->settings;
    g_autoptr(GArray) slots = slots_for(artwork, B65_PART_ANIMATIONS, version);
    g_autoptr(GArray) tile_slots = slots_for(artwork, B65_PART_TILE_ANIMATIONS, version);

    if (version == 2)
        g_array_set_size(tile_slots, 0);
    b65_write_u8(out, (b65_artwork_has_tiles(artwork) ? HAS_TILES : 0) |
                          (slots->len ? HAS_ANIMATIONS : 0) |
                          (tile_slots->len ? HAS_TILE_ANIMATIONS : 0));
    b65_write_u16(out, b65_artwork_count(artwork, B65_PART_IMAGES));
    b65_write_u16(out, b65_artwork_count(artwork, B65_PART_TILES));
    if (version == 2) {
        b65_write_u16(out, slots->len);
    } else {
        b65_write_u8(out, MAX(slots->len, 1) - 1);
        b65_write_u8(out, MAX(tile_slots->len, 1) - 1);
    }
    b65_write_u8(out, b65_artwork_has_tiles(artwork) ? settings->tile_width : 0);
    b65_write_u8(out, b65_artwork_has_tiles(artwork) ? settings->tile_height : 0);
    b65_block_write_colours(out, artwork, 2);
    if (version >= 4) {
        b65_write_u16(out, settings->overlay_distance);
        b65_write_u16(out, settings->tile_overlay_distance);
    }
    b65_block_write_images(out, artwork);
    write_tiles(out, artwork, version);
    write_animations(out, slots, version);
    write_animations(out, tile_slots, version);
}

static GBytes *write_version(const B65Artwork *artwork, guint version)
{
    const guint sprites = b65_artwork_count(artwork, B65_PART_IMAGES);

    if (version == 1 && sprites > BYTE_COUNTS)
        return NULL;

    GByteArray *out = g_byte_array_new();
    if (version != HEADERLESS) {
        g_byte_array_append(out, (const guint8 *)SIGNATURE, sizeof SIGNATURE - 1);
        b65_write_u8(out, version);
    }
    if (version > 1) {
        write_later_version(out, artwork, version);
        return g_byte_array_free_to_bytes(out);
    }

    g_autoptr(GArray) slots = slots_for(artwork, B65_PART_ANIMATIONS, version);
    if (version == 1) {
        b65_write_u8(out, sprites - 1);
        b65_write_u8(out, slots->len - 1);
    }
    b65_block_write_colours(out, artwork, 2);
    b65_block_write_images(out, artwork);
    if (version == 1)
        write_animations(out, slots, version);
    return g_byte_array_free_to_bytes(out);
}

GBytes *b65_spd_write(const B65Artwork *artwork, GError **error)
{
    const gboolean was_spd = g_strcmp0(artwork->settings.format, FORMAT) == 0;
    const guint original = MIN(artwork->settings.format_version, LAST_VERSION);
    const guint versions[] = {was_spd ? original : 1, 1, LAST_VERSION};

    if (!b65_artwork_is_sprites(artwork)) {
        b65_fail(error, _("a SpritePad file holds sprites, not characters"));
        return NULL;
    }
    return b65_artwork_write_best(artwork, versions, G_N_ELEMENTS(versions), write_version,
                                  b65_spd_read, error);
}
