#include "formats/basic/petscii.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/basic/keywords.h"

#include <string.h>

enum {
    SCREEN_CODE_MASK = 0x7f,
    SCREEN_CODE_PI = 0x5e,
    BLOCK_SIZE = 32, /* PETSCII and screen codes are the same blocks in another order */
    FIRST_GRAPHIC_KEY = 0xa0,
    LAST_GRAPHIC_KEY = 0xdf,
};

#define BYTE_ORDER_MARK  "\xef\xbb\xbf"
#define END_OF_FILE_MARK "\x1a"

/* clang-format off */
static const char upper_case_set[] =
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[£]↑←"
    " !\"#$%&'()*+,-./0123456789:;<=>?"
    "─♠🭲🭸🭷🭶🭺🭱🭴╮╰╯🭼╲╱🭽🭾●🭻♥🭰╭╳○♣🭵♦┼🮌│π◥"
    " ▌▄▔▁▏▒▕🮏◤🮇├▗└┐▂┌┴┬┤▎▍🮈🮂🮃▃🭿▖▝┘▘▚";
static const char lower_case_set[] =
    "@abcdefghijklmnopqrstuvwxyz[£]↑←"
    " !\"#$%&'()*+,-./0123456789:;<=>?"
    "─ABCDEFGHIJKLMNOPQRSTUVWXYZ┼🮌│🮖🮘"
    " ▌▄▔▁▏▒▕🮏🮙🮇├▗└┐▂┌┴┬┤▎▍🮈🮂🮃▃✓▖▝┘▘▚";
/* clang-format on */

/* Characters that are typed as something else. Web pages and word processors bring the last ones.
 */
static const struct {
    const char *characters;
    guint8 code;
} substitutes[] = {
    {"£", '\\'},       {"↑", '^'},   {"←", '_'},     {"~π", B65_PETSCII_PI}, {"|", 0xdd},
    {"\t\u00a0", ' '}, {"“”„", '"'}, {"‘’`´", '\''}, {"–—−", '-'},           {"×", '*'},
};

gunichar b65_screen_code_to_unicode(guint8 code, gboolean lower_case)
{
    const char *set = lower_case ? lower_case_set : upper_case_set;
    return g_utf8_get_char(g_utf8_offset_to_pointer(set, code & SCREEN_CODE_MASK));
}

gunichar b65_petscii_to_unicode(guint8 code, gboolean lower_case)
{
    static const int screen_blocks[] = {-1, 1, 0, 2, -1, 3, 2, 3};
    int block = screen_blocks[code / BLOCK_SIZE];
    if (block < 0)
        return 0;
    int screen_code =
        code == B65_PETSCII_PI ? SCREEN_CODE_PI : block * BLOCK_SIZE + code % BLOCK_SIZE;
    return b65_screen_code_to_unicode((guint8)screen_code, lower_case);
}

void b65_petscii_append_text(GString *text, guint8 code)
{
    if (code >= ' ' && code <= '_')
        g_string_append_c(text, g_ascii_tolower((char)code));
    else if (code >= B65_PETSCII_SHIFT + 'A' && code <= B65_PETSCII_SHIFT + 'Z')
        g_string_append_c(text, (char)(code - B65_PETSCII_SHIFT));
    else if (code == B65_PETSCII_PI)
        g_string_append_c(text, '~');
    else
        b65_key_append_name(text, code);
}

static gunichar without_accent(gunichar character)
{
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    g_unichar_fully_decompose(character, FALSE, parts, G_N_ELEMENTS(parts));
    return parts[0] <= 'z' && g_ascii_isalpha(parts[0]) ? parts[0] : character;
}

static gboolean key_for_character(gunichar character, B65Key *key)
{
    character = without_accent(character);
    *key = (B65Key){.code = (guint8)character, .kind = B65_KEY_PLAIN};
    if (character >= 'a' && character <= 'z')
        *key = (B65Key){(guint8)g_ascii_toupper((char)character), B65_KEY_SMALL_LETTER};
    else if (character >= 'A' && character <= 'Z')
        key->kind = B65_KEY_CAPITAL;
    if (key->kind != B65_KEY_PLAIN || (character >= ' ' && character <= '_'))
        return TRUE;

    for (gsize i = 0; i < G_N_ELEMENTS(substitutes); i++) {
        key->code = substitutes[i].code;
        if (g_utf8_strchr(substitutes[i].characters, -1, character))
            return TRUE;
    }
    for (key->code = FIRST_GRAPHIC_KEY; key->code <= LAST_GRAPHIC_KEY; key->code++) {
        if (b65_petscii_to_unicode(key->code, FALSE) == character)
            return TRUE;
    }
    return FALSE;
}

static gboolean append_line(GArray *keys, const char *line, GError **error)
{
    for (const char *c = line; *c; c = g_utf8_next_char(c)) {
        B65Key key;
        if (*c == '{') {
            const char *end = strchr(c, '}');
            if (!end)
                return b65_fail(error, _("a { is not closed"));
            g_autofree char *names = g_strndup(c + 1, (gsize)(end - c - 1));
            if (!b65_keys_append_named(keys, names, error))
                return FALSE;
            c = end;
        } else if (key_for_character(g_utf8_get_char(c), &key)) {
            g_array_append_val(keys, key);
        } else if (g_str_has_prefix(c, "ß")) {
            /* It has no capital, so it takes the case of the letter before it. */
            const B65Key *before = keys->len ? &g_array_index(keys, B65Key, keys->len - 1) : NULL;
            key_for_character(before && before->kind == B65_KEY_CAPITAL ? 'S' : 's', &key);
            g_array_append_vals(keys, (B65Key[]){key, key}, 2);
        } else if (!g_unichar_ismark(g_utf8_get_char(c))) { /* an accent may follow its letter */
            g_autofree char *character = g_utf8_substring(c, 0, 1);
            g_autofree char *shown = b65_text_printable(character);
            return b65_fail(error, _("the machine has no character “%s” (U+%04X)"), shown,
                            g_utf8_get_char(c));
        }
    }
    return TRUE;
}

static GStrv split_lines(const char *utf8)
{
    g_autoptr(GString) text = g_string_new(NULL);
    while (*utf8) {
        if (strncmp(utf8, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
            utf8 += strlen(BYTE_ORDER_MARK);
        else if (*utf8 == END_OF_FILE_MARK[0] || (utf8[0] == '\r' && utf8[1] == '\n'))
            utf8++;
        else
            g_string_append_c(text, *utf8++);
    }
    return g_strsplit_set(text->str, "\r\n", 0);
}

GPtrArray *b65_keys_from_text(const char *utf8, gboolean comments, GError **error)
{
    if (!g_utf8_validate(utf8, -1, NULL)) {
        b65_fail(error, _("the text is not valid UTF-8"));
        return NULL;
    }
    if (strlen(utf8) > B65_TYPED_SIZE_LIMIT) {
        b65_keys_fail_too_many(error);
        return NULL;
    }
    gsize total = 0;
    g_auto(GStrv) texts = split_lines(utf8);
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (char **text = texts; *text; text++) {
        GArray *keys = g_array_new(FALSE, FALSE, sizeof(B65Key));
        g_ptr_array_add(lines, keys);
        char first = (*text)[strspn(*text, " \t")];
        if (comments && (first == ';' || first == '#'))
            continue;
        if (!append_line(keys, *text, error)) {
            g_prefix_error(error, _("line %u: "), lines->len);
            return NULL;
        }
        total += keys->len;
        if (total > B65_TYPED_SIZE_LIMIT) {
            b65_keys_fail_too_many(error);
            return NULL;
        }
    }
    return g_steal_pointer(&lines);
}

static GBytes *keystrokes(const GPtrArray *lines, gboolean shift_capitals)
{
    GByteArray *codes = g_byte_array_new();
    for (guint i = 0; i < lines->len; i++) {
        const GArray *keys = lines->pdata[i];
        if (i > 0)
            g_byte_array_append(codes, &(guint8){B65_PETSCII_RETURN}, 1);
        for (guint at = 0; at < keys->len; at++) {
            guint8 code = b65_key_code(g_array_index(keys, B65Key, at), shift_capitals);
            g_byte_array_append(codes, &code, 1);
        }
    }
    return g_byte_array_free_to_bytes(codes);
}

GBytes *b65_petscii_from_text(const char *utf8, GError **error)
{
    g_autoptr(GPtrArray) lines = b65_keys_from_text(utf8, FALSE, error);
    return lines ? keystrokes(lines, TRUE) : NULL;
}

/* A shifted letter outside quotes would be lost, unless it ends an abbreviation. */
static void unshift_code(GArray *keys)
{
    B65LineState state = {0};
    for (guint at = 0; at < keys->len;) {
        B65Key *key = &g_array_index(keys, B65Key, at);
        guint8 byte = key->code;
        gboolean in_code = b65_line_state_in_code(&state);
        guint length = in_code ? b65_keyword_match(keys, at, &byte) : 0;
        gboolean abbreviated = length && length < strlen(b65_keyword(byte));
        length = MAX(length, 1);
        for (guint i = 0; i < length && in_code && !abbreviated; i++)
            key[i].kind = B65_KEY_PLAIN;
        b65_line_state_advance(&state, byte);
        at += length;
    }
}

GBytes *b65_petscii_from_paste(const char *utf8, GError **error)
{
    g_autoptr(GPtrArray) lines = b65_keys_from_text(utf8, FALSE, error);
    if (!lines)
        return NULL;
    gboolean shift_capitals = b65_keys_have_shifted_capitals(lines);
    for (guint i = 0; i < lines->len; i++)
        unshift_code(lines->pdata[i]);
    return keystrokes(lines, shift_capitals);
}
