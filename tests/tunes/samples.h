/* Small tunes for the tests. */
#pragma once

#include "formats/tunes/psid.h"

/* Where the tunes below keep what they saw. */
enum {
    SEEN_SONG = 0xf7,
    SEEN_INIT_PORT,
    SEEN_PLAY_PORT,
    PLAY_CALLS
};

/* A PSID at `address` whose init notes what it was given, and whose play counts its calls, in
 * PLAY_CALLS and in voice 3's pulse width. It holds a sawtooth on voice 1: for good in subtune 1,
 * and for a moment in the others. */
B65Psid *sample_tune(guint16 address);

/* A PSID that runs `code` at $1000 once. */
B65Psid *sample_tune_of(const guint8 *code, gsize size);
