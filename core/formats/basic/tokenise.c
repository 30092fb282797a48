/* From a listing to a program. */
#include "base/error.h"
#include "formats/basic/keywords.h"
#include "formats/basic/listing.h"

#include <string.h>

enum {
    MAX_LINE_NUMBER = 63999,
    LINE_OVERHEAD = 5,   /* link, number and the closing zero */
    MAX_LINE_SIZE = 255, /* BASIC walks a line with an index register */
    LINK_SIZE = 2,
    MEMORY_SIZE = 0x10000,
};

static gboolean is_plain(const GArray *keys, guint at, const char *characters)
{
    if (at >= keys->len)
        return FALSE;
    B65Key key = g_array_index(keys, B65Key, at);
    return key.kind == B65_KEY_PLAIN && strchr(characters, key.code);
}

static guint skip_blanks(const GArray *keys, guint at)
{
    while (is_plain(keys, at, " "))
        at++;
    return at;
}

/* What comes along when a listing is copied from the screen. */
static gboolean is_screen_furniture(const GArray *keys, guint at)
{
    static const char *const words[] = {"", "READY.", "LIST", "RUN", "NEW", NULL};
    g_autoptr(GString) text = g_string_new(NULL);
    for (; at < keys->len; at++)
        g_string_append_c(text, (char)g_array_index(keys, B65Key, at).code);
    return g_strv_contains(words, text->str) && strlen(text->str) == text->len;
}

/* `program` has a place for each line number. */
static gboolean enter_line(GPtrArray *program, GArray *keys, gboolean shift_capitals,
                           GError **error)
{
    while (keys->len && is_plain(keys, keys->len - 1, " "))
        g_array_set_size(keys, keys->len - 1);
    guint at = skip_blanks(keys, 0);
    if (is_screen_furniture(keys, at))
        return TRUE;
    if (!is_plain(keys, at, "0123456789"))
        return b65_fail(error, _("it does not start with a line number"));

    guint number = 0;
    for (; is_plain(keys, at, "0123456789"); at++) {
        number = number * 10 + (guint)(g_array_index(keys, B65Key, at).code - '0');
        if (number > MAX_LINE_NUMBER)
            return b65_fail(error, _("line numbers end at %d"), MAX_LINE_NUMBER);
    }

    g_autoptr(GByteArray) text = g_byte_array_new();
    b65_keys_tokenise(keys, skip_blanks(keys, at), shift_capitals, text);
    if (text->len + LINE_OVERHEAD > MAX_LINE_SIZE)
        return b65_fail(error, _("BASIC line %u is too long: it has %u bytes, and %d fit"), number,
                        text->len, MAX_LINE_SIZE - LINE_OVERHEAD);
    if (text->len && memchr(text->data, 0, text->len))
        return b65_fail(error, _("BASIC line %u holds a zero byte"), number);

    g_clear_pointer(&program->pdata[number], g_bytes_unref);
    if (text->len)
        program->pdata[number] = g_bytes_new(text->data, text->len);
    return TRUE;
}

static void append_word(GByteArray *bytes, gsize word)
{
    g_byte_array_append(bytes, (guint8[]){(guint8)word, (guint8)(word >> 8)}, 2);
}

static GBytes *link_lines(const GPtrArray *program, guint16 load_address, GError **error)
{
    g_autoptr(GByteArray) prg = g_byte_array_new();
    append_word(prg, load_address);
    gsize address = load_address;
    for (guint number = 0; number < program->len; number++) {
        if (!program->pdata[number])
            continue;
        gsize size = 0;
        const guint8 *text = g_bytes_get_data(program->pdata[number], &size);
        address += size + LINE_OVERHEAD;
        if (address + LINK_SIZE > MEMORY_SIZE) {
            b65_fail(error, _("the program outgrows the memory at BASIC line %u"), number);
            return NULL;
        }
        append_word(prg, address);
        append_word(prg, number);
        g_byte_array_append(prg, text, (guint)size);
        g_byte_array_append(prg, &(guint8){0}, 1);
    }
    if (address == load_address) {
        b65_fail(error, _("there is no BASIC line in it"));
        return NULL;
    }
    append_word(prg, 0);
    return g_byte_array_free_to_bytes(g_steal_pointer(&prg));
}

GBytes *b65_basic_from_listing(const char *utf8, guint16 load_address, GError **error)
{
    g_autoptr(GPtrArray) lines = b65_keys_from_text(utf8, TRUE, error);
    if (!lines)
        return NULL;
    gboolean shift_capitals = b65_keys_have_shifted_capitals(lines);

    g_autoptr(GPtrArray) program = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_ptr_array_set_size(program, MAX_LINE_NUMBER + 1);
    for (guint i = 0; i < lines->len; i++) {
        if (!enter_line(program, lines->pdata[i], shift_capitals, error)) {
            g_prefix_error(error, _("line %u: "), i + 1);
            return NULL;
        }
    }
    return link_lines(program, load_address, error);
}
