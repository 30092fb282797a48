/* A host folder packed into bytes, so that a drive can hold it like any image: the machine never
 * reaches the file system, and snapshots hold the files. The packing is stored in snapshots. */
#pragma once

#include "formats/media/catalogue.h"

gboolean b65_folder_has_signature(GBytes *image);
B65Catalogue *b65_folder_catalogue(GBytes *image, GError **error);
GBytes *b65_folder_pack(const B65Catalogue *catalogue);

/* Packs the Commodore files that lie directly in the folder. Errors name the file. */
GBytes *b65_folder_read(const char *path, GError **error);

/* Writes the files that were changed. It never deletes one. Errors name the file. */
gboolean b65_folder_write(const char *path, GBytes *image, GError **error);
