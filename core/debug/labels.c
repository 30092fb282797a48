#include "debug/labels.h"

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "host/paths.h"

#include <string.h>

#define NAME "[\\p{L}_@?][\\p{L}\\p{N}_@?.:]*"

#define LONGEST_LINE    4096
#define MAX_BREAKPOINTS 1024 /* later ones are passed over */

struct B65Labels {
    GPtrArray *list;
    GPtrArray *breakpoints;
    GHashTable *by_address, *by_name, *by_folded_name; /* each to a label in the list */
};

/* The ways to write a label. `hex` is bare hexadecimal; `number` says its own base. */
static const char *const label_patterns[] = {
    /* VICE, which ld65 -Ln, ACME --vicelabels, 64tass --vice-labels and -vicesymbols write. */
    "^(?:al|add_label)\\s+(?:c:)?\\$?(?<hex>[0-9a-f]+)\\s+\\.?(?<name>" NAME ")",
    /* ld65 --dbgfile. */
    "^sym\\s.*\\bname=\"(?<name>" NAME ")\".*\\bval=(?<number>0x[0-9a-f]+).*\\btype=lab",
    /* ACME -l, 64tass -l and --dump-labels, and KickAssembler's .sym. */
    "^(?:.*:\\d+:\\d+:\\s+|\\.label\\s+|\\.const\\s+|!addr\\s+)?\\.?(?<name>" NAME
    ")\\s*(?::?=|\\sequ\\s)\\s*(?:address\\()?(?<number>[$%]?[0-9a-fx]+)\\)?\\s*(?:$|[;{/])",
};

typedef struct {
    GRegex *labels[G_N_ELEMENTS(label_patterns)];
    GRegex *name, *breakpoint;
} Patterns;

static GRegex *compile(const char *pattern)
{
    return g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
}

static const Patterns *patterns(void)
{
    static Patterns compiled;
    static gsize ready;
    if (g_once_init_enter(&ready)) {
        for (gsize i = 0; i < G_N_ELEMENTS(label_patterns); i++)
            compiled.labels[i] = compile(label_patterns[i]);
        compiled.name = compile("^" NAME "\\z");
        compiled.breakpoint = compile("^(?:break|bk|watch|w)\\s+[^=\\s]");
        g_once_init_leave(&ready, TRUE);
    }
    return &compiled;
}

static void free_label(void *data)
{
    g_free(((B65Label *)data)->name);
    g_free(data);
}

B65Labels *b65_labels_new(void)
{
    B65Labels *labels = g_new(B65Labels, 1);
    labels->list = g_ptr_array_new_with_free_func(free_label);
    labels->breakpoints = g_ptr_array_new_with_free_func(g_free);
    labels->by_address = g_hash_table_new(NULL, NULL);
    labels->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    labels->by_folded_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return labels;
}

void b65_labels_free(B65Labels *labels)
{
    g_hash_table_unref(labels->by_address);
    g_hash_table_unref(labels->by_name);
    g_hash_table_unref(labels->by_folded_name);
    g_ptr_array_unref(labels->breakpoints);
    g_ptr_array_unref(labels->list);
    g_free(labels);
}

/* A global name tells more than a local one, and that more than a linker's. */
static int rank(const char *name)
{
    if (g_str_has_prefix(name, "__"))
        return 0;
    return strpbrk(name, "@.:?") ? 1 : 2;
}

static void insert(B65Labels *labels, const char *name, guint16 address)
{
    const B65Label *namesake = g_hash_table_lookup(labels->by_name, name);
    if (namesake && namesake->address == address)
        return;

    B65Label *label = g_new(B65Label, 1);
    *label = (B65Label){g_strdup(name), address};
    g_ptr_array_add(labels->list, label);
    g_hash_table_replace(labels->by_name, label->name, label);
    g_hash_table_replace(labels->by_folded_name, g_utf8_casefold(name, -1), label);

    const char *rival = b65_labels_name(labels, address);
    if (!rival || rank(name) > rank(rival))
        g_hash_table_insert(labels->by_address, GUINT_TO_POINTER(address), label);
}

gboolean b65_labels_add(B65Labels *labels, const char *name, guint16 address)
{
    if (!g_regex_match(patterns()->name, name, 0, NULL))
        return FALSE;
    insert(labels, name, address);
    return TRUE;
}

static void add_breakpoint(B65Labels *labels, const char *line)
{
    if (labels->breakpoints->len < MAX_BREAKPOINTS &&
        !g_ptr_array_find_with_equal_func(labels->breakpoints, line, g_str_equal, NULL))
        g_ptr_array_add(labels->breakpoints, g_strdup(line));
}

void b65_labels_merge(B65Labels *labels, const B65Labels *more)
{
    for (guint i = 0; i < more->list->len; i++) {
        const B65Label *label = more->list->pdata[i];
        insert(labels, label->name, label->address);
    }
    for (guint i = 0; i < more->breakpoints->len; i++)
        add_breakpoint(labels, more->breakpoints->pdata[i]);
}

/* Returns whether the line was understood, even if its value is no address. */
static gboolean read_line(B65Labels *labels, const char *line)
{
    if (strlen(line) > LONGEST_LINE)
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(label_patterns); i++) {
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(patterns()->labels[i], line, 0, &match))
            continue;
        g_autofree char *name = g_match_info_fetch_named(match, "name");
        g_autofree char *hex = g_match_info_fetch_named(match, "hex");
        g_autofree char *number =
            hex ? g_strconcat("$", hex, NULL) : g_match_info_fetch_named(match, "number");
        guint64 address = 0;
        if (b65_text_to_number(number, G_MAXUINT16, &address))
            insert(labels, name, (guint16)address);
        return TRUE;
    }
    if (!g_regex_match(patterns()->breakpoint, line, 0, NULL))
        return FALSE;
    add_breakpoint(labels, line);
    return TRUE;
}

gboolean b65_labels_read(B65Labels *labels, GBytes *contents, GError **error)
{
    g_autofree char *text = b65_text_decode(contents, error);
    if (!text)
        return FALSE;

    gboolean empty = TRUE, understood = FALSE;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        g_strstrip(line);
        if (*line && *line != ';') {
            empty = FALSE;
            understood |= read_line(labels, line);
        }
    }
    return understood || empty || b65_fail(error, _("there are no labels in this file"));
}

gboolean b65_labels_load(B65Labels *labels, const char *path, GError **error)
{
    g_autoptr(GBytes) contents = b65_file_read(path, error);
    return contents && (b65_labels_read(labels, contents, error) || b65_blame(error, path));
}

static char *without_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, G_DIR_SEPARATOR) ? g_strndup(path, (gsize)(dot - path))
                                                : g_strdup(path);
}

B65Labels *b65_labels_of_rom(const B65MachineInfo *info, const char *slot)
{
    const char *image = g_hash_table_lookup(info->built_in_roms, slot);
    if (!image)
        return NULL;
    g_autofree char *stem = without_extension(image);
    g_autofree char *name = g_strconcat(stem, ".lbl", NULL);
    g_autofree char *path = b65_data_path(name);
    g_autoptr(B65Labels) labels = b65_labels_new();
    return path && b65_labels_load(labels, path, NULL) ? g_steal_pointer(&labels) : NULL;
}

B65Labels *b65_labels_beside(const char *program)
{
    static const char *const extensions[] = {".lbl", ".vs",  ".labels", ".sym", ".l",
                                             ".dbg", ".LBL", ".VS",     ".SYM"};
    g_autofree char *stem = without_extension(program);
    const char *stems[] = {stem, program}; /* game.lbl and game.prg.lbl */
    B65Labels *labels = b65_labels_new();

    for (gsize s = 0; s < (g_str_equal(stem, program) ? 1 : G_N_ELEMENTS(stems)); s++) {
        for (gsize e = 0; e < G_N_ELEMENTS(extensions); e++) {
            g_autofree char *path = g_strconcat(stems[s], extensions[e], NULL);
            if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
                b65_labels_load(labels, path, NULL);
        }
    }
    return labels;
}

const char *b65_labels_name(const B65Labels *labels, guint16 address)
{
    const B65Label *label = g_hash_table_lookup(labels->by_address, GUINT_TO_POINTER(address));
    return label ? label->name : NULL;
}

gboolean b65_labels_find(const B65Labels *labels, const char *name, guint16 *address)
{
    g_autofree char *folded = g_utf8_casefold(name, -1);
    const B65Label *label = g_hash_table_lookup(labels->by_name, name);
    if (!label)
        label = g_hash_table_lookup(labels->by_folded_name, folded);
    if (label)
        *address = label->address;
    return label != NULL;
}

const GPtrArray *b65_labels_list(const B65Labels *labels)
{
    return labels->list;
}

const GPtrArray *b65_labels_breakpoints(const B65Labels *labels)
{
    return labels->breakpoints;
}
