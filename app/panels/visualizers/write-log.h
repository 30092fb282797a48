/* The CPU's recent writes to a video chip, and the chart of a frame that they are marked on. */
#pragma once

#include "host/machine.h"

enum {
    B65_CHART_MAX_LINES = 320,
    B65_CHART_MAX_CYCLES = 72,
    B65_CHART_MAX_WRITES = 8192, /* a frame has room for no more */
};

/* What a chip did in a cycle. Where several apply, the last one counts. */
typedef enum {
    B65_CYCLE_BORDER,
    B65_CYCLE_WINDOW,
    B65_CYCLE_BUS_REQUEST,
    B65_CYCLE_BAD_LINE,
    B65_CYCLE_SPRITE, /* plus its number */
    B65_CYCLE_INTERRUPT = B65_CYCLE_SPRITE + 8,
} B65CycleUse;

typedef struct {
    guint16 line, cycle; /* both from 0 */
    guint16 address, instruction;
    guint8 reg, value;
} B65ChartWrite;

/* The last frame's worth of cycles: below the beam, they are of the frame before. */
typedef struct {
    guint lines, cycles;
    guint beam_line, beam_cycle;
    guint8 use[B65_CHART_MAX_LINES][B65_CHART_MAX_CYCLES]; /* B65CycleUse */
    guint write_count;
    B65ChartWrite writes[B65_CHART_MAX_WRITES];
} B65FrameChart;

/* The state of a probe. All of this is for the machine's thread. */
typedef struct {
    B65Machine *machine;
    guint chip;
    guint base, extent, register_count;
    guint next, count;
    b65_access_t ring[B65_CHART_MAX_WRITES];
} B65WriteLog;

/* The chip's `register_count` registers repeat through `extent` bytes. */
void b65_write_log_attach(B65WriteLog *log, B65Machine *machine, const char *chip_id,
                          guint register_count, guint extent);
void b65_write_log_detach(B65Machine *machine, void *log);

/* Fills in the size, the beam and the writes, and clears `use` for the caller. */
void b65_write_log_chart(const B65WriteLog *log, B65FrameChart *chart);

/* Marks `count` cycles from `cycle` on, running on into the next line. */
void b65_frame_chart_mark(B65FrameChart *chart, guint line, guint cycle, guint count,
                          B65CycleUse use);
