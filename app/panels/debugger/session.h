/* The debugging of the program that the window runs, whether or not a panel is open: it loads the
 * labels that lie beside the program, starts it again when it is rebuilt, and tells of breakpoints.
 *
 * Signal "labels-changed" (): b65_debug_session_get_labels() gives others.
 */
#pragma once

#include "shell/workbench.h"

#define B65_TYPE_DEBUG_SESSION (b65_debug_session_get_type())
G_DECLARE_FINAL_TYPE(B65DebugSession, b65_debug_session, B65, DEBUG_SESSION, GObject)

/* Where the preference is kept that has a rebuilt program start again. */
#define B65_DEBUG_GROUP      "debugger"
#define B65_DEBUG_RELOAD_KEY "reload-rebuilt"

/* The workbench's own, made at first use. */
B65DebugSession *b65_debug_session_of(B65Workbench *workbench);

/* A copy of the user's labels, from files and from the monitor. */
const B65Labels *b65_debug_session_get_labels(B65DebugSession *self);

/* Adds a label file, which is read again whenever the same program starts again. */
gboolean b65_debug_session_load_labels(B65DebugSession *self, const char *path, GError **error);
