#pragma once

#include "host/snapshot.h"

struct B65Snapshot {
    B65Config *config; /* with every setting and ROM, so that no later default can change it */
    b65_cycle_t cycle;
    GHashTable *fields; /* "part/field" to GBytes */
};

/* Takes `config`. */
B65Snapshot *b65_snapshot_new(B65Config *config, b65_cycle_t cycle);
