/* BASIC V2 programs as text, in the convention of petscii.h. */
#pragma once

#include <glib.h>

/* Returns a PRG, load address first. The listing may be in upper or lower case. As at the keyboard,
 * lines are sorted and a later one replaces an earlier one. An error names the line. */
GBytes *b65_basic_from_listing(const char *utf8, guint16 load_address, GError **error);

/* Lists a PRG in lower case. Bytes after the last line, such as machine code, are left out. */
char *b65_basic_to_listing(GBytes *prg, GError **error);

/* How many bytes of a PRG follow its BASIC program; 0 if it has none. */
gsize b65_basic_trailing_size(GBytes *prg);
