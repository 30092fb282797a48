/* The envelope generator: a rate counter, an exponential divider and an up/down counter. */
#pragma once

#include <banco65/chips/sid.h>

#define SID_ENVELOPE_LEVELS 256
#define SID_RATE_COUNTS     32767 /* the rate counter is a shift register of 15 bits */
#define SID_SLOWEST_DIVIDER 30

typedef struct {
    bool gate;
    uint8_t attack_decay, sustain_release;

    uint8_t level;
    uint16_t rate_count;
    uint8_t divider, divider_count;
    bool attacking;
    bool frozen; /* at zero, until the next attack */

    /* Signals on their way, a bit for each cycle. */
    uint8_t gate_line; /* bit 0 is the newest */
    uint8_t ticks;     /* from the rate counter to the divider; bit 0 arrives next */
    uint8_t steps;     /* from the divider to the level */
} SidEnvelope;

/* Takes the level at each sample. */
typedef struct {
    uint32_t phase; /* cycles since the last sample */
    uint8_t *out;
} SidEnvelopeTap;

void sid_envelope_reset(SidEnvelope *envelope);

/* `tap` is NULL while nobody listens. */
void sid_envelope_run(SidEnvelope *envelope, uint32_t cycles, SidEnvelopeTap *tap);

b65_sid_stage_t sid_envelope_stage(const SidEnvelope *envelope);
