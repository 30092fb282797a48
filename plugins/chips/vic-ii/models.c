/* The chip's versions. */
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
