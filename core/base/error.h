/* Errors meant for the user. A parser gives the cause; whoever knows the file puts its name first.
 */
#pragma once

#include <glib.h>
#include <glib/gi18n-lib.h>

#define B65_ERROR (b65_error_quark())

typedef enum {
    B65_ERROR_FAILED,
    B65_ERROR_USAGE, /* the request was wrong, not the file: exit status 2 on the command line */
} B65Error;

GQuark b65_error_quark(void);

/* Both set `error` and return FALSE, so that a check reads `return b65_fail(...)`. */
gboolean b65_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
gboolean b65_fail_usage(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Puts "PATH: " before the message of `error`, which is set. Returns FALSE. */
gboolean b65_blame(GError **error, const char *path);
