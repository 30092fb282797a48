#include "map/banks.h"

gboolean b65_banks_capture(B65Banks *banks, const B65Machine *machine)
{
    const b65_banking_t *banking = b65_machine_extension(machine, B65_EXTENSION_BANKING);
    memset(banks, 0, sizeof *banks);
    if (!banking)
        return FALSE;
    banks->lines = banking->lines;
    for (; banks->line_count < B65_BANK_LINE_LIMIT && banks->lines[banks->line_count].name;
         banks->line_count++) {
        gint32 address = banks->lines[banks->line_count].address;
        if (address != B65_UNMAPPED &&
            (!banks->program_lines || banks->address == (guint)address)) {
            banks->program_lines |= 1U << banks->line_count;
            banks->address = (guint)address;
        }
    }
    guint32 settings = 1U << banks->line_count;
    guint32 now = banking->levels(b65_machine_board(machine));
    banks->levels = now % settings;
    banks->value = b65_machine_peek(machine, B65_SPACE_CPU, banks->address);
    for (guint32 levels = 0; levels < settings; levels++) {
        b65_region_t regions[B65_MAX_REGIONS];
        gsize count =
            banking->regions(b65_machine_board(machine), now - banks->levels + levels, regions);
        for (guint block = 0; block < B65_BANK_BLOCKS; block++) {
            const b65_region_t *region = b65_region_at(regions, count, block * B65_BANK_BLOCK_SIZE);
            if (region)
                banks->blocks[levels][block] = *region;
        }
    }
    return TRUE;
}

guint8 b65_banks_value(const B65Banks *banks, guint32 levels)
{
    guint value = banks->value;
    for (guint line = 0; line < banks->line_count; line++) {
        guint bit = 1U << banks->lines[line].bit;
        if (banks->program_lines >> line & 1)
            value = levels >> line & 1 ? value | bit : value & ~bit;
    }
    return (guint8)value;
}
