/* The light pen: LP going low latches the beam's position, once in a frame. */
#include "x-counter.h"

/* How far the X counter is ahead of the sequencers when LP is sensed. */
enum {
    LEAD_DOTS_NMOS = 12,
    LEAD_DOTS_HMOS = 10,
    DOT_FRAME_START = 26,
};

static void latch(vic_t *vic, unsigned dot)
{
    vic->light_pen_spent = true;
    vic->regs[B65_VIC_II_LPX] = (uint8_t)(x_at_dot(vic, dot % line_dots(vic)) / 2);
    vic->regs[B65_VIC_II_LPY] = (uint8_t)vic->line;
    vic->regs[B65_VIC_II_IRQ] |= IRQ_LIGHT_PEN;
}

/* A pen that is still low triggers again. */
void light_pen_start_frame(vic_t *vic)
{
    vic->light_pen_spent = false;
    if (vic->light_pen_low)
        latch(vic, DOT_FRAME_START);
}

void light_pen_sense(vic_t *vic, unsigned cycle)
{
    vic->light_pen_low = vic->pins.light_pen;
    /* The latch is held in reset while the counter shows the last line. */
    bool in_reset =
        (vic->line == vic->model.lines - 1 && cycle > 1) || (vic->line == 0 && cycle <= 2);
    if (!vic->light_pen_low || vic->light_pen_spent || in_reset)
        return;
    latch(vic, (cycle - 1) * DOTS_PER_CYCLE + (vic->model.hmos ? LEAD_DOTS_HMOS : LEAD_DOTS_NMOS));
}
