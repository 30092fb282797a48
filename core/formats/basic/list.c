/* From a program to a listing. */
#include "base/error.h"
#include "formats/basic/keywords.h"
#include "formats/basic/listing.h"
#include "formats/basic/petscii.h"

#include <string.h>

enum {
    LOAD_ADDRESS_SIZE = 2,
    LINK_SIZE = 2,
    LINE_HEADER_SIZE = 4,
    MAX_LINE_SIZE = 256
};

typedef struct {
    guint number;
    const guint8 *text;
    gsize length;
} Line;

/* Steps from line to line by their closing zeros, as BASIC does after LOAD. Returns FALSE at the
 * end of the program or at something that is no line; is_end() tells which. */
static gboolean next_line(GBytes *prg, gsize *offset, Line *line)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(prg, &size);
    if (*offset + LINE_HEADER_SIZE >= size || data[*offset + 1] == 0)
        return FALSE;
    line->number = data[*offset + 2] | (guint)data[*offset + 3] << 8;
    line->text = data + *offset + LINE_HEADER_SIZE;
    const guint8 *end =
        memchr(line->text, 0, MIN(size - *offset, MAX_LINE_SIZE) - LINE_HEADER_SIZE);
    if (!end)
        return FALSE;
    line->length = (gsize)(end - line->text);
    *offset += LINE_HEADER_SIZE + line->length + 1;
    return TRUE;
}

/* Some tools leave out the closing link, or half of it. */
static gboolean is_end(GBytes *prg, gsize offset)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(prg, &size);
    return offset + LINK_SIZE > size || data[offset + 1] == 0;
}

static char *spell_line(const Line *line, const gboolean *in_hex)
{
    GString *text = g_string_new(NULL);
    B65LineState state = {0};
    for (gsize i = 0; i < line->length; i++) {
        guint8 byte = line->text[i];
        if (in_hex[i])
            g_string_append_printf(text, "{$%02x}", byte);
        else if (byte == ' ' && (i == 0 || i == line->length - 1))
            b65_key_append_name(text, byte);
        else if (b65_line_state_in_code(&state) && b65_keyword(byte))
            g_string_append(text, b65_keyword(byte));
        else
            b65_petscii_append_text(text, byte);
        b65_line_state_advance(&state, byte);
    }
    return g_string_free(text, FALSE);
}

/* How many of the line's bytes `text` gives back before the first wrong one. */
static gsize bytes_read_back(const Line *line, const char *text)
{
    g_autoptr(GPtrArray) lines = b65_keys_from_text(text, FALSE, NULL);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    if (lines && lines->len)
        b65_keys_tokenise(lines->pdata[0], 0, TRUE, bytes);
    gsize same = 0;
    while (same < MIN(bytes->len, line->length) && bytes->data[same] == line->text[same])
        same++;
    return same;
}

/* A byte is written in hex where it would be misread: T and AND, without a blank, would give TAN.
 */
static char *line_text(const Line *line)
{
    gboolean in_hex[MAX_LINE_SIZE] = {0};
    for (;;) {
        g_autofree char *text = spell_line(line, in_hex);
        gsize misread = bytes_read_back(line, text);
        if (misread == line->length || in_hex[misread])
            return g_steal_pointer(&text);
        in_hex[misread] = TRUE;
    }
}

char *b65_basic_to_listing(GBytes *prg, GError **error)
{
    g_autoptr(GString) listing = g_string_new(NULL);
    gsize offset = LOAD_ADDRESS_SIZE;
    guint lowest_number = 0;
    gboolean can_be_typed = TRUE;
    Line line;
    while (next_line(prg, &offset, &line)) {
        if (!line.length || line.number < lowest_number || line.number > B65_LAST_LINE_NUMBER)
            can_be_typed = FALSE;
        lowest_number = line.number + 1;
        g_autofree char *text = line_text(&line);
        g_string_append_printf(listing, "%u %s\n", line.number, text);
    }
    if (!listing->len) {
        b65_fail(error, _("there is no BASIC line in it"));
        return NULL;
    }
    if (!is_end(prg, offset)) {
        b65_fail(error, _("it is cut short, or is not a BASIC program"));
        return NULL;
    }
    return g_strconcat(can_be_typed ? "" : B65_VERBATIM_MARK "\n", listing->str, NULL);
}

gsize b65_basic_trailing_size(GBytes *prg)
{
    gsize offset = LOAD_ADDRESS_SIZE;
    Line line;
    while (next_line(prg, &offset, &line))
        continue;
    gsize size = g_bytes_get_size(prg);
    gboolean has_program = offset > LOAD_ADDRESS_SIZE && is_end(prg, offset);
    return has_program && size > offset + LINK_SIZE ? size - offset - LINK_SIZE : 0;
}
