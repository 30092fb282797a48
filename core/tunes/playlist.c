#include "tunes/playlist.h"

#include <stdint.h>
#include <sys/stat.h>

#include "base/file.h"

#define EXTENSIONS "sid psid rsid sng"

static int compare_names(const void *a, const void *b)
{
    const char *first = *(char *const *)a;
    const char *second = *(char *const *)b;
    const int order = g_ascii_strcasecmp(first, second);
    return order ? order : strcmp(first, second);
}

/* Pushes the folder's entries so that the first by name is on top. */
static void push_entries(const char *folder, GPtrArray *stack)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        if (name[0] != '.')
            g_ptr_array_add(entries, g_build_filename(folder, name, NULL));
    }
    g_ptr_array_sort(entries, compare_names);
    for (guint i = entries->len; i > 0; i--)
        g_ptr_array_add(stack, entries->pdata[i - 1]);
}

void b65_playlist_scan(const char *folder, GPtrArray *paths, GCancellable *cancellable)
{
    g_autoptr(GPtrArray) stack = g_ptr_array_new_with_free_func(g_free);
    /* Links may lead in a circle. */
    g_autoptr(GHashTable) visited = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_ptr_array_add(stack, g_strdup(folder));

    while (stack->len && !g_cancellable_is_cancelled(cancellable)) {
        g_autofree char *path = g_ptr_array_steal_index(stack, stack->len - 1);
        struct stat status;
        if (stat(path, &status) != 0)
            continue;
        if (S_ISREG(status.st_mode) && b65_file_has_extension(path, EXTENSIONS)) {
            g_ptr_array_add(paths, g_steal_pointer(&path));
        } else if (S_ISDIR(status.st_mode)) {
            char *identity =
                g_strdup_printf("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
            if (g_hash_table_add(visited, identity))
                push_entries(path, stack);
        }
    }
}
