/* The program: each line is a link to the next, a number, tokenised text and a zero. */
#include "map/basic-private.h"

#include "formats/basic/keywords.h"

#define HEADING_SIZE    4
#define MAX_LINE_LENGTH 255

static guint text_length(const B65BasicState *state, guint line)
{
    guint length = 0;
    while (length < MAX_LINE_LENGTH && basic_byte(state, line + HEADING_SIZE + length))
        length++;
    return length;
}

/* Appends the keyword or the run of plain characters at `at`, and returns its size in bytes. */
static guint append_piece(const B65BasicState *state, guint at, guint end, B65LineState *mode,
                          GString *text, gboolean *is_token)
{
    guint size = 0;
    for (*is_token = FALSE; at + size < end && !*is_token; size++) {
        guint8 byte = basic_byte(state, at + size);
        const char *keyword = b65_line_state_in_code(mode) ? b65_keyword(byte) : NULL;
        if (keyword && size)
            break;
        *is_token = keyword != NULL;
        if (!keyword)
            basic_append_character(text, byte);
        for (; keyword && *keyword; keyword++)
            g_string_append_c(text, g_ascii_toupper(*keyword));
        b65_line_state_advance(mode, byte);
    }
    return size;
}

void basic_list_lines(const B65BasicState *state, GArray *rows)
{
    guint line = state->limits[B65_ZONE_PROGRAM];
    while (basic_byte(state, line + 1)) { /* BASIC tests only the high byte of a link */
        guint length = text_length(state, line), end = line + HEADING_SIZE + length;
        GString *text = g_string_new(NULL);
        B65LineState mode = {0};
        gboolean is_token;
        for (guint at = line + HEADING_SIZE; at < end;)
            at += append_piece(state, at, end, &mode, text, &is_token);
        g_autofree char *number = g_strdup_printf("%u", basic_word(state, line + 2));
        basic_add_row(rows, line, HEADING_SIZE + length + 1, number, g_string_free(text, FALSE));

        guint next = basic_word(state, line);
        if (next <= end) {
            basic_add_row(rows, line, 2, "", g_strdup(_("The link to the next line is damaged")));
            return;
        }
        line = next;
    }
}

void basic_line_parts(const B65BasicState *state, guint address, GArray *rows)
{
    guint link = basic_word(state, address);
    basic_add_row(rows, address, 2, _("Link to the next line"), b65_map_format_range(link, link));
    basic_add_row(rows, address + 2, 2, _("Line number"),
                  g_strdup_printf("%u", basic_word(state, address + 2)));
    guint at = address + HEADING_SIZE, end = at + text_length(state, address);
    B65LineState mode = {0};
    while (at < end) {
        GString *text = g_string_new(NULL);
        gboolean is_token;
        guint size = append_piece(state, at, end, &mode, text, &is_token);
        g_autofree char *token = g_strdup_printf(_("Token %u"), basic_byte(state, at));
        basic_add_row(rows, at, size, is_token ? token : _("Characters"),
                      g_string_free(text, FALSE));
        at += size;
    }
    basic_add_row(rows, end, 1, _("End of the line"), g_strdup("0"));
}
