/* Changing the files of a disk, be it a D64 or a packed folder. */
#pragma once

#include "formats/media/d64.h"

/* Each replaces `*image` if it succeeds, and leaves it alone if not. */

/* With `replace`, a file of that name gives way. */
B65DosStatus b65_disk_put(GBytes **image, const B65Entry *entry, gboolean replace);

/* Removes the unlocked files that match, and returns how many. */
guint b65_disk_scratch(GBytes **image, const B65Name *pattern);

B65DosStatus b65_disk_rename(GBytes **image, const B65Name *old_name, const B65Name *new_name);

/* The first file that matches, passing over DEL entries; or NULL. */
const B65Entry *b65_disk_find(const B65Catalogue *catalogue, const B65Name *pattern);
