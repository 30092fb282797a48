/* Spritemate files. Keys that mean nothing here are kept and written back. */
#pragma once

#include "formats/graphics/artwork.h"

gboolean b65_spm_has_signature(GBytes *bytes);
B65Artwork *b65_spm_read(GBytes *bytes, GError **error);
GBytes *b65_spm_write(const B65Artwork *artwork, GError **error);
