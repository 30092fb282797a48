/* A medium's directory in the machine's own font. */
#pragma once

#include <gtk/gtk.h>

#include "formats/media/catalogue.h"

/* Replaces the rows with a title and one for each entry, so that entry n is row n + 1.
 * `font` has 8 bytes for each screen code, 256 at least; without it the rows are plain text. */
void b65_directory_view_fill(GtkListBox *list, const B65Catalogue *catalogue, GBytes *font);
