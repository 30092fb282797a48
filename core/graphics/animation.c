#include "graphics/animation.h"

#include "graphics/cell.h"

#define USUAL_DELAY 5

static B65Animation *slot(const B65Artwork *artwork, guint index)
{
    return b65_artwork_animation(artwork, B65_PART_ANIMATIONS, index);
}

guint b65_artwork_add_animation(B65Artwork *artwork, guint first, guint last)
{
    const guint count = b65_artwork_count(artwork, B65_PART_ANIMATIONS);
    const gboolean overlaid = b65_artwork_stack_top(artwork, first) > first;
    guint index = 0;

    while (index < count && !slot(artwork, index)->vacant)
        index++;
    b65_artwork_resize(artwork, B65_PART_ANIMATIONS, MAX(count, index + 1));
    *slot(artwork, index) = (B65Animation){
        .first = (guint16)first,
        .last = (guint16)last,
        .delay = USUAL_DELAY,
        .flags = overlaid ? B65_ANIMATION_OVERLAY : 0,
    };
    return index;
}

void b65_artwork_remove_animation(B65Artwork *artwork, guint index)
{
    guint count = b65_artwork_count(artwork, B65_PART_ANIMATIONS);

    if (index >= count)
        return;
    *slot(artwork, index) = (B65Animation){.vacant = TRUE};
    while (count > 0 && slot(artwork, count - 1)->vacant)
        count--;
    b65_artwork_resize(artwork, B65_PART_ANIMATIONS, count);
}

static guint next_frame(const B65Artwork *artwork, const B65Animation *animation, guint image)
{
    const gboolean stacked = animation->flags & B65_ANIMATION_OVERLAY;
    return (stacked ? b65_artwork_stack_top(artwork, image) : image) + 1;
}

guint b65_animation_image(const B65Artwork *artwork, const B65Animation *animation, guint64 frames)
{
    const guint end = b65_artwork_count(artwork, B65_PART_IMAGES) - 1;
    const guint first = MIN(MIN(animation->first, animation->last), end);
    const guint last = MIN(MAX(animation->first, animation->last), end);
    guint length = 1;

    for (guint i = next_frame(artwork, animation, first); i <= last;
         i = next_frame(artwork, animation, i))
        length++;

    const gboolean returns = (animation->flags & B65_ANIMATION_PING_PONG) && length > 1;
    const guint period = returns ? 2 * length - 2 : length;
    guint step = (guint)(frames / MAX(animation->delay, 1) % period), image = first;

    step = step < length ? step : period - step;
    if (animation->first > animation->last)
        step = length - 1 - step;
    while (step-- > 0)
        image = next_frame(artwork, animation, image);
    return image;
}
