/* Single-board computers: their front panel, their 6532, and memory as hex records. */
#include "shell/area.h"

#include <banco65/front-panel.h>
#include <glib/gi18n.h>

#include "front-panel.h"
#include "memory-files.h"
#include "riot-panel.h"

static const B65PanelInfo PANELS[] = {
    {"front-panel", N_("Front Panel"), "input-dialpad-symbolic", b65_front_panel_get_type,
     .extension = B65_EXTENSION_FRONT_PANEL},
    {"view-riot", N_("6532"), "utilities-system-monitor-symbolic", b65_riot_panel_get_type,
     .chip = "riot"},
    {0},
};

#define GROUP N_("Junior-Computer")

static const B65Example EXAMPLES[] = {
    {N_("Hex to Decimal"), GROUP, "examples/junior/decimal.bin", "junior", "addon=none", "study",
     N_("Key in two hex digits: 9 1 shows 0145 91. RST goes back to the monitor.")},
    {N_("Tone from Eight Switches"), GROUP, "examples/junior/switches.bin", "junior",
     "addon=switches speaker=on", "study",
     N_("The switches S7 to S0 set the length of the wave. RST ends the tone.")},
    {N_("Organ"), GROUP, "examples/junior/organ.bin", "junior", "addon=piano speaker=on", "study",
     N_("Play the piano with the mouse, or with the keys from A to L.")},
    {N_("Record a Tune"), GROUP, "examples/junior/record.bin", "junior", "addon=piano speaker=on",
     "study", N_("Play some notes. Then press RST, 0 3 0 0 and GO to hear them again.")},
    {N_("Play a Tune Back"), GROUP, "examples/junior/replay.bin", "junior", "addon=none speaker=on",
     "study", N_("The notes lie at $0100. When the tune has ended, GO plays it again.")},
    {0},
};

static const B65Action ACTIONS[] = {
    {"load-memory", N_("_Load into Memory…"), NULL, B65_MENU_MACHINE, b65_load_memory},
    {"save-memory", N_("Save _Memory…"), NULL, B65_MENU_MACHINE, b65_save_memory},
    {0},
};

const B65Area b65_front_panel_area = {.panels = PANELS, .examples = EXAMPLES, .actions = ACTIONS};
