/* PRG, a load address and the bytes to put there, and P00, which wraps one with its name. */
#pragma once

#include <glib.h>

#define B65_P00_NAME_SIZE 16

/* It borrows from the file's contents. */
typedef struct {
    guint16 address;
    const guint8 *data;
    gsize size;
    const guint8 *name; /* PETSCII, padded with zeros; NULL for a PRG */
} B65Program;

gboolean b65_p00_has_signature(GBytes *contents);

gboolean b65_program_parse(GBytes *contents, B65Program *program, GError **error);

/* Whether it begins with a line of BASIC that links on to another or to the end. */
gboolean b65_program_is_basic(const B65Program *program);

/* Some programs are saved from the zero byte that comes before BASIC. This leaves that byte out. */
B65Program b65_program_without_leading_zero(B65Program program);

GBytes *b65_program_to_prg(const B65Program *program);
