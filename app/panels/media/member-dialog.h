/* Choosing among the disks or tapes of one archive. */
#pragma once

#include <gtk/gtk.h>

/* The path of the member with one of these extensions, for which the user is asked if there are
 * several. For any other file, `path` itself. NULL if the user cancels. */
char *b65_choose_member(GtkWidget *window, const char *path, const char *extensions);
