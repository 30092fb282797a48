/* Artwork taken from a running machine. It remembers where it came from, so that a link writes
 * changes back there. Errors are whole sentences. */
#pragma once

#include "formats/graphics/artwork.h"
#include "host/machine.h"

/* The sprites that are switched on, each image once. */
B65Artwork *b65_grab_sprites(B65Machine *machine, GError **error);

/* The charset or bitmap in use, with the screen as its map. */
B65Artwork *b65_grab_screen(B65Machine *machine, GError **error);

/* Any memory, in the colours that the chip is using. */
B65Artwork *b65_grab_memory(B65Machine *machine, const b65_layout_t *layout, gboolean multicolour,
                            guint16 address, guint count, GError **error);
