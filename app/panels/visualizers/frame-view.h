/* A frame as lines x cycles, with the beam, the chip's use of the bus and each register write.
 * Pointing at a cycle explains it, and a click runs the machine to it. */
#pragma once

#include "panels/visualizers/chip-panel.h"
#include "panels/visualizers/write-log.h"

#define B65_TYPE_FRAME_VIEW (b65_frame_view_get_type())
G_DECLARE_FINAL_TYPE(B65FrameView, b65_frame_view, B65, FRAME_VIEW, GtkBox)

/* `uses_bus` adds bad lines, sprites and interrupts to the legend. */
B65FrameView *b65_frame_view_new(B65ChipPanel *panel, gboolean uses_bus);

void b65_frame_view_update(B65FrameView *self, const B65FrameChart *chart);
