#include "rig.h"

Rig *rig_new(guint model)
{
    Rig *rig = g_new0(Rig, 1);
    rig->vic = g_malloc0(b65_plugin.chip->size);
    rig->chip = &rig->vic->chip;
    rig->chip->type = b65_plugin.chip;
    rig->chip->type->init(rig->chip, model);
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

guint rig_pixel(const Rig *rig, int x, guint line)
{
    const b65_video_t *video = rig->chip->video;
    return video->pixels[(line - 16) * video->width + (guint)(x + 8)];
}
