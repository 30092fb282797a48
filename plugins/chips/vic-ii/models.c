/* The chip's versions and their colours. */
#include "vic-ii.h"

const char *const vic_model_names[] = {"6569", "8565", "6567", "8562", "6567r56a", NULL};

#define PAL  .frame_top = 16, .height = 272, .pixel_aspect = 0.9365F
#define NTSC .frame_top = 28, .height = 247, .pixel_aspect = 0.75F

const model_t vic_models[] = {
    {.cycles = 63, .lines = 312, .sprite_cycle = 58, PAL},
    {.cycles = 63, .lines = 312, .sprite_cycle = 58, PAL, .hmos = true},
    {.cycles = 65, .lines = 263, .sprite_cycle = 59, NTSC},
    {.cycles = 65, .lines = 263, .sprite_cycle = 59, NTSC, .hmos = true},
    {.cycles = 64, .lines = 262, .sprite_cycle = 59, NTSC},
};

/* Philip Timmermann's "Colodore" measurements. */
const b65_colour_t vic_palette[COLOURS] = {
    {0x000000, N_("Black")},      {0xFFFFFF, N_("White")},       {0x813338, N_("Red")},
    {0x75CEC8, N_("Cyan")},       {0x8E3C97, N_("Purple")},      {0x56AC4D, N_("Green")},
    {0x2E2C9B, N_("Blue")},       {0xEDF171, N_("Yellow")},      {0x8E5029, N_("Orange")},
    {0x553800, N_("Brown")},      {0xC46C71, N_("Light red")},   {0x4A4A4A, N_("Dark grey")},
    {0x7B7B7B, N_("Grey")},       {0xA9FF9F, N_("Light green")}, {0x706DEB, N_("Light blue")},
    {0xB2B2B2, N_("Light grey")},
};
