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

#define RIG_MEMORY (B65_VIC_II_PAGES * 256)

typedef struct {
    b65_vic_ii_t *vic;
    b65_chip_t *chip;
    guint8 memory[RIG_MEMORY];
    guint8 colour_ram[1024];
} Rig;

Rig *rig_new(guint model);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

void rig_write(Rig *rig, guint reg, guint value);
guint rig_read(Rig *rig, guint reg);

/* Runs on to the next time that the beam is in `cycle` (from 1) of `line`. */
void rig_run_to(Rig *rig, guint line, guint cycle);
void rig_finish_frame(Rig *rig);

/* The colour at an X coordinate and a raster line of a PAL picture. */
guint rig_pixel(const Rig *rig, int x, guint line);
