#include "desk.h"

#include <string.h>

/* Each says that `start` is $0810, and has other lines of the kind that its writer makes. */
static const char *const samples[] = {
    /* ld65 -Ln, and --dbgfile */
    "al 000810 .__CODE_RUN__\nal 000810 .@loop\nal 000810 .start\nal 010000 .__TOP__\n",
    ("version\tmajor=2,minor=0\n"
     "sym\tid=0,name=\"start\",addrsize=absolute,scope=0,def=1,val=0x810,seg=0,type=lab\n"),
    /* ACME --vicelabels, and -l */
    "al C:0005 .K\n\n\nal C:0810 .start\n",
    "\tK\t= $5\t; unused\n\tstart\t= $810\t; ?\n",
    /* 64tass --vice-labels, -l and --dump-labels */
    "al 810 .main:inner\nal 810 .start\n",
    "T\t\t= \"abc\"\nstart\t\t= $0810\nK\t\t= 5\n",
    "my game.a:4:1: start = $0810\n",
    /* KickAssembler's .sym and .vs */
    ".label start=$810 {\n.label inner=$812\n}\n.namespace sound {\n}\n",
    "al C:810 .start\nbreak 810\n",
    /* By hand */
    "\xEF\xBB\xBF; my labels\r\nAL $0810 .start\r\n",
    "start equ 2064\r",
};

static B65Labels *read_labels(const void *text, gsize size, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new(text, size);
    g_autoptr(B65Labels) labels = b65_labels_new();
    return b65_labels_read(labels, contents, error) ? g_steal_pointer(&labels) : NULL;
}

static void assert_has_start(const void *text, gsize size)
{
    g_autoptr(B65Labels) labels = read_labels(text, size, NULL);
    guint16 address = 0;
    g_assert_nonnull(labels);
    g_assert_cmpstr(b65_labels_name(labels, 0x0810), ==, "start");
    g_assert_null(b65_labels_name(labels, 0));
    g_assert_true(b65_labels_find(labels, "START", &address));
    g_assert_cmphex(address, ==, 0x0810);
}

static void test_each_writer(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        gsize size = 0;
        g_autofree char *wide = g_convert(samples[i], -1, "UTF-16", "UTF-8", NULL, &size, NULL);
        assert_has_start(samples[i], strlen(samples[i]));
        if (g_str_is_ascii(samples[i]))
            assert_has_start(wide, size);
    }
}

static void test_cut_short(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        for (gsize size = 0; samples[i][size]; size++) {
            g_autoptr(GError) error = NULL;
            g_autoptr(B65Labels) labels = read_labels(samples[i], size, &error);
            g_assert_true((labels == NULL) == (error != NULL));
        }
    }
}

static void test_other_files_are_refused(void)
{
    static const char text[] = "Dear reader,\nal C:0810 .\x1b[31m\n";
    g_autoptr(GError) error = NULL;
    g_assert_null(read_labels(text, strlen(text), &error));
    g_assert_nonnull(strstr(error->message, "no labels"));
}

static void test_only_breakpoints_are_carried_out(void)
{
    static const char text[] = "break .later if x == 3\nwatch store $d020 ; the border\n"
                               "> 0340 ff\nal 0343 .later\n";
    g_auto(Desk) desk = desk_new("c64");
    g_autoptr(B65Labels) labels = read_labels(text, strlen(text), NULL);

    desk_script(&desk, "> 340 0\nbreak 1000");
    b65_debugger_add_labels(desk.debugger, labels);
    b65_debugger_add_labels(desk.debugger, labels);
    g_assert_true(g_pattern_match_simple(
        "1: Execute $1000*\n2: Execute $0343 later if x == 3\n3: Write $D020*",
        desk_script(&desk, "break")));
    g_assert_cmpuint(b65_breakpoints_list(b65_debugger_breakpoints(desk.debugger))->len, ==, 3);
    g_assert_cmpuint(test_peek(desk.machine, 0x340), ==, 0);

    b65_debugger_forget_labels(desk.debugger);
    g_assert_cmpuint(b65_breakpoints_list(b65_debugger_breakpoints(desk.debugger))->len, ==, 1);
}

static void test_a_rom_has_names_only_while_it_is_seen(void)
{
    g_auto(Desk) desk = desk_new("c64");
    B65Symbols *symbols = b65_debugger_symbols(desk.debugger);
    guint16 reset =
        (guint16)(test_peek(desk.machine, 0xFFFC) | test_peek(desk.machine, 0xFFFD) << 8);

    g_autofree char *seen = b65_symbols_label(symbols, reset);
    g_assert_nonnull(seen);
    desk_script(&desk, "> 1 35");
    g_autofree char *hidden = b65_symbols_label(symbols, reset);
    g_assert_null(hidden);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/labels/each-writer", test_each_writer);
    g_test_add_func("/labels/cut-short", test_cut_short);
    g_test_add_func("/labels/other-files-are-refused", test_other_files_are_refused);
    g_test_add_func("/labels/only-breakpoints-are-carried-out",
                    test_only_breakpoints_are_carried_out);
    g_test_add_func("/labels/a-rom-has-names-only-while-it-is-seen",
                    test_a_rom_has_names_only_while_it_is_seen);
    return g_test_run();
}
