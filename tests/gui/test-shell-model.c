/* Layouts, and the search for ROMs. */
#include "base/file.h"
#include "host/plugins.h"
#include "shell/layout.h"
#include "shell/rom-search.h"
#include "support/scratch.h"

static const char *const stored_panels[] = {"screen", "front-panel", "registers", "memory",
                                            "keyboard"};

static GBytes *read_stored_layout(void)
{
    GBytes *bytes = b65_file_read(
        g_test_get_filename(G_TEST_DIST, "..", "stored", "layout-1.json", NULL), NULL);
    g_assert_nonnull(bytes);
    return bytes;
}

static void test_version_1_opens(void)
{
    g_autoptr(GBytes) bytes = read_stored_layout();
    g_autoptr(B65Layout) layout = b65_layout_decode(bytes, NULL);
    g_assert_cmpfloat(layout->root->ratio, ==, 0.25);
    g_assert_false(layout->root->vertical);
    g_assert_true(b65_layout_find(layout, "memory") == layout->root->second);
    g_assert_cmpstr(layout->root->second->current, ==, "memory");
    g_assert_cmpint(b65_layout_find(layout, "keyboard")->height, ==, 240);
}

static void assert_refused(const char *text, gsize size, const char *cause)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, size);
    g_autoptr(GError) error = NULL;
    g_assert_null(b65_layout_decode(bytes, &error));
    g_assert_nonnull(strstr(error->message, cause));
}

static void test_damage_is_refused(void)
{
    static const char *const damaged[] = {
        "[]",
        "null",
        "{\"version\":\"1\",\"floating\":[]}",
        "{\"version\":1,\"floating\":[3]}",
        "{\"version\":1,\"floating\":[{\"panels\":[null]}]}",
        "{\"version\":1,\"floating\":[{\"panels\":[\"a\",\"a\"]}]}",
        "{\"version\":1,\"floating\":[],\"docked\":{\"split\":\"vertical\"}}",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(damaged); i++)
        assert_refused(damaged[i], strlen(damaged[i]), "damaged");
    assert_refused("{\"version\":2}", strlen("{\"version\":2}"), "newer");
    g_autofree char *deep = g_strnfill(60000, '[');
    assert_refused(deep, strlen(deep), "damaged");

    g_autoptr(GBytes) whole = read_stored_layout();
    for (gsize size = 0; size < g_bytes_get_size(whole) - strlen("}\n"); size++)
        assert_refused(g_bytes_get_data(whole, NULL), size, "damaged");
}

static void test_split_and_join(void)
{
    g_autoptr(GBytes) bytes = read_stored_layout();
    g_autoptr(B65Layout) layout = b65_layout_decode(bytes, NULL);
    b65_layout_split(layout, "keyboard", b65_layout_find(layout, "screen"), B65_SIDE_BOTTOM);
    g_assert_cmpuint(layout->floating->len, ==, 0);
    g_assert_true(layout->root->first->vertical);
    g_assert_true(layout->root->first->second == b65_layout_find(layout, "keyboard"));

    b65_layout_join(layout, "keyboard", layout->root->second, "memory");
    g_assert_true(layout->root->first == b65_layout_find(layout, "screen"));
    g_assert_cmpstr(layout->root->second->panels->pdata[1], ==, "keyboard");
}

static void move_at_random(B65Layout *layout, GRand *random)
{
    const char *panel = stored_panels[g_rand_int_range(random, 0, G_N_ELEMENTS(stored_panels))];
    const char *other = stored_panels[g_rand_int_range(random, 0, G_N_ELEMENTS(stored_panels))];
    B65LayoutNode *group = b65_layout_find(layout, other);
    gboolean floats = g_ptr_array_find(layout->floating, group, NULL);
    int move = g_rand_int_range(random, 0, 6);
    if (move <= B65_SIDE_BOTTOM)
        b65_layout_split(layout, panel, floats ? NULL : group, (B65Side)move);
    else if (g_rand_boolean(random))
        b65_layout_join(layout, panel, group, other);
    else
        b65_layout_float(layout, panel, 300, 200);
}

static void test_moves_lose_no_panel(void)
{
    g_autoptr(GBytes) bytes = read_stored_layout();
    g_autoptr(B65Layout) layout = b65_layout_decode(bytes, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(65);
    for (int round = 0; round < 2000; round++) {
        move_at_random(layout, random);
        g_autoptr(GBytes) written = b65_layout_encode(layout);
        g_autoptr(B65Layout) read = b65_layout_decode(written, NULL);
        g_assert_nonnull(read);
        g_autoptr(GBytes) again = b65_layout_encode(read);
        g_assert_true(g_bytes_equal(written, again));
        for (gsize i = 0; i < G_N_ELEMENTS(stored_panels); i++)
            g_assert_nonnull(b65_layout_find(read, stored_panels[i]));
    }
}

static void make_file(const char *name, gsize size)
{
    g_autofree char *path = g_build_filename(test_scratch_folder(), name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *zeros = g_malloc0(size);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(path, zeros, (gssize)size, NULL));
}

static void assert_finds(const char *machine, const char *slot, const char *ending)
{
    g_autofree char *path = b65_find_rom(test_scratch_folder(), machine,
                                         b65_plugin_rom_slot(b65_plugin_find(machine), slot));
    if (ending == NULL)
        g_assert_null(path);
    else
        g_assert_true(path != NULL && g_str_has_suffix(path, ending));
}

static void test_vice_folder(void)
{
    make_file("vice/C128/kernal64-901227-03.bin", 8192);
    make_file("vice/C64/kernal-901227-01.bin", 8192);
    make_file("vice/C64/kernal-901227-03.bin", 8192);
    make_file("vice/C64/basic-901226-01.bin", 8000);
    make_file("vice/C64/chargen", 4096);
    make_file("vice/VIC20/kernal.901486-07.bin", 8192);
    make_file("vice/VIC20/basic-901486-01.bin", 8192);
    assert_finds("c64", "kernal", "C64/kernal-901227-03.bin");
    assert_finds("c64", "basic", NULL);
    assert_finds("c64", "chargen", "C64/chargen");
    assert_finds("vic20", "kernal", "VIC20/kernal.901486-07.bin");
    assert_finds("vic20", "basic", "VIC20/basic-901486-01.bin");
    assert_finds("vic20", "chargen", NULL);
}

int main(int argc, char **argv)
{
    test_scratch_init();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layout/version-1-opens", test_version_1_opens);
    g_test_add_func("/layout/damage-is-refused", test_damage_is_refused);
    g_test_add_func("/layout/split-and-join", test_split_and_join);
    g_test_add_func("/layout/moves-lose-no-panel", test_moves_lose_no_panel);
    g_test_add_func("/roms/vice-folder", test_vice_folder);
    return g_test_run();
}
