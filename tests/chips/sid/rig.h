/* A SID on its own. Its voice 3 is the one that can be read back. */
#pragma once

#include <banco65/chips/sid.h>

#include "support/bench.h"

#define SAMPLE_HZ (TEST_CLOCK_HZ / 8.0)

enum {
    V3 = 2 * B65_SID_VOICE_SIZE,
    V3_CONTROL = V3 + B65_SID_CONTROL,
    V3_ATTACK_DECAY = V3 + B65_SID_ATTACK_DECAY,
    V3_SUSTAIN_RELEASE = V3 + B65_SID_SUSTAIN_RELEASE,
};

/* These take no time. */
void put(b65_chip_t *sid, unsigned reg, unsigned value);
void put_word(b65_chip_t *sid, unsigned reg, unsigned value);

/* What a register shows that many cycles on. */
unsigned after(b65_chip_t *sid, b65_cycle_t cycles, unsigned reg);

/* Runs for `count` samples, which the caller frees. */
float *record(b65_chip_t *sid, gsize count);

/* Runs the test for each model, whose name is its data. */
void add_for_models(const char *path, GTestDataFunc test);
