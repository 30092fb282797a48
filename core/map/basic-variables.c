/* Variables, arrays and the text of strings. The top bits of the two name bytes give the type. */
#include "map/basic-private.h"

#include "map/value.h"

#define NAME_SIZE       2
#define VARIABLE_SIZE   7
#define ARRAY_HEADING   5 /* name, total size and number of dimensions */
#define TYPE_BIT        0x80
#define LISTED_ELEMENTS 2000

typedef enum {
    TYPE_REAL,
    TYPE_FUNCTION,
    TYPE_STRING,
    TYPE_INTEGER
} Type;

static const guint VALUE_SIZES[] = {[TYPE_REAL] = B65_FLOAT_SIZE,
                                    [TYPE_FUNCTION] = B65_FLOAT_SIZE,
                                    [TYPE_STRING] = 3,
                                    [TYPE_INTEGER] = 2};

static Type type_at(const B65BasicState *state, guint name)
{
    return (basic_byte(state, name) & TYPE_BIT ? TYPE_FUNCTION : 0) |
           (basic_byte(state, name + 1) & TYPE_BIT ? TYPE_STRING : 0);
}

char *basic_variable_name(const B65BasicState *state, guint address)
{
    static const char *const SUFFIXES[] = {"", "", "$", "%"};
    Type type = type_at(state, address);
    GString *name = g_string_new(type == TYPE_FUNCTION ? "FN " : "");
    for (guint i = 0; i < NAME_SIZE; i++)
        if (basic_byte(state, address + i) & ~TYPE_BIT)
            basic_append_character(name, basic_byte(state, address + i) & (guint8)~TYPE_BIT);
    return g_string_free(g_string_append(name, SUFFIXES[type]), FALSE);
}

static char *quote(const B65BasicState *state, guint address, guint length)
{
    GString *text = g_string_new("\"");
    for (guint i = 0; i < length; i++)
        basic_append_character(text, basic_byte(state, address + i));
    return g_string_free(g_string_append_c(text, '"'), FALSE);
}

static char *format_value(const B65BasicState *state, Type type, guint address)
{
    switch (type) {
    case TYPE_STRING:
        return quote(state, basic_word(state, address + 1), basic_byte(state, address));
    case TYPE_INTEGER:
        return g_strdup_printf("%d", (gint16)basic_word_high_first(state, address));
    case TYPE_FUNCTION:
        return g_strdup_printf(_("the formula at %u"), basic_word(state, address));
    default:
        return b65_float_format(basic_float(state, address));
    }
}

void basic_list_variables(const B65BasicState *state, GArray *rows)
{
    for (guint at = state->limits[B65_ZONE_VARIABLES];
         at + VARIABLE_SIZE <= state->limits[B65_ZONE_ARRAYS]; at += VARIABLE_SIZE) {
        g_autofree char *name = basic_variable_name(state, at);
        basic_add_row(rows, at, VARIABLE_SIZE, name,
                      format_value(state, type_at(state, at), at + NAME_SIZE));
    }
}

static void add_pointer(const B65BasicState *state, GArray *rows, guint address, const char *name)
{
    guint target = basic_word(state, address);
    basic_add_row(rows, address, 2, name, b65_map_format_range(target, target));
}

void basic_variable_parts(const B65BasicState *state, guint address, GArray *rows)
{
    Type type = type_at(state, address);
    guint value = address + NAME_SIZE;
    basic_add_row(rows, address, NAME_SIZE, _("Name and type"),
                  basic_variable_name(state, address));
    if (type == TYPE_STRING) {
        basic_add_row(rows, value, 1, _("Length"), g_strdup_printf("%u", basic_byte(state, value)));
        add_pointer(state, rows, value + 1, _("Address of the text"));
    } else if (type == TYPE_FUNCTION) {
        add_pointer(state, rows, value, _("Address of the formula"));
        add_pointer(state, rows, value + 2, _("Address of the argument"));
    } else {
        basic_add_row(rows, value, VALUE_SIZES[type],
                      type == TYPE_REAL ? _("Exponent and mantissa") : _("Value, high byte first"),
                      format_value(state, type, value));
    }
}

typedef struct {
    guint address, size;
    guint dimensions;
    Type type;
    guint elements, count; /* where they start, and how many there are */
} Array;

static gboolean read_array(const B65BasicState *state, guint address, Array *array)
{
    *array = (Array){address, basic_word(state, address + NAME_SIZE),
                     basic_byte(state, address + ARRAY_HEADING - 1), type_at(state, address)};
    guint heading = ARRAY_HEADING + 2 * array->dimensions;
    if (array->size <= heading || address + array->size > state->limits[B65_ZONE_FREE])
        return FALSE;
    array->elements = address + heading;
    array->count = (array->size - heading) / VALUE_SIZES[array->type];
    return TRUE;
}

/* The extents are stored last first. */
static guint extent(const B65BasicState *state, const Array *array, guint dimension)
{
    return MAX(1, basic_word_high_first(state, array->elements - 2 * (dimension + 1)));
}

/* The first subscript varies fastest. */
static char *element_name(const B65BasicState *state, const Array *array, guint index)
{
    g_autofree char *name = basic_variable_name(state, array->address);
    GString *text = g_string_new(name);
    for (guint i = 0; i < array->dimensions; i++) {
        g_string_append_printf(text, "%c%u", i ? ',' : '(', index % extent(state, array, i));
        index /= extent(state, array, i);
    }
    return g_string_free(g_string_append_c(text, ')'), FALSE);
}

void basic_list_arrays(const B65BasicState *state, GArray *rows)
{
    Array array;
    for (guint at = state->limits[B65_ZONE_ARRAYS]; read_array(state, at, &array);
         at += array.size) {
        g_autofree char *name = element_name(state, &array, array.count - 1);
        basic_add_row(
            rows, at, array.size, name,
            g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u element", "%u elements", array.count),
                            array.count));
    }
}

void basic_array_parts(const B65BasicState *state, guint address, GArray *rows)
{
    Array array;
    if (!read_array(state, address, &array))
        return;
    basic_add_row(rows, address, NAME_SIZE, _("Name and type"),
                  basic_variable_name(state, address));
    basic_add_row(rows, address + NAME_SIZE, 2, _("Size in bytes"),
                  g_strdup_printf("%u", array.size));
    basic_add_row(rows, address + ARRAY_HEADING - 1, 1 + 2 * array.dimensions,
                  _("Dimensions and their extents"), g_strdup_printf("%u", array.dimensions));
    guint size = VALUE_SIZES[array.type];
    for (guint i = 0; i < MIN(array.count, LISTED_ELEMENTS); i++) {
        g_autofree char *name = element_name(state, &array, i);
        guint at = array.elements + i * size;
        basic_add_row(rows, at, size, name, format_value(state, array.type, at));
    }
    if (array.count > LISTED_ELEMENTS)
        basic_add_row(rows, array.elements + LISTED_ELEMENTS * size,
                      (array.count - LISTED_ELEMENTS) * size, "…", g_strdup(_("Further elements")));
}

/* Takes `name`. A constant is left where it is in the program, and takes no string space. */
static void add_string(const B65BasicState *state, guint descriptor, char *name, GArray *rows)
{
    guint length = basic_byte(state, descriptor), text = basic_word(state, descriptor + 1);
    if (length)
        basic_add_row(rows, text, length, name, quote(state, text, length));
    g_free(name);
}

static int by_address(gconstpointer a, gconstpointer b)
{
    return (int)((const B65BasicRow *)a)->address - (int)((const B65BasicRow *)b)->address;
}

static void add_garbage(const B65BasicState *state, GArray *rows)
{
    guint at = state->limits[B65_ZONE_STRINGS], top = state->limits[B65_ZONE_COUNT];
    for (guint i = 0, used = rows->len; i <= used; i++) {
        B65BasicRow next = i < used ? g_array_index(rows, B65BasicRow, i) : (B65BasicRow){top};
        guint end = MIN(next.address, top);
        if (end > at)
            basic_add_row(rows, at, end - at, _("(garbage)"),
                          quote(state, at, MIN(end - at, G_MAXUINT8)));
        at = MAX(at, next.address + next.size);
    }
}

void basic_list_strings(const B65BasicState *state, GArray *rows)
{
    for (guint at = state->limits[B65_ZONE_VARIABLES];
         at + VARIABLE_SIZE <= state->limits[B65_ZONE_ARRAYS]; at += VARIABLE_SIZE)
        if (type_at(state, at) == TYPE_STRING)
            add_string(state, at + NAME_SIZE, basic_variable_name(state, at), rows);
    Array array;
    for (guint at = state->limits[B65_ZONE_ARRAYS]; read_array(state, at, &array); at += array.size)
        for (guint i = 0; array.type == TYPE_STRING && i < array.count; i++)
            add_string(state, array.elements + i * VALUE_SIZES[TYPE_STRING],
                       element_name(state, &array, i), rows);
    g_array_sort(rows, by_address);
    add_garbage(state, rows);
    g_array_sort(rows, by_address);
}
