/* Lists of tunes, from files and folders. */
#pragma once

#include <gio/gio.h>

/* Adds the paths, newly allocated, of the tunes and songs in `folder` and below it, in the order
 * of their names. It opens none of them. A folder that cannot be read is passed over. */
void b65_playlist_scan(const char *folder, GPtrArray *paths, GCancellable *cancellable);
