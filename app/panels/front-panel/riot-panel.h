#pragma once

#include "shell/panel.h"

G_DECLARE_FINAL_TYPE(B65RiotPanel, b65_riot_panel, B65, RIOT_PANEL, B65Panel)
