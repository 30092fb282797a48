#include "shell/area.h"

#include "base/error.h"
#include "panels/media/media-panel.h"
#include "panels/media/slots.h"
#include "panels/media/stream-panel.h"

static gboolean has_slots(const B65MachineInfo *machine)
{
    for (guint chip = 0; chip < machine->chip_count; chip++) {
        if (b65_media_of(machine, chip))
            return TRUE;
    }
    return FALSE;
}

static gboolean has_printer(const B65MachineInfo *machine)
{
    return b65_stream_find(machine, B65_STREAM_PAPER) >= 0;
}

static gboolean has_line(const B65MachineInfo *machine)
{
    return b65_stream_find(machine, B65_STREAM_LINE) >= 0;
}

static gboolean keeps_machine(B65Workbench *workbench)
{
    const B65MachineInfo *machine = b65_runner_info(b65_workbench_get_runner(workbench));
    for (guint chip = 0; chip < machine->chip_count; chip++) {
        if (b65_media_of(machine, chip) && !b65_slot_may_drop((B65Slot){workbench, chip}))
            return TRUE;
    }
    return FALSE;
}

static void start(B65Workbench *workbench)
{
    g_signal_connect(workbench, "may-replace-machine", G_CALLBACK(keeps_machine), NULL);
}

static const B65PanelInfo PANELS[] = {
    {"media", N_("Media"), "media-floppy-symbolic", b65_media_panel_get_type, .applies = has_slots},
    {"printer", N_("Printer"), "printer-symbolic", b65_stream_panel_get_type,
     .applies = has_printer},
    {"terminal", N_("Terminal"), "utilities-terminal-symbolic", b65_stream_panel_get_type,
     .applies = has_line},
    {0},
};

const B65Area b65_media_area = {.panels = PANELS, .start = start};
