/* The machine's picture. While it has the focus, the keyboard is the machine's. */
#pragma once

#include "shell/panel.h"

#define B65_TYPE_SCREEN_PANEL (b65_screen_panel_get_type())
G_DECLARE_FINAL_TYPE(B65ScreenPanel, b65_screen_panel, B65, SCREEN_PANEL, B65Panel)

/* Asks for a file, and saves the picture as it is now. */
void b65_screen_panel_save_screenshot(B65ScreenPanel *self);
