#include "audio/limiter.h"

#include <math.h>

#define BLOCK_FRAMES      ((gsize)128)
#define RELEASE_PER_BLOCK 0.002F /* from half volume to full in 0.7 s at 48 kHz */

float b65_peak(const float *samples, gsize count)
{
    float peak = 0;
    for (gsize i = 0; i < count; i++)
        peak = MAX(peak, fabsf(samples[i]));
    return peak;
}

static float safe_gain(const float *samples, gsize count)
{
    return B65_LIMITER_CEILING / MAX(b65_peak(samples, count), B65_LIMITER_CEILING);
}

static void ramp(float *frames, gsize count, guint channels, float from, float to)
{
    for (gsize i = 0; i < count; i++)
        for (guint channel = 0; channel < channels; channel++)
            frames[i * channels + channel] *= from + (to - from) * (float)i / (float)count;
}

gsize b65_limit(float *gain, float *frames, gsize count, guint channels, gboolean last)
{
    gsize done = 0;
    while (count - done >= (last ? 1 : 2 * BLOCK_FRAMES)) {
        float *block = frames + done * channels;
        gsize length = MIN(count - done, BLOCK_FRAMES);
        gsize in_sight = MIN(count - done, 2 * BLOCK_FRAMES);

        /* A block ends on a gain that suits the next one too, so no ramp comes too late. */
        float to = fminf(*gain + RELEASE_PER_BLOCK, safe_gain(block, in_sight * channels));
        if (to < 1 || *gain < 1)
            ramp(block, length, channels, fminf(*gain, safe_gain(block, length * channels)), to);
        *gain = to;
        done += length;
    }
    return done;
}
