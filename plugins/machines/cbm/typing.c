#include "cbm/cbm.h"

#define KERNAL_START 0xE000

void cbm_note_key_read(cbm_t *cbm)
{
    const b65_cpu_t *cpu = cbm->machine.cpu;
    const unsigned page = cpu->instruction / B65_PAGE_SIZE;
    const bool in_kernal =
        cpu->instruction >= KERNAL_START &&
        cpu->read_page[page] == cbm->kernal + (page * B65_PAGE_SIZE - KERNAL_START);
    *(in_kernal ? &cbm->key_reads.by_kernal : &cbm->key_reads.by_program) = cbm_now(cbm);
}

/* Within half a second, which is long enough for a slow game in BASIC. */
static bool is_recent(const cbm_t *cbm, b65_cycle_t cycle)
{
    return cycle && cbm_now(cbm) - cycle < cbm->machine.clock_hz / 2;
}

static bool reads_one_key(const b65_machine_t *machine)
{
    const cbm_t *cbm = (const cbm_t *)machine;
    return cbm_at_prompt(cbm) ||
           (is_recent(cbm, cbm->key_reads.by_kernal) && !is_recent(cbm, cbm->key_reads.by_program));
}

static bool is_scanned(uint32_t input)
{
    return input < CBM_MATRIX_KEYS;
}

const b65_typing_t cbm_typing = {reads_one_key, is_scanned};
