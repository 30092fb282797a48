#include "host/screenshot.h"

#include <png.h>

#include "base/error.h"

#define MAX_COLOURS 256

GBytes *b65_screenshot_png(const b65_video_t *video, GError **error)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION,
        .width = video->width,
        .height = video->height,
        .format = PNG_FORMAT_RGB_COLORMAP,
        .colormap_entries = MIN(video->colour_count, MAX_COLOURS),
    };
    guint8 colours[MAX_COLOURS][3];
    for (guint i = 0; i < image.colormap_entries; i++) {
        for (guint part = 0; part < 3; part++)
            colours[i][part] = (guint8)(video->palette[i].rgb >> 8 * (2 - part));
    }
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    g_autofree void *png = g_malloc(size);
    if (png_image_write_to_memory(&image, png, &size, FALSE, video->pixels, 0, colours))
        return g_bytes_new(png, size);
    b65_fail(error, "%s", image.message);
    return NULL;
}
