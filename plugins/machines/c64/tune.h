/* Playing a PSID or RSID file. */
#pragma once

#include <banco65/machine.h>

struct c64;

typedef struct {
    bool playing;
} c64_tune_t;

#define C64_TUNE_FIELDS B65_FIELD(c64_t, tune.playing, 0)

/* Leaves other files unclaimed. */
void c64_tune_claim(const b65_file_t *file, b65_claim_t *claim);
bool c64_tune_open(struct c64 *c64, const b65_file_t *file);

/* Called from the board's sync and reset. Returns the cycle at which it wants to be called again.
 */
b65_cycle_t c64_tune_sync(struct c64 *c64);
void c64_tune_reset(struct c64 *c64);
