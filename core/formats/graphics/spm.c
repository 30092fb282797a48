#include "formats/graphics/spm.h"

#include <string.h>

#include "base/error.h"
#include "formats/document-json.h"

#define FORMAT_VERSION    1.3
#define FRAMES_PER_SECOND 50
#define USUAL_FPS         10
#define ROW_BYTES         (B65_SPRITE_WIDTH / 8)

/* Spritemate numbers its pens as b65_pen_t does. The oldest files spell them. */
static const char *const pen_numbers[B65_PENS] = {"0", "1", "2", "3"};
static const char *const pen_letters[B65_PENS] = {"t", "i", "m1", "m2"};

/* Pens 1 and 2 change places, so the table also leads back from pairs to pens. */
static const guint8 pair_of_pen[B65_PENS] = {0, 2, 1, 3};

static const struct {
    const char *key;
    guint8 flag;
} flag_keys[] = {
    {"multicolor", B65_SPRITE_MULTICOLOUR},
    {"double_x", B65_SPRITE_EXPAND_X},
    {"double_y", B65_SPRITE_EXPAND_Y},
    {"overlay", B65_SPRITE_OVERLAY},
};

gboolean b65_spm_has_signature(GBytes *bytes)
{
    return b65_json_mentions(bytes, "pixels") && b65_json_mentions(bytes, "sprites");
}

static guint read_pen(JsonNode *node)
{
    const char *text = b65_json_node_string(node);

    for (guint pen = 0; text && pen < B65_PENS; pen++) {
        if (g_str_equal(text, pen_letters[pen]) || g_str_equal(text, pen_numbers[pen]))
            return pen;
    }
    return b65_json_node_number(node, B65_PENS - 1, 0);
}

static gboolean read_row(JsonNode *node, gboolean multicolour, guint8 *bits)
{
    JsonArray *row = JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;

    for (guint x = 0; x < MIN(b65_json_length(row), B65_SPRITE_WIDTH); x += multicolour ? 2 : 1) {
        const guint pen = read_pen(json_array_get_element(row, x));
        bits[x / 8] |=
            (guint8)(multicolour ? pair_of_pen[pen] << (6 - x % 8) : (pen != 0) << (7 - x % 8));
    }
    return row != NULL;
}

/* What is left of `object` once the known keys have been taken out. */
static const char *leftovers(JsonObject *object)
{
    g_autofree char *text = json_object_get_size(object) ? b65_json_to_text(object, FALSE) : NULL;
    return b65_artwork_string(text);
}

static gboolean read_sprite(JsonObject *sprite, B65Image *image)
{
    JsonArray *rows = b65_json_array(sprite, "pixels");

    if (b65_json_length(rows) < B65_SPRITE_HEIGHT)
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(flag_keys); i++) {
        image->flags |= b65_json_flag(sprite, flag_keys[i].key) ? flag_keys[i].flag : 0;
        json_object_remove_member(sprite, flag_keys[i].key);
    }
    for (guint y = 0; y < B65_SPRITE_HEIGHT; y++) {
        if (!read_row(json_array_get_element(rows, y), image->flags & B65_SPRITE_MULTICOLOUR,
                      image->bits + y * ROW_BYTES))
            return FALSE;
    }
    image->name = b65_artwork_string(b65_json_string(sprite, "name"));
    image->ink.colour = (guint8)b65_json_number(sprite, "color", B65_COLOUR_MASK, 1);
    json_object_remove_member(sprite, "pixels");
    json_object_remove_member(sprite, "name");
    json_object_remove_member(sprite, "color");
    image->extras = leftovers(sprite);
    return TRUE;
}

static void read_colour(JsonObject *colours, b65_pen_t pen, guint8 *colour)
{
    const guint spelt = b65_json_number(colours, pen_letters[pen], B65_COLOUR_MASK, *colour);
    *colour = (guint8)b65_json_number(colours, pen_numbers[pen], B65_COLOUR_MASK, spelt);
}

/* Turns a rate into a delay in frames, and a delay into a rate. */
static guint reciprocal(guint value)
{
    return MAX((FRAMES_PER_SECOND + value / 2) / MAX(value, 1), 1);
}

static guint delay_of(JsonObject *animation)
{
    return reciprocal(b65_json_number(animation, "fps", G_MAXUINT16, USUAL_FPS));
}

static void read_animation(JsonObject *object, B65Artwork *artwork)
{
    if (!object)
        return;
    b65_artwork_resize(artwork, B65_PART_ANIMATIONS, 1);

    B65Animation *animation = b65_artwork_animation(artwork, B65_PART_ANIMATIONS, 0);
    animation->first = (guint16)b65_json_number(object, "startSprite", G_MAXUINT16, 0);
    animation->last = (guint16)b65_json_number(object, "endSprite", G_MAXUINT16, 0);
    animation->delay = (guint8)delay_of(object);
    if (g_strcmp0(b65_json_string(object, "mode"), "pingpong") == 0)
        animation->flags = B65_ANIMATION_PING_PONG;
}

B65Artwork *b65_spm_read(GBytes *bytes, GError **error)
{
    g_autoptr(JsonObject) root = b65_json_parse(bytes, error);
    g_autoptr(B65Artwork) artwork = b65_artwork_new(B65_MODE_SPRITES);
    B65ArtworkSettings *settings = &artwork->settings;

    if (!root)
        return NULL;

    JsonArray *sprites = b65_json_array(root, "sprites");
    for (guint i = 0; i < b65_json_length(sprites); i++) {
        b65_artwork_resize(artwork, B65_PART_IMAGES, i + 1);
        if (!read_sprite(b65_json_object_at(sprites, i), b65_artwork_image(artwork, i))) {
            b65_fail(error, _("sprite %u lacks its 21 rows of pixels"), i);
            return NULL;
        }
    }

    JsonObject *colours = b65_json_object(root, "colors");
    read_colour(colours, B65_PEN_BACKGROUND, &settings->shared.background);
    read_colour(colours, B65_PEN_SHARED_1, &settings->shared.shared[0]);
    read_colour(colours, B65_PEN_SHARED_2, &settings->shared.shared[1]);
    read_animation(b65_json_object(root, "animation"), artwork);
    json_object_remove_member(root, "sprites");
    json_object_remove_member(root, "colors");
    settings->format = b65_artwork_string("spm");
    settings->extras = leftovers(root);
    return b65_artwork_check(artwork, error) ? g_steal_pointer(&artwork) : NULL;
}

static JsonObject *object_from(const char *extras)
{
    g_autoptr(GBytes) text = extras ? g_bytes_new_static(extras, strlen(extras)) : NULL;
    JsonObject *object = text ? b65_json_parse(text, NULL) : NULL;

    return object ? object : json_object_new();
}

static JsonArray *write_row(const guint8 *bits, gboolean multicolour)
{
    JsonArray *row = json_array_sized_new(B65_SPRITE_WIDTH);

    for (guint x = 0; x < B65_SPRITE_WIDTH; x++) {
        const guint pair = bits[x / 8] >> (6 - (x & 6)) & 3;
        json_array_add_int_element(row, multicolour ? pair_of_pen[pair]
                                                    : bits[x / 8] >> (7 - x % 8) & 1);
    }
    return row;
}

static JsonObject *write_sprite(const B65Image *image, guint index)
{
    JsonObject *sprite = object_from(image->extras);
    JsonArray *rows = json_array_sized_new(B65_SPRITE_HEIGHT);
    g_autofree char *number = g_strdup_printf("sprite%u", index);

    json_object_set_string_member(sprite, "name", image->name ? image->name : number);
    json_object_set_int_member(sprite, "color", image->ink.colour);
    for (gsize i = 0; i < G_N_ELEMENTS(flag_keys); i++)
        json_object_set_boolean_member(sprite, flag_keys[i].key,
                                       (image->flags & flag_keys[i].flag) != 0);
    for (guint y = 0; y < B65_SPRITE_HEIGHT; y++)
        json_array_add_array_element(
            rows, write_row(image->bits + y * ROW_BYTES, image->flags & B65_SPRITE_MULTICOLOUR));
    json_object_set_array_member(sprite, "pixels", rows);
    return sprite;
}

/* The file has room for one animation. */
static void write_animation(JsonObject *root, const B65Artwork *artwork)
{
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_ANIMATIONS); i++) {
        const B65Animation *animation = b65_artwork_animation(artwork, B65_PART_ANIMATIONS, i);
        if (animation->vacant)
            continue;
        if (!b65_json_object(root, "animation"))
            json_object_set_object_member(root, "animation", json_object_new());

        JsonObject *object = b65_json_object(root, "animation");
        json_object_set_int_member(object, "startSprite", animation->first);
        json_object_set_int_member(object, "endSprite", animation->last);
        if (!json_object_has_member(object, "fps") || delay_of(object) != animation->delay)
            json_object_set_int_member(object, "fps", reciprocal(animation->delay));
        json_object_set_string_member(
            object, "mode", animation->flags & B65_ANIMATION_PING_PONG ? "pingpong" : "restart");
        return;
    }
    json_object_remove_member(root, "animation");
}

/* Spritemate goes by the version to read the pens, and fails on a sprite or pen that is not there.
 */
static void write_editor_state(JsonObject *root, guint sprites)
{
    if (!json_object_has_member(root, "version"))
        json_object_set_double_member(root, "version", FORMAT_VERSION);
    json_object_set_int_member(root, "current_sprite",
                               b65_json_number(root, "current_sprite", sprites - 1, 0));
    JsonNode *pen = json_object_get_member(root, "pen");
    json_object_set_int_member(root, "pen", pen ? read_pen(pen) : B65_PEN_OWN);
}

GBytes *b65_spm_write(const B65Artwork *artwork, GError **error)
{
    if (!b65_artwork_is_sprites(artwork)) {
        b65_fail(error, _("a Spritemate file holds sprites, not characters"));
        return NULL;
    }

    const b65_shared_colours_t *shared = &artwork->settings.shared;
    const guint count = b65_artwork_count(artwork, B65_PART_IMAGES);
    g_autoptr(JsonObject) root = object_from(artwork->settings.extras);
    JsonObject *colours = json_object_new();
    JsonArray *sprites = json_array_sized_new(count);

    write_editor_state(root, count);
    json_object_set_int_member(colours, pen_numbers[B65_PEN_BACKGROUND], shared->background);
    json_object_set_int_member(colours, pen_numbers[B65_PEN_SHARED_1], shared->shared[0]);
    json_object_set_int_member(colours, pen_numbers[B65_PEN_SHARED_2], shared->shared[1]);
    json_object_set_object_member(root, "colors", colours);
    for (guint i = 0; i < count; i++)
        json_array_add_object_element(sprites, write_sprite(b65_artwork_image(artwork, i), i));
    json_object_set_array_member(root, "sprites", sprites);
    write_animation(root, artwork);
    return b65_json_to_readable_bytes(root, FALSE, error);
}
