/* What a viewer program has to put in the machine's memory. */
#pragma once

#include "formats/graphics/artwork.h"

typedef struct {
    b65_exhibit_t request;
    b65_stage_t stage;
    GByteArray *images;
    GByteArray *screen, *colours; /* empty for sprites */
} B65Exhibit;

/* Returns the program, or NULL if the machine has no room for it. */
typedef GBytes *(*B65ViewerFunc)(B65Exhibit *exhibit, const b65_graphics_t *graphics);

/* Offers `write` less and less of the artwork, and more memory unless `memory` names a size, until
 * it succeeds. */
GBytes *b65_exhibit_fit(const B65Artwork *artwork, const char *memory, B65ViewerFunc write,
                        GPtrArray *warnings, GError **error);
