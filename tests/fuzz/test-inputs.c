/* Replays the seeds and the findings of every target, whole and cut short at each length. */
#include "feed.h"

typedef struct {
    const char *file;
    const char *request;
    GBytes *contents;
} Input;

static void for_each_input(const char *list, void (*test)(const Input *))
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(list, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) parts = g_strsplit(*line, " ", 2);
        g_autofree char *path = g_test_build_filename(G_TEST_DIST, parts[0], NULL);
        char *data = NULL;
        gsize size = 0;
        g_test_message("%s", *line);
        g_assert_true(g_file_get_contents(path, &data, &size, NULL));
        g_autoptr(GBytes) contents = g_bytes_new_take(data, size);
        test(&(Input){parts[0], g_strchug(parts[1]), contents});
    }
}

static gboolean is_finding(const Input *input)
{
    return g_str_has_prefix(input->file, "findings/");
}

/* A seed that is refused would lead the fuzzer nowhere. */
static void replay(const Input *input)
{
    g_autoptr(GError) error = NULL;
    feed_request(input->request, input->contents, TRUE, &error);
    if (!is_finding(input))
        g_assert_no_error(error);
}

/* Each seed is cut for the first request of a target that uses it. */
static void cut_short(const Input *input)
{
    static const char *last_file;
    if (is_finding(input) || last_file == g_intern_string(input->file))
        return;
    last_file = g_intern_string(input->file);
    for (gsize size = 0; size < g_bytes_get_size(input->contents); size++) {
        /* A copy, so that a sanitizer sees any reading beyond its end. */
        g_autoptr(GBytes) part = g_bytes_new(g_bytes_get_data(input->contents, NULL), size);
        feed_request(input->request, part, FALSE, NULL);
    }
}

static void test_whole(const void *list)
{
    for_each_input(list, replay);
}

static void test_cut_short(const void *list)
{
    for_each_input(list, cut_short);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "targets", NULL);
    g_autoptr(GDir) targets = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(targets);
    for (const char *name; (name = g_dir_read_name(targets));) {
        g_autofree char *whole = g_strdup_printf("/inputs/%s/whole", name);
        g_autofree char *cut = g_strdup_printf("/inputs/%s/cut-short", name);
        g_autofree char *list = g_build_filename(folder, name, NULL);
        g_test_add_data_func(whole, g_intern_string(list), test_whole);
        g_test_add_data_func(cut, g_intern_string(list), test_cut_short);
    }
    return g_test_run();
}
