/* The R-2R ladders behind the waveform, the envelope and the cutoff. */
#pragma once

#include <stddef.h>

/* Fills `levels` with the output, 0 to 1, for each of `count` codes, a power of two. With a
 * `ratio` below 2, as in the 6581, the output drops back wherever a high bit comes on. */
void sid_dac_levels(float ratio, float *levels, size_t count);
