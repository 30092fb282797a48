#include "cbm/charset.h"

#define FRETOP        0x33 /* the bottom of the strings */
#define LDTB1         0xD9 /* the page of each screen row, and a flag in bit 7 */
#define LINE_FLAG     0x80
#define EMPTY_PROGRAM 2 /* bytes */

bool cbm_basic_is_in_charge(const cbm_t *cbm)
{
    static const uint16_t rising[] = {CBM_TXTTAB, CBM_VARTAB, CBM_ARYTAB,
                                      CBM_STREND, FRETOP,     CBM_MEMSIZ};

    for (size_t i = 1; i < G_N_ELEMENTS(rising); i++) {
        if (cbm_word(cbm, rising[i]) < cbm_word(cbm, rising[i - 1]))
            return false;
    }
    return cbm->ram[CBM_TXTTAB] == 1;
}

void cbm_lower_top(b65_pokes_t *pokes, unsigned address)
{
    b65_pokes_add(pokes, FRETOP + 1, 0, address >> 8);
    b65_pokes_add(pokes, CBM_MEMSIZ + 1, 0, address >> 8);
}

void cbm_protect_above(const cbm_t *cbm, unsigned address, unsigned size, b65_recipe_t *recipe)
{
    const unsigned start = cbm_word(cbm, CBM_TXTTAB), end = cbm_word(cbm, CBM_STREND);

    if (!cbm_basic_is_in_charge(cbm)) {
        recipe->warning = N_("A program has taken over from BASIC, and may be using this memory.");
    } else if (address < end && address + size > start) {
        recipe->warning = N_("It overlaps the BASIC program or its variables.");
    } else if (address >= end && address < cbm_word(cbm, CBM_MEMSIZ)) {
        cbm_lower_top(&recipe->protect, address);
        recipe->protect_command = "CLR";
        b65_pokes_add(&recipe->protect_effect, FRETOP, 0, cbm->ram[CBM_MEMSIZ]);
    }
}

void cbm_protect_below(const cbm_t *cbm, unsigned address, b65_recipe_t *recipe)
{
    const unsigned start = cbm_word(cbm, CBM_TXTTAB);

    if (start > address)
        return;
    if (cbm_word(cbm, CBM_VARTAB) > start + EMPTY_PROGRAM)
        recipe->warning = N_("BASIC has to move out of the way, which erases its program.");
    b65_pokes_add(&recipe->protect, CBM_TXTTAB + 1, 0, address >> 8);
    b65_pokes_add(&recipe->protect, address, 0, 0);
    recipe->protect_command = "NEW";
    for (unsigned i = 1; i <= EMPTY_PROGRAM; i++)
        b65_pokes_add(&recipe->protect_effect, address + i, 0, 0);
    for (unsigned pointer = CBM_VARTAB; pointer <= CBM_STREND; pointer += 2) {
        b65_pokes_add(&recipe->protect_effect, pointer, 0, 1 + EMPTY_PROGRAM);
        b65_pokes_add(&recipe->protect_effect, pointer + 1, 0, address >> 8);
    }
}

void cbm_move_screen(const cbm_t *cbm, unsigned address, unsigned rows, b65_recipe_t *recipe)
{
    const unsigned pages = (address >> 8) - cbm->ram[CBM_HIBASE];

    if (!cbm_basic_is_in_charge(cbm))
        return;
    b65_pokes_add(&recipe->point, CBM_HIBASE, 0, address >> 8);
    b65_pokes_add(&recipe->move_effect, CBM_PNT + 1, 0, cbm->ram[CBM_PNT + 1] + pages);
    for (unsigned row = 0; row < rows; row++)
        b65_pokes_add(&recipe->move_effect, LDTB1 + row, LINE_FLAG,
                      (cbm->ram[LDTB1 + row] + pages) & (LINE_FLAG - 1));
}
