/* The names of keys in braces, as petcat, magazines and cross-development tools spell them. */
#include "base/error.h"
#include "base/text.h"
#include "formats/basic/keys.h"

#include <string.h>

enum {
    MAX_REPEAT = 1000,
    MAX_ITEM_LENGTH = 64,
};

/* The first name is the one that listings get. The others have no blanks, dots or dashes. */
static const struct {
    guint8 code;
    const char *names;
} key_names[] = {
    {3, "stop runstop"},
    {5, "wht white"},
    {8, "dish lock disableshift"},
    {9, "ensh unlock enableshift"},
    {13, "cr return ret enter"},
    {14, "swlc lowercase lower text"},
    {17, "down cd dn dwn crsrdown cursordown curdown"},
    {18, "rvon rvs rvson rev revon reverse reverseon ron"},
    {19, "home hom hm"},
    {20, "del delete"},
    {27, "esc escape"},
    {28, "red"},
    {29, "rght right rt rgt rht crsrright cursorright curright"},
    {30, "grn green"},
    {31, "blu blue"},
    {32, "space spaces spc sp"},
    {34, "quote"},
    {92, "pound"},
    {94, "uparrow arrowup"},
    {95, "leftarrow arrowleft backarrow"},
    {129, "orng orange org orn"},
    {131, "run"},
    {133, "f1"},
    {134, "f3"},
    {135, "f5"},
    {136, "f7"},
    {137, "f2"},
    {138, "f4"},
    {139, "f6"},
    {140, "f8"},
    {141, "sret shiftreturn shret"},
    {142, "swuc uppercase upper graphics"},
    {144, "blk black"},
    {145, "up cu crsrup cursorup curup"},
    {146, "rvof off rvsoff rvoff revoff reverseoff roff"},
    {147, "clr clear cls sc clrhome clearhome clearscreen"},
    {148, "inst ins insert"},
    {149, "brn brown"},
    {150, "lred pink lightred ltred"},
    {151, "gry1 gray1 grey1 darkgray darkgrey dkgray dkgrey dgray dgrey"},
    {152, "gry2 gray2 grey2 gray grey mediumgray mediumgrey medgray medgrey mgray mgrey"},
    {153, "lgrn lightgreen ltgreen lgreen ltgrn"},
    {154, "lblu lightblue ltblue lblue ltblu"},
    {155, "gry3 gray3 grey3 lightgray lightgrey ltgray ltgrey lgray lgrey"},
    {156, "pur purple"},
    {157, "left cl lft crsrleft cursorleft curleft"},
    {158, "yel yellow"},
    {159, "cyn cyan"},
    {160, "shift-space shiftspace shiftspaces shspace sspace"},
    {255, "pi"},
};

/* What each key of `keys` gives together with a modifier. */
typedef struct {
    const char *names;
    const char *keys;
    const char *codes;
} Modifier;

static const Modifier modifiers[] = {
    {"cbm commodore cmdr cm c=", "abcdefghijklmnopqrstuvwxyz+-@\\*^12345678",
     "\xb0\xbf\xbc\xac\xb1\xbb\xa5\xb4\xa2\xb5\xa1\xb6\xa7\xaa\xb9\xaf\xab\xb2\xae\xa3\xb8\xbe\xb3"
     "\xbd\xb7\xad\xa6\xdc\xa4\xa8\xdf\xde\x81\x95\x96\x97\x98\x99\x9a\x9b"},
    {"shift shft sh", "+-@\\*^abcdefghijklmnopqrstuvwxyz",
     "\xdb\xdd\xba\xa9\xc0\xde\xc1\xc2\xc3\xc4\xc5\xc6\xc7\xc8\xc9\xca\xcb\xcc\xcd\xce\xcf\xd0\xd1"
     "\xd2\xd3\xd4\xd5\xd6\xd7\xd8\xd9\xda"},
    {"ctrl control ct", "abcdefghijklmnopqrstuvwxyz1234567890",
     "\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17"
     "\x18\x19\x1a\x90\x05\x1c\x9f\x9c\x1e\x1f\x9e\x12\x92"},
};

static gboolean has_word(const char *words, const GString *word)
{
    for (const char *at = words; word->len && (at = strstr(at, word->str)); at++) {
        if ((at == words || at[-1] == ' ') && (at[word->len] == ' ' || !at[word->len]))
            return TRUE;
    }
    return FALSE;
}

static gboolean find_plain_name(const char *name, guint8 *code)
{
    g_autoptr(GString) word = g_string_new(NULL);
    for (const char *c = name; *c; c++) {
        if (!strchr(" -_./", *c))
            g_string_append_c(word, *c);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(key_names); i++) {
        if (has_word(key_names[i].names, word)) {
            *code = key_names[i].code;
            return TRUE;
        }
    }
    return FALSE;
}

/* The key that follows a modifier's name: "-a", " a", "+pound". Returns 0 if there is none. */
static char modified_key(const char *rest)
{
    guint8 code = 0;
    if (rest[0] && rest[1] && strchr(" -+", rest[0]))
        rest++;
    if (rest[0] && !rest[1])
        return rest[0];
    if (g_str_equal(rest, "£"))
        return '\\';
    return (char)(find_plain_name(rest, &code) ? code : 0);
}

static gboolean find_modified(const char *name, const Modifier *modifier, guint8 *code)
{
    g_auto(GStrv) prefixes = g_strsplit(modifier->names, " ", 0);
    for (char **prefix = prefixes; *prefix; prefix++) {
        char key =
            (char)(g_str_has_prefix(name, *prefix) ? modified_key(name + strlen(*prefix)) : 0);
        const char *found = key ? strchr(modifier->keys, key) : NULL;
        if (found) {
            *code = (guint8)modifier->codes[found - modifier->keys];
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean find_key(const char *name, guint8 *code)
{
    guint64 number = 0;
    if (b65_text_to_number(name, G_MAXUINT8, &number)) {
        *code = (guint8)number;
        return TRUE;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(modifiers); i++) {
        if (find_modified(name, &modifiers[i], code))
            return TRUE;
    }
    return find_plain_name(name, code);
}

/* Reads "3 down", "3*down", "down*3", "down:3", "down 3" or "down3". */
static gboolean find_repeated_key(const char *item, guint8 *code, guint64 *count)
{
    static const char *const patterns[] = {"^(?<count>[0-9]+) *[*x]? *(?<name>.+)$",
                                           "^(?<name>.+?) *[*:]? *(?<count>[0-9]+)$",
                                           "^(?<name>.+?) *[*: ] *(?<count>[0-9]+)$"};
    if (strspn(item, "$0123456789") == strlen(item) || strlen(item) > MAX_ITEM_LENGTH)
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
        g_autoptr(GRegex) regex = g_regex_new(patterns[i], 0, 0, NULL);
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(regex, item, 0, &match))
            continue;
        g_autofree char *name = g_match_info_fetch_named(match, "name");
        g_autofree char *digits = g_match_info_fetch_named(match, "count");
        if (find_key(name, code) && b65_text_to_number(digits, MAX_REPEAT, count))
            return TRUE;
    }
    return FALSE;
}

gboolean b65_keys_fail_too_many(GError **error)
{
    return b65_fail(error, _("the text has more than the limit of %u characters"),
                    B65_TYPED_SIZE_LIMIT);
}

gboolean b65_keys_append_named(GArray *keys, const char *names, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(names, -1);
    g_auto(GStrv) items = g_strsplit(*lower ? lower : " ", ",", 0);
    for (char **item = items; *item; item++) {
        B65Key key = {.kind = B65_KEY_NAMED};
        guint64 count = 1;
        g_strstrip(*item);
        if (!find_key(*item, &key.code) && !find_repeated_key(*item, &key.code, &count)) {
            g_autofree char *shown = b65_text_printable(names);
            return b65_fail(error, _("{%s} is not the name of a key"), shown);
        }
        if (keys->len + count > B65_TYPED_SIZE_LIMIT)
            return b65_keys_fail_too_many(error);
        while (count--)
            g_array_append_val(keys, key);
    }
    return TRUE;
}

void b65_key_append_name(GString *text, guint8 code)
{
    for (gsize i = 0; i < G_N_ELEMENTS(key_names); i++) {
        const char *names = key_names[i].names;
        if (key_names[i].code == code) {
            g_string_append_printf(text, "{%.*s}", (int)strcspn(names, " "), names);
            return;
        }
    }
    for (gsize i = 0; i < G_N_ELEMENTS(modifiers) && code; i++) {
        const Modifier *modifier = &modifiers[i];
        const char *found = strchr(modifier->codes, code);
        if (found) {
            char key[] = {modifier->keys[found - modifier->codes], '\0'};
            g_string_append_printf(text, "{%.*s-%s}", (int)strcspn(modifier->names, " "),
                                   modifier->names, key[0] == '\\' ? "pound" : key);
            return;
        }
    }
    g_string_append_printf(text, "{$%02x}", code);
}
