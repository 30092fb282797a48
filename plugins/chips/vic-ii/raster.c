/* The raster counter, its interrupt, and the bad line condition. */
#include "vic-ii.h"

static void sample_den(vic_t *vic)
{
    if (vic->line == LINE_DMA_FIRST && vic->regs[B65_VIC_II_CR1] & B65_VIC_II_DEN)
        vic->den_seen = true;
}

void raster_start_line(vic_t *vic)
{
    /* A write in the last cycle of line $30 is still in time. */
    sample_den(vic);
    if (++vic->line == vic->model.lines) {
        vic->line = 0;
        vic->vcbase = 0;
        vic->den_seen = false;
    }
    vic->bad_line = false;
    vic->pins.history[vic->line] = (b65_vic_ii_line_t){0};
}

bool raster_is_bad_line(const vic_t *vic)
{
    uint8_t cr1 = vic->regs[B65_VIC_II_CR1];
    return ((vic->line ^ cr1) & B65_VIC_II_YSCROLL) == 0 && vic->line >= LINE_DMA_FIRST &&
           vic->line <= LINE_DMA_LAST &&
           (vic->den_seen || (vic->line == LINE_DMA_FIRST && cr1 & B65_VIC_II_DEN));
}

/* The interrupt comes on the edge: a compare value that follows the beam raises none. */
static void compare(vic_t *vic, unsigned counter)
{
    bool matches = counter == raster_compare(vic);
    if (matches && !vic->raster_matches)
        vic->regs[B65_VIC_II_IRQ] |= IRQ_RASTER;
    vic->raster_matches = matches;
}

static void note_bad_cycles(vic_t *vic, span_t span)
{
    span_t low = span_within(span, CYCLE_BA_FIRST, CYCLE_C_LAST);
    b65_vic_ii_line_t *line = &vic->pins.history[vic->line];
    if (low.first > low.last)
        return;
    if (!line->bad_first)
        line->bad_first = (uint8_t)low.first;
    line->bad_last = (uint8_t)low.last;
}

void raster_run(vic_t *vic, span_t span)
{
    if (vic->line == 0 && span.first == 1)
        compare(vic, vic->model.lines - 1u);
    compare(vic, raster_counter(vic));

    if (vic->pins.light_pen != vic->light_pen_low)
        light_pen_sense(vic, span.first);
    if (vic->line == 0 && span_has(span, 2))
        light_pen_start_frame(vic);

    sample_den(vic);
    bool bad = raster_is_bad_line(vic);
    if (bad && !vic->bad_line)
        vic->bad_since = (uint8_t)greater(span.first, CYCLE_BA_FIRST);
    vic->bad_line = bad;
    if (bad)
        note_bad_cycles(vic, span);
}
