/* Bytes in hex beside their characters, with its own scroll bar. Bytes that change glow.
 *
 * Typing two hex digits edits the byte at the cursor; + and - count it up and down. A screen
 * reader gets the cursor's address and value as the description of the view.
 *
 * Signals: "edited" (guint address, guint value) and "cursor-moved" (guint address), both only
 * for what the user did.
 */
#pragma once

#include <gtk/gtk.h>

#define B65_TYPE_HEX_VIEW (b65_hex_view_get_type())
G_DECLARE_FINAL_TYPE(B65HexView, b65_hex_view, B65, HEX_VIEW, GtkBox)

/* `name` is its accessible name. */
GtkWidget *b65_hex_view_new(const char *name);

/* Copies `size` bytes that start at address `base`. Call it for every frame: only what is in view
 * and differs is drawn again. */
void b65_hex_view_set_bytes(B65HexView *self, guint base, const guint8 *bytes, gsize size);

/* The character for each byte value, 0 for a dot; NULL gives ASCII. */
void b65_hex_view_set_characters(B65HexView *self, const gunichar table[256]);
void b65_hex_view_set_editable(B65HexView *self, gboolean editable);

/* Moves the cursor and scrolls to it. */
void b65_hex_view_set_cursor(B65HexView *self, guint address);
guint b65_hex_view_get_cursor(B65HexView *self);

/* Tints the addresses from `first` to `last`; nothing if `last` is the smaller. */
void b65_hex_view_set_highlight(B65HexView *self, guint first, guint last);
