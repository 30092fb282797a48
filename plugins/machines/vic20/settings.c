#include "vic20.h"

static const b65_choice_t VIDEO_STANDARDS[] = {{"pal", "PAL"}, {"ntsc", "NTSC"}, {0}};

static const b65_choice_t EXPANSIONS[] = {
    {"auto", N_("As each file needs")},
    {"none", N_("None")},
    {"3k", "3K"},
    {"8k", "8K"},
    {"16k", "16K"},
    {"24k", "24K"},
    {"all", N_("All (35K)")},
    {0},
};

static const uint8_t EXPANSION_BLOCKS[] = {0x00, 0x00, 0x01, 0x02, 0x06, 0x0E, 0x2F};

static const b65_choice_t BLOCK[] = {
    {"preset", N_("As the expansion has it")},
    {"ram", N_("RAM")},
    {"empty", N_("Empty")},
    {0},
};

const b65_setting_t vic20_settings[] = {
    {"video", N_("Video standard"), "pal", VIDEO_STANDARDS},
    {"ram", N_("Memory expansion"), "auto", EXPANSIONS},
    {"blk0", N_("3K at $0400"), "preset", BLOCK},
    {"blk1", N_("Block 1 at $2000"), "preset", BLOCK},
    {"blk2", N_("Block 2 at $4000"), "preset", BLOCK},
    {"blk3", N_("Block 3 at $6000"), "preset", BLOCK},
    {"blk5", N_("Block 5 at $A000"), "preset", BLOCK},
    {0},
};

const b65_rom_slot_t vic20_roms[] = {
    {"kernal", N_("KERNAL"), 0x2000, "firmware/vic20-kernal.bin",
     "*901486-07* VIC20/kernal vic*kernal* kernal kernal.bin kernal.rom *901486-06*"},
    {"basic", N_("BASIC"), 0x2000, "firmware/vic20-basic.bin",
     "*901486-01* VIC20/basic vic*basic* basic basic.bin basic.rom"},
    {"chargen", N_("Characters"), 0x1000, "firmware/vic20-chargen.bin",
     "*901460-03* VIC20/chargen vic*char* chargen chargen.bin chargen.rom"},
    {0},
};

uint8_t vic20_chosen_blocks(const cbm_t *cbm)
{
    unsigned blocks = 0;
    for (size_t i = 0; EXPANSIONS[i].value; i++)
        blocks |= cbm_setting_is(cbm, "ram", EXPANSIONS[i].value) ? EXPANSION_BLOCKS[i] : 0;
    for (const b65_setting_t *setting = vic20_settings; setting->key; setting++) {
        if (setting->choices != BLOCK || cbm_setting_is(cbm, setting->key, "preset"))
            continue;
        const unsigned bit = 1u << (setting->key[strlen("blk")] - '0');
        blocks = cbm_setting_is(cbm, setting->key, "ram") ? blocks | bit : blocks & ~bit;
    }
    return (uint8_t)blocks;
}
