#include "support/scratch.h"

#include <ftw.h>
#include <glib/gstdio.h>
#include <stdlib.h>

static char *root;

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                        G_GNUC_UNUSED int kind, G_GNUC_UNUSED struct FTW *place)
{
    return g_remove(path);
}

static void remove_root(void)
{
    nftw(root, remove_entry, FOPEN_MAX, FTW_DEPTH | FTW_PHYS);
}

void test_scratch_init(void)
{
    static const char *const variables[] = {"XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                            "XDG_STATE_HOME"};
    root = g_dir_make_tmp("banco65-test-XXXXXX", NULL);
    g_assert_nonnull(root);
    g_assert_cmpint(atexit(remove_root), ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(variables); i++)
        g_setenv(variables[i], root, TRUE);
}

const char *test_scratch_folder(void)
{
    g_autofree char *folder = g_build_filename(root, g_test_get_path(), NULL);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    return g_intern_string(folder);
}
