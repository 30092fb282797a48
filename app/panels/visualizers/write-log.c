#include "panels/visualizers/write-log.h"

#include "map/machine-map.h"

/* The chip may be banked out, and the write meant for the RAM beneath it. */
static gboolean is_io(const B65Machine *machine, guint address)
{
    b65_region_t regions[B65_MAX_REGIONS];
    gsize count = b65_machine_regions(machine, B65_SPACE_CPU, regions);
    const b65_region_t *region = b65_region_at(regions, count, address);
    return !region || region->kind == B65_REGION_IO;
}

static void trace(void *data, const b65_access_t *access)
{
    B65WriteLog *log = data;
    if (access->kind == B65_ACCESS_WRITE && access->address - log->base < log->extent &&
        is_io(log->machine, access->address)) {
        log->ring[log->next++ % B65_CHART_MAX_WRITES] = *access;
        log->count = MIN(log->count + 1, B65_CHART_MAX_WRITES);
    }
}

/* After a rewind, the later writes have not happened. */
static void forget_the_future(void *data)
{
    B65WriteLog *log = data;
    b65_cycle_t now = b65_machine_cycle(log->machine);
    while (log->count > 0 && log->ring[(log->next - 1) % B65_CHART_MAX_WRITES].cycle >= now) {
        log->count--;
        log->next--;
    }
}

static const B65Listener listener = {.trace = trace, .edited = forget_the_future};

void b65_write_log_attach(B65WriteLog *log, B65Machine *machine, const char *chip_id,
                          guint register_count, guint extent)
{
    const B65MachineInfo *info = b65_machine_info(machine);
    int chip = b65_machine_info_find_chip(info, chip_id, 0);
    if (chip < 0) /* the panel is about to be closed */
        return;
    log->machine = machine;
    log->chip = (guint)chip;
    log->base = (guint)info->chips[chip].address;
    log->register_count = register_count;
    log->extent = extent;
    b65_machine_listen(machine, &listener, log);
}

void b65_write_log_detach(B65Machine *machine, void *log)
{
    if (((B65WriteLog *)log)->machine)
        b65_machine_unlisten(machine, &listener, log);
}

void b65_write_log_chart(const B65WriteLog *log, B65FrameChart *chart)
{
    const b65_video_t *video = b65_machine_video(log->machine);
    b65_cycle_t now = b65_machine_cycle(log->machine);

    chart->lines = MIN(video->lines, B65_CHART_MAX_LINES);
    chart->cycles = MIN(video->cycles_per_line, B65_CHART_MAX_CYCLES);
    chart->beam_line = video->line;
    chart->beam_cycle = video->line_cycle;
    chart->write_count = 0;
    memset(chart->use, B65_CYCLE_BORDER, sizeof chart->use);

    guint frame = chart->lines * chart->cycles;
    guint beam = video->line * chart->cycles + video->line_cycle;
    for (guint back = 1; back <= log->count; back++) {
        const b65_access_t *access = &log->ring[(log->next - back) % B65_CHART_MAX_WRITES];

        if (now - access->cycle > frame)
            break;
        guint place = (beam + frame - (guint)(now - access->cycle)) % frame;
        chart->writes[chart->write_count++] = (B65ChartWrite){
            .line = (guint16)(place / chart->cycles),
            .cycle = (guint16)(place % chart->cycles),
            .address = access->address,
            .instruction = access->instruction,
            .reg = (guint8)((access->address - log->base) % log->register_count),
            .value = access->value,
        };
    }
}

void b65_frame_chart_mark(B65FrameChart *chart, guint line, guint cycle, guint count,
                          B65CycleUse use)
{
    for (guint place = line * chart->cycles + cycle; count > 0; count--, place++) {
        guint8 *cell = &chart->use[place / chart->cycles % chart->lines][place % chart->cycles];
        *cell = MAX(*cell, (guint8)use);
    }
}
