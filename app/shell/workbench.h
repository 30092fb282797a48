/* What panels share: the machine, each other, files and the window's messages.
 *
 * Signals:
 *   "file-started" ()             b65_workbench_get_file() is another file, or NULL
 *   "address-shown" (guint)       some panel asked for an address to be shown
 *   "may-replace-machine" ()      before the machine is switched off, for good too. A handler that
 *                                 guards unsaved work in it (a changed disk) may ask the user, and
 *                                 returns TRUE to keep the machine.
 * A new machine is signalled by the runner.
 */
#pragma once

#include "shell/panel.h"

#define B65_TYPE_WORKBENCH (b65_workbench_get_type())
G_DECLARE_FINAL_TYPE(B65Workbench, b65_workbench, B65, WORKBENCH, GObject)

B65Runner *b65_workbench_get_runner(B65Workbench *self);

/* The main window: a parent for dialogs, and the GActionMap of the "win." actions. */
GtkWidget *b65_workbench_get_window(B65Workbench *self);

/* Messages. All are translated plain text. */

/* A few seconds in the status line, for what went well: "Saved ship.spd". */
void b65_workbench_note(B65Workbench *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A bar across the window, for what the user should read. It goes when another file or
 * machine is started. */
void b65_workbench_tell(B65Workbench *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same for a failure. It stays until it is closed. */
void b65_workbench_report(B65Workbench *self, const GError *error);

/* A bar with a button, which calls `accept` unless the GObject `owner` is gone. */
void b65_workbench_offer(B65Workbench *self, const char *text, const char *button,
                         void (*accept)(gpointer owner), gpointer owner);

/* Panels. These return NULL for a panel that is missing or does not apply to the machine. */

gboolean b65_workbench_has_panel(B65Workbench *self, const char *id);

/* Makes the panel if need be, without showing it. */
B65Panel *b65_workbench_get_panel(B65Workbench *self, const char *id);

/* Brings it to the front, adding it to the workspace if need be. Only `present` takes the focus. */
B65Panel *b65_workbench_reveal(B65Workbench *self, const char *id);
B65Panel *b65_workbench_present(B65Workbench *self, const char *id);

/* Reveals the panel ("memory-map", "memory", "disassembly") and has it show an address. With NULL
 * for `id` nothing is revealed, and only those who follow "address-shown" hear of it. */
void b65_workbench_show_address(B65Workbench *self, const char *id, guint address);

/* Returns FALSE if there is no workspace of that name. */
gboolean b65_workbench_set_workspace(B65Workbench *self, const char *name);

/* Files */

/* Does what File > Open does with this path, and reports a failure. */
gboolean b65_workbench_open(B65Workbench *self, const char *path);

/* Machines. `settings` is NULL or "key=value key=value"; they hold for this run only.
 * If the user chooses to keep the present machine, the error is G_IO_ERROR_CANCELLED, which
 * b65_workbench_report passes over. */

/* The user's settings and ROMs for a machine, as for a second one of a panel's own. */
B65Config *b65_workbench_dup_config(B65Workbench *self, const b65_plugin_t *machine);

/* Powers on the machine with this id, or the present one again for NULL. */
gboolean b65_workbench_power_on(B65Workbench *self, const char *id, const char *settings,
                                GError **error);

/* Powers on the machine that the file is for, unpaused, and starts the file in it. `entry` is the
 * subtune or program, from 1, or 0. After a failure the machine before runs on. */
gboolean b65_workbench_start(B65Workbench *self, const B65File *file, guint entry,
                             const char *settings, GError **error);

/* The file that the present machine was started with, or NULL. */
const B65File *b65_workbench_get_file(B65Workbench *self);

/* How the present machine was started, kept in order to come back to it. */
typedef struct B65Origin B65Origin;
B65Origin *b65_workbench_dup_origin(B65Workbench *self);
void b65_origin_free(B65Origin *origin);

/* Takes over `machine`, which is NULL after a failure, and runs it as one started from `origin`. */
gboolean b65_workbench_resume(B65Workbench *self, B65Machine *machine, const B65Origin *origin,
                              GError **error);

/* Reads the present machine's file again and starts it as before. Reports a failure. */
void b65_workbench_restart_file(B65Workbench *self);
