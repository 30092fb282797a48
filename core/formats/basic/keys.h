/* A line of text as keys, before it is known what its capitals mean. Private to this folder. */
#pragma once

#include <glib.h>

typedef enum {
    B65_KEY_PLAIN,
    B65_KEY_SMALL_LETTER,
    B65_KEY_CAPITAL,
    B65_KEY_NAMED, /* written in braces: never part of a keyword */
} B65KeyKind;

typedef struct {
    guint8 code; /* unshifted, for a letter */
    B65KeyKind kind;
} B65Key;

/* Returns an array that holds an array of B65Key for each line, the text after the last newline
 * included. With `comments`, a line that starts with ; or # is left empty. */
GPtrArray *b65_keys_from_text(const char *utf8, gboolean comments, GError **error);

/* Appends the keys for what stands between a pair of braces. */
gboolean b65_keys_append_named(GArray *keys, const char *names, GError **error);

/* Appends "{name}" or "{$xx}". */
void b65_key_append_name(GString *text, guint8 code);

static inline guint8 b65_key_code(B65Key key, gboolean shift_capitals)
{
    return key.kind == B65_KEY_CAPITAL && shift_capitals ? key.code | 0x80 : key.code;
}

/* Of a listing or a pasted text, both as written and with its repeats spelt out. It is room for all
 * of BASIC's memory, written as names in braces. */
#define B65_TYPED_SIZE_LIMIT 500000U

gboolean b65_keys_fail_too_many(GError **error);
