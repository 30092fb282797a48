/* The panels that picture a chip. */
#pragma once

#include "panels/visualizers/chip-panel.h"

G_DECLARE_FINAL_TYPE(B65VicIIPanel, b65_vic_ii_panel, B65, VIC_II_PANEL, B65ChipPanel)
G_DECLARE_FINAL_TYPE(B65VicPanel, b65_vic_panel, B65, VIC_PANEL, B65ChipPanel)
