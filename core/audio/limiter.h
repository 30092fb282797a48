/* A look-ahead limiter: it turns the volume down ahead of a peak that would clip, and leaves all
 * other sound exactly as it is. */
#pragma once

#include <glib.h>

#define B65_LIMITER_CEILING 0.99F

/* Scales `count` frames in place, starting from `*gain` (1 at first), and returns how many are
 * finished. Pass the others again, followed by new ones. With `last`, all are finished. */
gsize b65_limit(float *gain, float *frames, gsize count, guint channels, gboolean last);

/* The largest magnitude among `count` samples. */
float b65_peak(const float *samples, gsize count);
