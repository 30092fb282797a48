/* Runs the programs in cases/ on the built-in firmware. See cases/README.md. */
#include "base/file.h"
#include "support/support.h"

#define CASE_SECONDS       20
#define LOOKS_A_SECOND     10
#define PACE_TOLERANCE     0.06
#define PACE_LIMIT_SECONDS 60

/* The contents of the file that has the name of `listing` and another extension, or NULL. */
static char *read_beside(const char *listing, const char *extension)
{
    g_autofree char *stem = g_strndup(listing, strlen(listing) - strlen("bas"));
    g_autofree char *path = g_strconcat(stem, extension, NULL);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? text : NULL;
}

static B65Machine *launch(const char *id, const char *listing)
{
    g_assert_nonnull(listing);
    const char *settings = g_str_equal(id, "vic20") ? "ram=none" : NULL;
    return test_launch(id, settings, "case.bas", listing, strlen(listing));
}

static void assert_screen(const B65Machine *machine, const char *path)
{
    g_autofree char *wanted = read_beside(path, "screen");
    g_autofree char *found = b65_machine_screen_text(machine);
    g_assert_nonnull(wanted);

    /* The recorded screens are in capitals, whichever set the program has chosen. */
    g_autofree char *capitals = g_ascii_strup(found, -1);
    g_assert_cmpstr(g_strchomp(capitals), ==, g_strchomp(wanted));
}

static void check_screen(const char *id, const char *path)
{
    g_autofree char *listing = read_beside(path, "bas");
    g_autofree char *keys = read_beside(path, "keys");
    g_autoptr(B65Machine) machine = launch(id, listing);
    if (keys)
        g_assert_true(b65_machine_type(machine, keys, FALSE, NULL));

    /* A few cases end in the middle of a line, which is no prompt. */
    for (int step = 0; step < CASE_SECONDS * LOOKS_A_SECOND && !b65_machine_is_ready(machine);
         step++)
        test_run_seconds(machine, 1.0 / LOOKS_A_SECOND);
    assert_screen(machine, path);
}

static void test_c64(gconstpointer path)
{
    check_screen("c64", path);
}

static void test_vic20(gconstpointer path)
{
    check_screen("vic20", path);
}

static void stop_machine(void *machine, G_GNUC_UNUSED guint8 status)
{
    b65_machine_stop(machine);
}

static double cycles_to_exit(B65Machine *machine)
{
    static const B65Listener listener = {.debug_exit = stop_machine};
    b65_cycle_t limit = (b65_cycle_t)PACE_LIMIT_SECONDS * b65_machine_info(machine)->clock_hz;
    b65_machine_listen(machine, &listener, machine);
    g_assert_false(b65_machine_run_until(machine, limit));
    return (double)b65_machine_cycle(machine);
}

static double original_cycles(const char *path)
{
    g_autofree char *table = NULL;
    g_autofree char *name = g_path_get_basename(path);
    g_assert_true(g_file_get_contents(
        g_test_get_filename(G_TEST_DIST, "cases", "speed", "original-cycles.tsv", NULL), &table,
        NULL, NULL));
    *strrchr(name, '.') = '\0';
    const char *row = strstr(table, name);
    g_assert_nonnull(row);
    return g_ascii_strtod(row + strlen(name), NULL);
}

/* Games time themselves with loops. The cycles are emulated ones, so the host's load is no matter.
 */
static void test_pace(gconstpointer path)
{
    g_autofree char *listing = read_beside(path, "bas");
    g_autoptr(B65Machine) machine = launch("c64", listing);
    g_autoptr(B65Machine) idle = launch("c64", "10 poke 55295,0");
    double ratio = (cycles_to_exit(machine) - cycles_to_exit(idle)) / original_cycles(path);
    g_test_message("%.3f times the original's cycles", ratio);
    g_assert_cmpfloat_with_epsilon(ratio, 1.0, PACE_TOLERANCE);
    test_wait_for_prompt(machine);
    assert_screen(machine, path);
}

static void add_cases(const char *group, GTestDataFunc test)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "cases", group, NULL);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(entries);
    for (const char *name; (name = g_dir_read_name(entries));) {
        g_autofree char *title = g_strdup_printf("/%s/%s", group, name);
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (b65_file_has_extension(name, "bas")) /* GLib never frees the data of a skipped test */
            g_test_add_data_func(title, g_intern_string(path), test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    add_cases("c64", test_c64);
    add_cases("vic20", test_vic20);
    add_cases("speed", test_pace);
    return g_test_run();
}
