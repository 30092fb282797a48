/* The playlist, with its search field and buttons. Only the rows on view are ever read.
 *
 * Signals:
 *   "activated" (const char *path)  the user chose a tune
 *   "notice" (const char *message)
 */
#pragma once

#include <gtk/gtk.h>

#include "tunes/playlist.h"

#define B65_TYPE_PLAYLIST_VIEW (b65_playlist_view_get_type())
G_DECLARE_FINAL_TYPE(B65PlaylistView, b65_playlist_view, B65, PLAYLIST_VIEW, GtkBox)

GtkWidget *b65_playlist_view_new(B65Lengths *lengths);

/* Scans on another thread. */
void b65_playlist_view_add_folder(B65PlaylistView *self, const char *folder);

/* Marks this tune as the one playing, and adds it if it is new. */
void b65_playlist_view_set_current(B65PlaylistView *self, const char *path);

/* The listed tune `step` rows from the current one, or NULL. The first is 1 after none. */
const char *b65_playlist_view_get_neighbour(B65PlaylistView *self, int step);

/* Of B65PlaylistEntry: those that the search leaves. */
const GPtrArray *b65_playlist_view_get_listed(B65PlaylistView *self);

void b65_playlist_view_focus_search(B65PlaylistView *self);
