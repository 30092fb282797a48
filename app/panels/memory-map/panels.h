#pragma once

#include "shell/workbench.h"

#define B65_TYPE_MAP_PANEL (b65_map_panel_get_type())
G_DECLARE_FINAL_TYPE(B65MapPanel, b65_map_panel, B65, MAP_PANEL, B65Panel)

#define B65_TYPE_MEMORY_PANEL (b65_memory_panel_get_type())
G_DECLARE_FINAL_TYPE(B65MemoryPanel, b65_memory_panel, B65, MEMORY_PANEL, B65Panel)

#define B65_TYPE_EXPERIMENTS_PANEL (b65_experiments_panel_get_type())
G_DECLARE_FINAL_TYPE(B65ExperimentsPanel, b65_experiments_panel, B65, EXPERIMENTS_PANEL, B65Panel)

#define B65_TYPE_DECODER_PANEL (b65_decoder_panel_get_type())
G_DECLARE_FINAL_TYPE(B65DecoderPanel, b65_decoder_panel, B65, DECODER_PANEL, B65Panel)

/* Puts the keyboard in the search field. */
void b65_map_panel_find(B65MapPanel *self);
