/* Text as PETSCII keystrokes, and PETSCII as text.
 *
 * The convention is petcat's: lower case is unshifted, upper case is shifted, ^ _ \ ~ stand for
 * ↑ ← £ π (which may also be written as they are), and other keys are named in braces, as in {clr},
 * {3 down}, {right*5}, {cbm-a} or {$93}. */
#pragma once

#include <glib.h>

enum {
    B65_PETSCII_RETURN = 0x0d,
    B65_PETSCII_SHIFT = 0x80, /* added to a letter */
    B65_PETSCII_PI = 0xff,
};

/* A newline is RETURN. An error names the line. */
GBytes *b65_petscii_from_text(const char *utf8, GError **error);

/* The same for the clipboard, which may hold anything: capitals are shifted only if the text is a
 * listing in lower case, and typographic quotes and dashes become plain ones. */
GBytes *b65_petscii_from_paste(const char *utf8, GError **error);

/* The character shown in one of the two sets. Reverse video is ignored. */
gunichar b65_screen_code_to_unicode(guint8 code, gboolean lower_case);

/* The same for a PETSCII code. Returns 0 for a control code. */
gunichar b65_petscii_to_unicode(guint8 code, gboolean lower_case);

/* Appends `code` in the convention, so that it reads back as the same byte. */
void b65_petscii_append_text(GString *text, guint8 code);
