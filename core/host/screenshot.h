#pragma once

#include <banco65/video.h>
#include <glib.h>

/* The picture as an indexed PNG, unscaled, whose indices are the hardware's colour numbers. */
GBytes *b65_screenshot_png(const b65_video_t *video, GError **error);
