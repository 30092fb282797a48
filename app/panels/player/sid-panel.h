#pragma once

#include "shell/panel.h"

#define B65_TYPE_SID_PANEL (b65_sid_panel_get_type())
G_DECLARE_FINAL_TYPE(B65SidPanel, b65_sid_panel, B65, SID_PANEL, B65Panel)

/* Fills any panel with the whole view of a runner's SIDs, linked to the memory map. */
void b65_panel_add_sid_view(B65Panel *panel, B65Runner *runner);
