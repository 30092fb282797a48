#pragma once

#include "shell/panel.h"

#define B65_TYPE_SID_PANEL (b65_sid_panel_get_type())
G_DECLARE_FINAL_TYPE(B65SidPanel, b65_sid_panel, B65, SID_PANEL, B65Panel)
