#include "graphics/clip.h"

static B65Clip *clip_like(const B65Clip *model, int width, int height)
{
    B65Clip *clip = g_malloc(sizeof *clip + (gsize)width * (gsize)height * sizeof(guint32));

    *clip = *model;
    clip->width = width;
    clip->height = height;
    return clip;
}

B65Clip *b65_clip_take(const B65Surface *surface, B65Rect rect)
{
    const gboolean has_pens = b65_surface_has_pens(surface);
    const B65Clip model = {.has_pens = has_pens, .unit_width = has_pens ? surface->unit_width : 1};
    B65Clip *clip = clip_like(&model, rect.width, rect.height);

    for (int y = 0; y < rect.height; y++) {
        for (int x = 0; x < rect.width; x++)
            clip->values[y * rect.width + x] = b65_surface_get(surface, rect.x + x, rect.y + y);
    }
    return clip;
}

void b65_clip_put(const B65Clip *clip, const B65Surface *surface, int x, int y)
{
    for (int i = 0; i < clip->width * clip->height; i++)
        b65_surface_set(surface, x + i % clip->width, y + i / clip->width, clip->values[i]);
}

void b65_clip_fill(B65Clip *clip, guint32 value)
{
    for (int i = 0; i < clip->width * clip->height; i++)
        clip->values[i] = value;
}

/* The value at a hi-res pixel, or the nearest within the clip. */
static guint32 sample(const B65Clip *clip, int x, int y)
{
    return clip->values[CLAMP(y, 0, clip->height - 1) * clip->width +
                        CLAMP(x / clip->unit_width, 0, clip->width - 1)];
}

B65Clip *b65_clip_fit(const B65Clip *clip, const B65Surface *surface)
{
    const int unit = clip->has_pens ? surface->unit_width : 1;
    B65Clip *fitted =
        clip_like(clip, (clip->width * clip->unit_width + unit - 1) / unit, clip->height);

    fitted->unit_width = unit;
    for (int i = 0; i < fitted->width * fitted->height; i++) {
        const int x = i % fitted->width * unit, y = i / fitted->width;
        const guint32 left = sample(clip, x, y);
        fitted->values[i] = left ? left : sample(clip, x + unit - 1, y); /* thin lines survive */
    }
    return fitted;
}

static guint32 transformed_value(const B65Clip *clip, B65Transform transform, int x, int y,
                                 const guint32 pens[2])
{
    const int unit = clip->unit_width, width = clip->width * unit, height = clip->height;
    const guint32 value = sample(clip, x, y);

    switch (transform) {
    case B65_SHIFT_LEFT:
        return sample(clip, (x + unit) % width, y);
    case B65_SHIFT_RIGHT:
        return sample(clip, (x + width - unit) % width, y);
    case B65_SHIFT_UP:
        return sample(clip, x, (y + 1) % height);
    case B65_SHIFT_DOWN:
        return sample(clip, x, (y + height - 1) % height);
    case B65_FLIP_HORIZONTAL:
        return sample(clip, width - 1 - x, y);
    case B65_FLIP_VERTICAL:
        return sample(clip, x, height - 1 - y);
    case B65_ROTATE_CLOCKWISE:
        return sample(clip, y, height - 1 - x);
    case B65_ROTATE_ANTICLOCKWISE:
        return sample(clip, width - 1 - y, x);
    case B65_INVERT:
        return clip->has_pens ? value ^ 1 : value;
    default:
        return value == pens[0] ? pens[1] : value == pens[1] ? pens[0] : value;
    }
}

B65Clip *b65_clip_transform(const B65Clip *clip, B65Transform transform, const guint32 pens[2])
{
    const int unit = clip->unit_width;
    const gboolean turns =
        transform == B65_ROTATE_CLOCKWISE || transform == B65_ROTATE_ANTICLOCKWISE;
    B65Clip *result = turns ? clip_like(clip, (clip->height + unit - 1) / unit, clip->width * unit)
                            : clip_like(clip, clip->width, clip->height);

    for (int i = 0; i < result->width * result->height; i++)
        result->values[i] =
            transformed_value(clip, transform, i % result->width * unit, i / result->width, pens);
    return result;
}
