/* What the decoders of BASIC's memory share. */
#pragma once

#include "base/error.h"
#include "map/basic.h"

static inline guint8 basic_byte(const B65BasicState *state, guint address)
{
    return state->memory[address % B65_ADDRESS_COUNT];
}

static inline guint basic_word(const B65BasicState *state, guint address)
{
    return basic_byte(state, address) | (guint)basic_byte(state, address + 1) << 8;
}

static inline guint basic_word_high_first(const B65BasicState *state, guint address)
{
    return (guint)basic_byte(state, address) << 8 | basic_byte(state, address + 1);
}

static inline gboolean basic_in_zone(const B65BasicState *state, B65BasicZone zone, guint address)
{
    return address >= state->limits[zone] && address < state->limits[zone + 1];
}

/* Takes `value`. */
void basic_add_row(GArray *rows, guint address, guint size, const char *name, char *value);

/* A character as the screen shows it, or its name in braces. */
void basic_append_character(GString *text, guint8 code);
double basic_float(const B65BasicState *state, guint address);
char *basic_variable_name(const B65BasicState *state, guint address);

void basic_list_lines(const B65BasicState *state, GArray *rows);
void basic_list_variables(const B65BasicState *state, GArray *rows);
void basic_list_arrays(const B65BasicState *state, GArray *rows);
void basic_list_strings(const B65BasicState *state, GArray *rows);
void basic_list_stack(const B65BasicState *state, const B65Map *map, GArray *rows);

void basic_line_parts(const B65BasicState *state, guint address, GArray *rows);
void basic_variable_parts(const B65BasicState *state, guint address, GArray *rows);
void basic_array_parts(const B65BasicState *state, guint address, GArray *rows);
void basic_frame_parts(const B65BasicState *state, guint address, GArray *rows);
