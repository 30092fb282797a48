/* Which part of the board a file is for. */
#include <glib/gi18n-lib.h>

#include "c64.h"
#include "cbm/programs.h"

static void claim_program(const b65_file_t *file, b65_claim_t *claim)
{
    g_autoptr(GBytes) contents = cbm_file_bytes(file);
    static const uint16_t io[][2] = {{C64_VIC, C64_CIA2 + 0x0F}, {0}};
    B65Program program;
    if (cbm_is_listing(file))
        claim->level = cbm_listing_claim(file, io);
    else if (cbm_is_program(file))
        claim->level = b65_program_parse(contents, &program, NULL) && program.address >> 8 == 0x08
                           ? B65_CLAIM_LIKELY
                           : B65_CLAIM_POSSIBLE;
}

typedef enum {
    TUNE,
    CARTRIDGE,
    MEDIUM,
    PROGRAM,
    UNKNOWN,
} file_kind_t;

static file_kind_t classify(const b65_file_t *file, b65_claim_t *claim)
{
    static void (*const claimers[])(const b65_file_t *, b65_claim_t *) = {
        [TUNE] = c64_tune_claim,
        [CARTRIDGE] = c64_cartridge_claim,
        [MEDIUM] = cbm_ports_claim,
        [PROGRAM] = claim_program,
    };
    for (file_kind_t kind = TUNE; kind < UNKNOWN; kind++) {
        claimers[kind](file, claim);
        if (claim->level != B65_CLAIM_NONE)
            return kind;
    }
    return UNKNOWN;
}

void c64_claim(const b65_file_t *file, b65_claim_t *claim)
{
    classify(file, claim);
}

bool c64_open(b65_machine_t *machine, const b65_file_t *file, bool start)
{
    c64_t *c64 = (c64_t *)machine;
    switch (classify(file, &(b65_claim_t){0})) {
    case TUNE:
        return c64_tune_open(c64, file);
    case CARTRIDGE:
        return c64_cartridge_insert(c64, file);
    case MEDIUM:
        return cbm_ports_open(&c64->cbm, file, start);
    case PROGRAM:
        return cbm_open_program(&c64->cbm, file, start);
    default:
        return cbm_fail(&c64->cbm, _("the Commodore 64 cannot open this kind of file"));
    }
}
