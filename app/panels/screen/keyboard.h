/* The machine's keyboard, which the Screen and the on-screen keyboard share.
 *
 * Signal "changed" (): a key has gone down or up in the machine.
 */
#pragma once

#include "panels/screen/keymap.h"
#include "shell/workbench.h"

#define B65_TYPE_KEYBOARD (b65_keyboard_get_type())
G_DECLARE_FINAL_TYPE(B65Keyboard, b65_keyboard, B65, KEYBOARD, GObject)

/* It belongs to the workbench. */
B65Keyboard *b65_keyboard_get(B65Workbench *workbench);

/* Returns whether the machine took the key. Shortcuts of the window are left alone. */
gboolean b65_keyboard_handle(B65Keyboard *self, const GdkEventKey *event);

/* A key of the on-screen keyboard. */
void b65_keyboard_hold(B65Keyboard *self, guint input, gboolean down);
void b65_keyboard_release_all(B65Keyboard *self);
gboolean b65_keyboard_is_down(B65Keyboard *self, guint input);

/* While the machine reads one key at a time they follow one another; else they are held together.
 */
void b65_keyboard_set_reads_one_key(B65Keyboard *self, gboolean reads_one_key);
