#pragma once

#include "formats/file-type.h"

/* Whether a conversion is meant to read its input as graphics, whatever else the file may be: the
 * target is an editor's document, or an option says how to read it. */
gboolean b65_graphics_wanted(const char *target, GHashTable *options);

/* Converts any file as graphics. */
extern const B65FileType b65_raw_graphics;
