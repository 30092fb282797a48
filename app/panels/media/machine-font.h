/* The machine's own letters and graphics. */
#pragma once

#include "host/machine.h"

#define B65_GLYPH_SIZE 8 /* dots each way, and bytes */

/* [machine thread] The glyphs by screen code, at least one set of 256; or NULL. */
GBytes *b65_machine_font_copy(B65Machine *machine);

/* The glyph of a graphic character, which few of the host's fonts have; NULL for any other. */
const guint8 *b65_machine_font_graphic(GBytes *font, gunichar character);
