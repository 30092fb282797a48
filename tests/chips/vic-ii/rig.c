#include "rig.h"

#include "support/bench.h"

enum {
    PAL_TOP_LINE = 16,
    LEFT_OF_X0 = 8,
};

const char *const rig_models[RIG_MODELS] = {"6569", "8565", "6567", "8562", "6567r56a"};

Rig *rig_new(guint model)
{
    Rig *rig = g_new0(Rig, 1);
    rig->vic = test_chip_new("vic-ii", rig_models[model]);
    rig->chip = &rig->vic->chip;
    for (guint page = 0; page < B65_VIC_II_PAGES; page++)
        rig->vic->pages[page] = rig->memory + page * 256;
    rig->vic->colour_ram = rig->colour_ram;
    return rig;
}

void rig_free(Rig *rig)
{
    g_free(rig->vic);
    g_free(rig);
}

void rig_write(Rig *rig, guint reg, guint value)
{
    rig->chip->type->write(rig->chip, (guint16)reg, (guint8)value);
}

guint rig_read(Rig *rig, guint reg)
{
    return rig->chip->type->read(rig->chip, (guint16)reg);
}

void rig_run_to(Rig *rig, guint line, guint cycle)
{
    const b65_video_t *video = rig->chip->video;
    guint frame = video->lines * video->cycles_per_line;
    guint now = video->line * video->cycles_per_line + video->line_cycle;
    guint then = line * video->cycles_per_line + cycle - 1;
    b65_chip_run_until(rig->chip, rig->chip->cycle + (then + frame - now - 1) % frame + 1);
}

void rig_finish_frame(Rig *rig)
{
    b65_chip_run_until(rig->chip, rig->chip->video->frame_end);
}

void rig_write_at(Rig *rig, guint line, guint cycle, guint reg, guint value)
{
    rig_run_to(rig, line, cycle);
    rig_write(rig, reg, value);
}

const char *rig_pixels(Rig *rig, guint line, int x, guint count)
{
    const b65_video_t *video = rig->chip->video;
    const guint8 *pixels = video->pixels + (line - PAL_TOP_LINE) * video->width + LEFT_OF_X0 + x;
    g_assert_cmpuint(count, <, sizeof rig->text);
    for (guint i = 0; i < count; i++)
        g_snprintf(rig->text + i, 2, "%x", pixels[i]);
    return rig->text;
}

Rig *rig_new_screen(guint model, guint8 pattern)
{
    Rig *rig = rig_new(model);
    memset(rig->memory + RIG_MATRIX, RIG_CODE, B65_VIC_II_SPRITE_POINTERS);
    memset(rig->memory + RIG_GRAPHICS, pattern, RIG_CELLS * 8);
    memset(rig->colour_ram, RIG_COLOUR, sizeof rig->colour_ram);
    for (guint reg = B65_VIC_II_EC; reg < B65_VIC_II_REGISTERS; reg++)
        rig_write(rig, reg, reg - B65_VIC_II_EC);
    rig_write(rig, B65_VIC_II_EC, 0xE);
    rig_write(rig, B65_VIC_II_POINTERS, RIG_POINTERS);
    rig_write(rig, B65_VIC_II_CR1, RIG_CR1);
    rig_write(rig, B65_VIC_II_CR2, RIG_CR2);
    rig_run_to(rig, 1, 1);
    return rig;
}
