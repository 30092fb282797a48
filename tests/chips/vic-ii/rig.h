/* A VIC-II on the bench, with memory of its own and no CPU. */
#pragma once

#include <banco65/chips/vic-ii.h>
#include <glib.h>

enum {
    RIG_6569,
    RIG_8565,
    RIG_6567,
    RIG_8562,
    RIG_6567R56A,
    RIG_MODELS,
};

extern const char *const rig_models[RIG_MODELS];

#define RIG_MEMORY (B65_VIC_II_PAGES * 256)

typedef struct {
    b65_vic_ii_t *vic;
    b65_chip_t *chip;
    guint8 memory[RIG_MEMORY];
    guint8 colour_ram[1024];
    char text[64];
} Rig;

Rig *rig_new(guint model);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

void rig_write(Rig *rig, guint reg, guint value);
guint rig_read(Rig *rig, guint reg);

/* Runs on to the next time that the beam is in `cycle` (from 1) of `line`. */
void rig_run_to(Rig *rig, guint line, guint cycle);
void rig_write_at(Rig *rig, guint line, guint cycle, guint reg, guint value);
void rig_finish_frame(Rig *rig);

/* The colours from an X coordinate on in a line of a PAL picture, as hex digits. */
const char *rig_pixels(Rig *rig, guint line, int x, guint count);

#define assert_pixels(rig, line, x, digits)                                                        \
    g_assert_cmpstr(rig_pixels(rig, line, x, sizeof(digits) - 1), ==, digits)

enum {
    RIG_MATRIX = 0x0400,
    RIG_GRAPHICS = 0x2000,
    RIG_POINTERS = 0x18,
    RIG_CELLS = 1000,
    RIG_CODE = 0x9A,
    RIG_COLOUR = 0xD,
    RIG_CR1 = 0x1B,
    RIG_CR2 = 0x08,
};

/* A text screen at the top of its frame, with `pattern` in every row of every cell. The border has
 * colour $E, and the colour registers from B0C on have 1, 2, 3 and so on. */
Rig *rig_new_screen(guint model, guint8 pattern);
