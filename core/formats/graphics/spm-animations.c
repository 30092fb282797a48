#include "formats/graphics/spm-animations.h"

#define KEY       "animation"
#define USUAL_FPS 10

/* Turns a rate into a delay in frames, and a delay into a rate. */
static guint reciprocal(guint value)
{
    return MAX((B65_ANIMATION_RATE + value / 2) / MAX(value, 1), 1);
}

static B65Animation parse(JsonObject *object)
{
    const gboolean returns = g_strcmp0(b65_json_string(object, "mode"), "pingpong") == 0;

    return (B65Animation){
        .first = (guint16)b65_json_number(object, "startSprite", G_MAXUINT16, 0),
        .last = (guint16)b65_json_number(object, "endSprite", G_MAXUINT16, 0),
        .delay = (guint8)reciprocal(b65_json_number(object, "fps", G_MAXUINT16, USUAL_FPS)),
        .flags = returns ? B65_ANIMATION_PING_PONG : 0,
    };
}

static guint slots(const B65Artwork *artwork)
{
    return b65_artwork_count(artwork, B65_PART_ANIMATIONS);
}

static const B65Animation *slot(const B65Artwork *artwork, guint index)
{
    return b65_artwork_animation(artwork, B65_PART_ANIMATIONS, index);
}

/* The artwork's animation that a sprite or the set has, or NULL. */
static const B65Animation *find(const B65Artwork *artwork, JsonObject *owner)
{
    JsonObject *object = b65_json_object(owner, KEY);
    const B65Animation wanted = parse(object);

    for (guint i = 0; object && i < slots(artwork); i++) {
        const B65Animation *animation = slot(artwork, i);
        if (!animation->vacant && animation->first == wanted.first &&
            animation->last == wanted.last && animation->delay == wanted.delay &&
            (animation->flags & B65_ANIMATION_PING_PONG) == wanted.flags)
            return animation;
    }
    return NULL;
}

static void take(B65Artwork *artwork, JsonObject *owner)
{
    if (!b65_json_object(owner, KEY) || find(artwork, owner))
        return;

    const B65Animation animation = parse(b65_json_object(owner, KEY));
    g_array_append_val(artwork->parts[B65_PART_ANIMATIONS], animation);
}

void b65_spm_read_animations(JsonObject *root, B65Artwork *artwork)
{
    JsonArray *sprites = b65_json_array(root, "sprites");

    for (guint i = 0; i < b65_json_length(sprites); i++)
        take(artwork, b65_json_object_at(sprites, i));
    if (slots(artwork) == 0)
        take(artwork, root);
}

/* NULL takes the animation away. */
static void give(JsonObject *owner, const B65Animation *animation)
{
    if (!animation) {
        json_object_remove_member(owner, KEY);
        return;
    }
    if (!b65_json_object(owner, KEY))
        json_object_set_object_member(owner, KEY, json_object_new());

    JsonObject *object = b65_json_object(owner, KEY);
    json_object_set_int_member(object, "startSprite", animation->first);
    json_object_set_int_member(object, "endSprite", animation->last);
    if (!json_object_has_member(object, "fps") || parse(object).delay != animation->delay)
        json_object_set_int_member(object, "fps", reciprocal(animation->delay));
    json_object_set_string_member(
        object, "mode", animation->flags & B65_ANIMATION_PING_PONG ? "pingpong" : "restart");
}

/* Unless a sprite has the animation, gives it to the first from its start on that is free. */
static void find_owner(JsonArray *sprites, const B65Artwork *artwork, const B65Animation *animation)
{
    JsonObject *owner = NULL;

    for (guint i = 0; i < b65_json_length(sprites); i++) {
        JsonObject *sprite = b65_json_object_at(sprites, i);
        const B65Animation *own = find(artwork, sprite);
        if (own == animation)
            return;
        if (!own && !owner && i >= MIN(animation->first, animation->last))
            owner = sprite;
    }
    if (owner)
        give(owner, animation);
}

/* Beside those of the sprites, the set's animation is not edited, and may outlive its frames. */
static gboolean has_usable(JsonObject *root, guint sprites)
{
    JsonObject *object = b65_json_object(root, KEY);
    const B65Animation animation = parse(object);

    return object && MAX(animation.first, animation.last) < sprites;
}

void b65_spm_write_animations(JsonObject *root, const B65Artwork *artwork)
{
    JsonArray *sprites = b65_json_array(root, "sprites");
    const B65Animation *first = NULL;
    gboolean by_sprite = FALSE;

    for (guint i = 0; i < b65_json_length(sprites); i++)
        by_sprite |= b65_json_object(b65_json_object_at(sprites, i), KEY) != NULL;
    for (guint i = 0; i < slots(artwork); i++) {
        by_sprite |= first && !slot(artwork, i)->vacant;
        if (!first && !slot(artwork, i)->vacant)
            first = slot(artwork, i);
    }
    if (!by_sprite || !first || !has_usable(root, b65_json_length(sprites)))
        give(root, first);
    for (guint i = 0; by_sprite && i < slots(artwork); i++) {
        if (!slot(artwork, i)->vacant)
            find_owner(sprites, artwork, slot(artwork, i));
    }
    for (guint i = 0; i < b65_json_length(sprites); i++) {
        if (!find(artwork, b65_json_object_at(sprites, i)))
            give(b65_json_object_at(sprites, i), NULL);
    }
}
