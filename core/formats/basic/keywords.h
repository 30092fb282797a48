/* BASIC V2's keywords, and which parts of a line hold them. */
#pragma once

#include "formats/basic/keys.h"

enum {
    B65_TOKEN_FIRST = 0x80,
    B65_TOKEN_DATA = 0x83,
    B65_TOKEN_REM = 0x8f,
    B65_TOKEN_PRINT = 0x99,
    B65_TOKEN_GO = 0xcb,
};

#define B65_LAST_LINE_NUMBER 63999U

/* Starts the listing of a program that could not be typed in: its lines are out of order, share a
 * number, are empty or are numbered too high. They are then read back as they stand. */
#define B65_VERBATIM_MARK ";verbatim"

/* In lower case, or NULL if `token` is none. */
const char *b65_keyword(guint8 token);

/* How many keys from `at` spell or abbreviate a keyword, whose token is stored; 0 if none do. */
guint b65_keyword_match(const GArray *keys, guint at, guint8 *token);

/* Follows a tokenised line byte by byte. Starts zeroed. */
typedef struct {
    gboolean in_quotes, in_data, in_remark;
} B65LineState;

/* Whether the next byte is code, rather than text that is kept as it is. */
gboolean b65_line_state_in_code(const B65LineState *state);
void b65_line_state_advance(B65LineState *state, guint8 byte);

/* Tokenises `keys` from `at`, onto the end of `bytes`. */
void b65_keys_tokenise(const GArray *keys, guint at, gboolean shift_capitals, GByteArray *bytes);

/* Whether the capitals in these lines' strings stand for shifted letters. */
gboolean b65_keys_have_shifted_capitals(const GPtrArray *lines);
