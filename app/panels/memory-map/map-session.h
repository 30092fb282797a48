/* What the panels of this area share: the machine's map, its experiments, the user's notes and the
 * chosen view of memory. It follows the machine by itself.
 *
 * Signals: "notes-changed" (), "space-changed" () and "baseline-found" ().
 */
#pragma once

#include "map/baseline.h"
#include "map/notes.h"
#include "shell/workbench.h"

#define B65_TYPE_MAP_SESSION (b65_map_session_get_type())
G_DECLARE_FINAL_TYPE(B65MapSession, b65_map_session, B65, MAP_SESSION, GObject)

/* The workbench's own, brought up to date with its machine. */
B65MapSession *b65_map_session_of(B65Workbench *workbench);

/* Both are others only after a change of the machine's kind, settings or ROMs. */
B65Map *b65_map_session_get_map(B65MapSession *self);
GPtrArray *b65_map_session_get_experiments(B65MapSession *self);

/* NULL until it has been found, which the first call sets going. */
const B65Baseline *b65_map_session_get_baseline(B65MapSession *self);

const B65Notes *b65_map_session_get_notes(B65MapSession *self);
void b65_map_session_set_note(B65MapSession *self, guint address, const char *text,
                              gboolean bookmarked);

/* The user's label for an address, or NULL; and the other way round. */
const char *b65_map_session_label_at(B65MapSession *self, guint address);
gboolean b65_map_session_find_label(B65MapSession *self, const char *name, guint *address);

/* The address that was shown last, for a panel that opens later. */
guint b65_map_session_get_address(B65MapSession *self);

guint b65_map_session_get_space(B65MapSession *self);

/* A combo box of the machine's views, which all panels follow. */
GtkWidget *b65_map_session_new_space_chooser(B65MapSession *self);
