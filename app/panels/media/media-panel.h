/* The Media panel: the drives and the deck, and the files on what they hold. */
#pragma once

#include "shell/panel.h"

G_DECLARE_FINAL_TYPE(B65MediaPanel, b65_media_panel, B65, MEDIA_PANEL, B65Panel)
