#include "c64.h"

void c64_tune_claim(G_GNUC_UNUSED const b65_file_t *file, G_GNUC_UNUSED b65_claim_t *claim)
{
}

bool c64_tune_open(G_GNUC_UNUSED c64_t *c64, G_GNUC_UNUSED const b65_file_t *file)
{
    return false;
}

b65_cycle_t c64_tune_sync(G_GNUC_UNUSED c64_t *c64)
{
    return B65_NEVER;
}

void c64_tune_reset(G_GNUC_UNUSED c64_t *c64)
{
}
