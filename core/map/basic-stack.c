/* The processor's stack, from the top. Nothing marks where an item starts, so each is recognised by
 * being plausible: a frame by its token and pointers, a return address by the JSR before it. */
#include "map/basic-private.h"

#include <math.h>

#include "map/value.h"

#define STACK_START 0x100
#define STACK_END   0x200
#define INPUT_PAGE  2 /* direct mode runs from here */
#define DIRECT_LINE 0xff00
#define OPCODE_JSR  0x20
#define TOKEN_FOR   0x81
#define TOKEN_GOSUB 0x8d
#define NAME_SIZE   2

/* Offsets in the frames. */
enum {
    FOR_VARIABLE = 1,
    FOR_STEP = 3,
    FOR_SIGN = 8,
    FOR_LIMIT = 9,
    FOR_LINE = 14,
    FOR_TEXT = 16,
    FOR_SIZE = 18
};
enum {
    GOSUB_LINE = 1,
    GOSUB_TEXT = 3,
    GOSUB_SIZE = 5
};

static gboolean is_text(const B65BasicState *state, guint address)
{
    return basic_in_zone(state, B65_ZONE_PROGRAM, address) || address >> 8 == INPUT_PAGE;
}

static gboolean is_for(const B65BasicState *state, guint at)
{
    return basic_byte(state, at) == TOKEN_FOR && at + FOR_SIZE <= STACK_END &&
           basic_in_zone(state, B65_ZONE_VARIABLES, basic_word(state, at + FOR_VARIABLE)) &&
           is_text(state, basic_word_high_first(state, at + FOR_TEXT));
}

static gboolean is_gosub(const B65BasicState *state, guint at)
{
    return basic_byte(state, at) == TOKEN_GOSUB && at + GOSUB_SIZE <= STACK_END &&
           is_text(state, basic_word(state, at + GOSUB_TEXT));
}

static char *format_line(const B65BasicState *state, guint at)
{
    guint line = basic_word(state, at);
    return line >= DIRECT_LINE ? g_strdup(_("direct mode")) : g_strdup_printf(_("line %u"), line);
}

static char *format_step(const B65BasicState *state, guint frame)
{
    double step = fabs(basic_float(state, frame + FOR_STEP));
    return b65_float_format((gint8)basic_byte(state, frame + FOR_SIGN) < 0 ? -step : step);
}

static char *describe_for(const B65BasicState *state, guint at)
{
    guint variable = basic_word(state, at + FOR_VARIABLE);
    g_autofree char *name = basic_variable_name(state, variable - NAME_SIZE);
    g_autofree char *value = b65_float_format(basic_float(state, variable));
    g_autofree char *limit = b65_float_format(basic_float(state, at + FOR_LIMIT));
    g_autofree char *step = format_step(state, at);
    g_autofree char *line = format_line(state, at + FOR_LINE);
    return g_strdup_printf("%s=%s TO %s STEP %s (%s)", name, value, limit, step, line);
}

/* A return address points at the last byte of its JSR. */
static char *describe_call(const B65BasicState *state, const B65Map *map, guint at)
{
    guint call = (basic_word(state, at) - 2) % B65_ADDRESS_COUNT;
    if (at + 2 > STACK_END || basic_byte(state, call) != OPCODE_JSR)
        return NULL;
    guint target = basic_word(state, call + 1);
    const B65MapEntry *entry = b65_map_best_entry(map, target, B65_MAP_ANY_LAYER);
    if (entry && entry->type == B65_MAP_CODE && entry->start == target)
        return g_strdup_printf("$%04X: JSR %s", call, entry->symbol);
    return g_strdup_printf("$%04X: JSR $%04X", call, target);
}

void basic_list_stack(const B65BasicState *state, const B65Map *map, GArray *rows)
{
    guint at = STACK_START + state->stack_pointer + 1;
    while (at < STACK_END) {
        char *call;
        if (is_for(state, at))
            basic_add_row(rows, at, FOR_SIZE, "FOR", describe_for(state, at));
        else if (is_gosub(state, at))
            basic_add_row(rows, at, GOSUB_SIZE, "GOSUB", format_line(state, at + GOSUB_LINE));
        else if ((call = describe_call(state, map, at)))
            basic_add_row(rows, at, 2, _("Return address"), call);
        else
            basic_add_row(rows, at, 1, _("Byte"), g_strdup_printf("%u", basic_byte(state, at)));
        at += g_array_index(rows, B65BasicRow, rows->len - 1).size;
    }
}

static void add_place(const B65BasicState *state, GArray *rows, guint line, guint text)
{
    basic_add_row(rows, line, 2, _("Line to go back to"), format_line(state, line));
    basic_add_row(rows, line + 2, 2, _("Place in the text"), b65_map_format_range(text, text));
}

void basic_frame_parts(const B65BasicState *state, guint address, GArray *rows)
{
    if (is_gosub(state, address)) {
        basic_add_row(rows, address, 1, _("Token"), g_strdup("GOSUB"));
        add_place(state, rows, address + GOSUB_LINE, basic_word(state, address + GOSUB_TEXT));
    } else if (is_for(state, address)) {
        basic_add_row(rows, address, 1, _("Token"), g_strdup("FOR"));
        basic_add_row(
            rows, address + FOR_VARIABLE, 2, _("Address of the variable"),
            basic_variable_name(state, basic_word(state, address + FOR_VARIABLE) - NAME_SIZE));
        basic_add_row(rows, address + FOR_STEP, B65_FLOAT_SIZE + 1, _("Step and its sign"),
                      format_step(state, address));
        basic_add_row(rows, address + FOR_LIMIT, B65_FLOAT_SIZE, _("Limit"),
                      b65_float_format(basic_float(state, address + FOR_LIMIT)));
        add_place(state, rows, address + FOR_LINE,
                  basic_word_high_first(state, address + FOR_TEXT));
    }
}
