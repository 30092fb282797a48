/* SpritePad files: the headerless form and versions 1 to 5. */
#pragma once

#include "formats/graphics/artwork.h"

gboolean b65_spd_has_signature(GBytes *bytes);
B65Artwork *b65_spd_read(GBytes *bytes, GError **error);

/* Keeps the version that was read while it holds everything. Otherwise prefers version 1, which
 * most other programs read. */
GBytes *b65_spd_write(const B65Artwork *artwork, GError **error);
