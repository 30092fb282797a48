/* Programs that install an artwork on its machine and show it: the first sprites, the top left of
 * the map, or all characters if the map is empty. What has to be left out is told in `warnings`. */
#pragma once

#include "formats/graphics/artwork.h"

/* A BASIC listing with DATA lines. `memory` is the id of one of the machine's memory sizes, or NULL
 * for the smallest that will do. */
GBytes *b65_viewer_listing(const B65Artwork *artwork, const char *memory, GPtrArray *warnings,
                           GError **error);

/* A PRG in machine code, which starts with RUN and needs no expansion. */
GBytes *b65_viewer_program(const B65Artwork *artwork, GPtrArray *warnings, GError **error);
