#include "formats/basic/keywords.h"

#include <string.h>

/* In token order, which decides between keywords that begin alike. */
static const char *const keywords[] = {
    "end",  "for",    "next",    "data",   "input#", "input", "dim",  "read", "let",  "goto",
    "run",  "if",     "restore", "gosub",  "return", "rem",   "stop", "on",   "wait", "load",
    "save", "verify", "def",     "poke",   "print#", "print", "cont", "list", "clr",  "cmd",
    "sys",  "open",   "close",   "get",    "new",    "tab(",  "to",   "fn",   "spc(", "then",
    "not",  "step",   "+",       "-",      "*",      "/",     "^",    "and",  "or",   ">",
    "=",    "<",      "sgn",     "int",    "abs",    "usr",   "fre",  "pos",  "sqr",  "rnd",
    "log",  "exp",    "cos",     "sin",    "tan",    "atn",   "peek", "len",  "str$", "val",
    "asc",  "chr$",   "left$",   "right$", "mid$",   "go",
};
G_STATIC_ASSERT(G_N_ELEMENTS(keywords) == B65_TOKEN_GO - B65_TOKEN_FIRST + 1);

enum {
    PETSCII_LOWER_CASE_SET = 14
};

const char *b65_keyword(guint8 token)
{
    return token >= B65_TOKEN_FIRST && token <= B65_TOKEN_GO ? keywords[token - B65_TOKEN_FIRST]
                                                             : NULL;
}

/* A keyword is whole, in any case, or cut short by a capital after small letters, as in "pO". */
static guint match_one(const char *keyword, const GArray *keys, guint at)
{
    guint abbreviated = 0;
    gboolean all_small = TRUE;
    guint length = 0;
    for (; keyword[length] && at + length < keys->len; length++) {
        B65Key key = g_array_index(keys, B65Key, at + length);
        if (key.kind == B65_KEY_NAMED || key.code != (guint8)g_ascii_toupper(keyword[length]))
            break;
        if (key.kind == B65_KEY_CAPITAL && all_small && length > 0)
            abbreviated = length + 1;
        all_small = all_small && key.kind == B65_KEY_SMALL_LETTER;
    }
    return abbreviated || keyword[length] ? abbreviated : length;
}

guint b65_keyword_match(const GArray *keys, guint at, guint8 *token)
{
    B65Key first = g_array_index(keys, B65Key, at);
    if (first.kind == B65_KEY_PLAIN && first.code == '?') {
        *token = B65_TOKEN_PRINT;
        return 1;
    }
    for (guint i = 0; i < G_N_ELEMENTS(keywords); i++) {
        guint length = match_one(keywords[i], keys, at);
        if (length) {
            *token = (guint8)(B65_TOKEN_FIRST + i);
            return length;
        }
    }
    return 0;
}

gboolean b65_line_state_in_code(const B65LineState *state)
{
    return !state->in_quotes && !state->in_data && !state->in_remark;
}

void b65_line_state_advance(B65LineState *state, guint8 byte)
{
    if (b65_line_state_in_code(state)) {
        state->in_data = byte == B65_TOKEN_DATA;
        state->in_remark = byte == B65_TOKEN_REM;
    }
    if (byte == '"')
        state->in_quotes = !state->in_quotes;
    else if (byte == ':' && !state->in_quotes)
        state->in_data = FALSE;
}

/* Returns the next byte of the tokenised line, and steps over the keys that make it. */
static guint8 next_byte(const GArray *keys, guint *at, gboolean shift_capitals, B65LineState *state)
{
    gboolean in_code = b65_line_state_in_code(state);
    guint8 byte = b65_key_code(g_array_index(keys, B65Key, *at), shift_capitals && !in_code);
    guint length = in_code ? b65_keyword_match(keys, *at, &byte) : 0;
    *at += MAX(length, 1);
    b65_line_state_advance(state, byte);
    return byte;
}

void b65_keys_tokenise(const GArray *keys, guint at, gboolean shift_capitals, GByteArray *bytes)
{
    B65LineState state = {0};
    while (at < keys->len) {
        guint8 byte = next_byte(keys, &at, shift_capitals, &state);
        g_byte_array_append(bytes, &byte, 1);
    }
}

typedef struct {
    int keywords, names; /* how many more start with a small letter than with a capital */
    gboolean small_letters_in_text, selects_lower_case;
} CaseEvidence;

static gboolean selects_lower_case(const GArray *keys)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint at = 0; at < keys->len; at++) {
        guint8 code = g_array_index(keys, B65Key, at).code;
        if (code == PETSCII_LOWER_CASE_SET)
            return TRUE;
        if (code != ' ')
            g_string_append_c(text, (char)code);
    }
    return strstr(text->str, "CHR$(14)") || strstr(text->str, "53272,23") ||
           strstr(text->str, "36869,242");
}

static void gather_evidence(const GArray *keys, CaseEvidence *evidence)
{
    B65LineState state = {0};
    for (guint at = 0; at < keys->len;) {
        B65KeyKind kind = g_array_index(keys, B65Key, at).kind;
        gboolean in_code = b65_line_state_in_code(&state);
        gboolean is_keyword = b65_keyword(next_byte(keys, &at, FALSE, &state)) && in_code;
        int vote = (kind == B65_KEY_SMALL_LETTER) - (kind == B65_KEY_CAPITAL);
        if (in_code)
            *(is_keyword ? &evidence->keywords : &evidence->names) += vote;
        if (!in_code && kind == B65_KEY_SMALL_LETTER)
            evidence->small_letters_in_text = TRUE;
    }
    evidence->selects_lower_case |= selects_lower_case(keys);
}

/* Beside keywords in capitals, "Hello" is meant to be legible: shifted, its H would be a graphic,
 * unless the program selects the lower-case set. */
gboolean b65_keys_have_shifted_capitals(const GPtrArray *lines)
{
    CaseEvidence evidence = {0};
    for (guint i = 0; i < lines->len; i++)
        gather_evidence(lines->pdata[i], &evidence);
    gboolean in_lower_case = (evidence.keywords ? evidence.keywords : evidence.names) > 0;
    return in_lower_case || (evidence.small_letters_in_text && evidence.selects_lower_case);
}
