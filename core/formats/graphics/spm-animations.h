/* The animations in a Spritemate file. It has one for the whole set, and newer files may give each
 * sprite its own, which then count instead. */
#pragma once

#include "formats/document-json.h"
#include "formats/graphics/artwork.h"

void b65_spm_read_animations(JsonObject *root, B65Artwork *artwork);

/* `root` has its sprites, with whatever animations they were read with. Those that still hold are
 * left as they are. */
void b65_spm_write_animations(JsonObject *root, const B65Artwork *artwork);
