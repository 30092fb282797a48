/* The display modes, the border, and writes that land in the middle of a line. A write in cycle n
 * reaches the picture from X = 8 * (n - 14) on. */
#include "rig.h"

enum {
    LINE = 100, /* not a bad line */
    BAD_LINE = 99,
    CYCLE = 30,
    X = 8 * (CYCLE - 14),
};

static void test_modes(void)
{
    static const struct {
        guint cr1, cr2;
        const char *pixels;
    } modes[] = {
        {0, 0, "111dd1dd"},
        {0, B65_VIC_II_MCM, "11223355"},
        {B65_VIC_II_BMM, 0, "aaa99a99"},
        {B65_VIC_II_BMM, B65_VIC_II_MCM, "1199aadd"},
        {B65_VIC_II_ECM, 0, "333dd3dd"},
        {B65_VIC_II_ECM, B65_VIC_II_MCM, "00000000"},
        {B65_VIC_II_ECM | B65_VIC_II_BMM, 0, "00000000"},
        {B65_VIC_II_ECM | B65_VIC_II_BMM, B65_VIC_II_MCM, "00000000"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(modes); i++) {
        g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0x1B);
        rig_write(rig, B65_VIC_II_CR1, RIG_CR1 | modes[i].cr1);
        rig_write(rig, B65_VIC_II_CR2, RIG_CR2 | modes[i].cr2);
        rig_finish_frame(rig);
        g_assert_cmpstr(rig_pixels(rig, LINE, X, 8), ==, modes[i].pixels);
    }
}

static void test_window(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
    rig_finish_frame(rig);
    assert_pixels(rig, 50, 23, "ee");
    assert_pixels(rig, 51, 23, "e1");
    assert_pixels(rig, 250, 343, "1e");
    assert_pixels(rig, 251, 343, "ee");

    rig_write(rig, B65_VIC_II_CR1, RIG_CR1 & ~B65_VIC_II_RSEL);
    rig_write(rig, B65_VIC_II_CR2, 0);
    rig_finish_frame(rig);
    assert_pixels(rig, 54, 30, "ee");
    assert_pixels(rig, 55, 30, "e1");
    assert_pixels(rig, 246, 334, "1e");
    assert_pixels(rig, 247, 334, "ee");
}

static void test_side_border_opens_in_one_cycle(void)
{
    for (guint cycle = 55; cycle <= 57; cycle++) {
        g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
        rig_write_at(rig, LINE, cycle, B65_VIC_II_CR2, 0);
        rig_finish_frame(rig);
        g_assert_cmpstr(rig_pixels(rig, LINE, 360, 1), ==, cycle == 56 ? "1" : "e");
    }
}

static void test_lower_border_opens(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
    rig->memory[0x3FFF] = 0xC0;
    rig_write_at(rig, 249, 1, B65_VIC_II_CR1, RIG_CR1 & ~B65_VIC_II_RSEL);
    rig_finish_frame(rig);
    assert_pixels(rig, 260, 23, "e00111111");
}

static void test_colour_write(void)
{
    static const char *const wanted[] = {[RIG_6569] = "1177", [RIG_8565] = "1f77"};
    for (guint model = RIG_6569; model <= RIG_8565; model++) {
        g_autoptr(Rig) rig = rig_new_screen(model, 0);
        rig_write_at(rig, LINE, CYCLE, B65_VIC_II_B0C, 7);
        rig_finish_frame(rig);
        g_assert_cmpstr(rig_pixels(rig, LINE, X - 1, 4), ==, wanted[model]);
    }
}

static void test_mode_write(void)
{
    static const char *const rising[] = {[RIG_6569] = "1111333333", [RIG_8565] = "1111111133"};
    static const char *const falling[] = {[RIG_6569] = "3333331111", [RIG_8565] = "3333333331"};
    for (guint model = RIG_6569; model <= RIG_8565; model++) {
        g_autoptr(Rig) rig = rig_new_screen(model, 0);
        rig_write_at(rig, LINE, CYCLE, B65_VIC_II_CR1, RIG_CR1 | B65_VIC_II_ECM);
        rig_write_at(rig, LINE + 1, CYCLE, B65_VIC_II_CR1, RIG_CR1);
        rig_finish_frame(rig);
        g_assert_cmpstr(rig_pixels(rig, LINE, X, 10), ==, rising[model]);
        g_assert_cmpstr(rig_pixels(rig, LINE + 1, X, 10), ==, falling[model]);
    }
}

/* The pixel before the first pair is held, so that pair starts out of step. */
static void test_multicolour_begins(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0x03);
    rig_write(rig, B65_VIC_II_CR2, RIG_CR2 | 1);
    rig_write_at(rig, LINE, CYCLE, B65_VIC_II_CR2, RIG_CR2 | B65_VIC_II_MCM | 1);
    rig_finish_frame(rig);
    assert_pixels(rig, LINE, X + 1, "1111111311111155");
}

static void test_xscroll_waits_for_a_column(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0xFF);
    rig_write(rig, B65_VIC_II_CR2, RIG_CR2 | 3);
    rig_write_at(rig, LINE, 56, B65_VIC_II_CR2, 0);
    rig_finish_frame(rig);
    assert_pixels(rig, LINE, 343, "dddd1");
}

/* The bitmap's address gives the low byte, the character's address the high one. */
static void test_switch_to_rom(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
    guint cell = (LINE - 51) / 8 * 40 + CYCLE + 1 - 16;
    guint row = (LINE - 51) % 8;
    rig->vic->rom_pages = UINT64_C(0xFFFF) << 0x10;
    rig->memory[((0x1000 + RIG_CODE * 8) & 0xFF00) | ((cell * 8 + row) & 0xFF)] = 0xA5;
    rig_write(rig, B65_VIC_II_POINTERS, 0x14);
    rig_write(rig, B65_VIC_II_CR1, RIG_CR1 | B65_VIC_II_BMM);
    rig_write_at(rig, LINE, CYCLE, B65_VIC_II_CR1, RIG_CR1);
    rig_finish_frame(rig);
    assert_pixels(rig, LINE, X + 16, "d1d11d1d11111111");
}

/* For three cycles the chip does not have the bus: it reads $FF, and the CPU's byte as colour. */
static void test_late_bad_line(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0xFF);
    memset(rig->memory + RIG_GRAPHICS + 0xFF * 8, 0xF0, 8);
    rig->vic->cpu_bus = 0xA7;
    rig_write_at(rig, LINE, 14, B65_VIC_II_CR1, (RIG_CR1 & ~B65_VIC_II_YSCROLL) | LINE % 8);
    rig_finish_frame(rig);
    assert_pixels(rig, LINE, 24, "777711117777111177771111dddddddd");
}

static void test_bad_line_startles_idle_fetch(void)
{
    static const guint addresses[] = {[RIG_6569] = 0x38FF, [RIG_8565] = 0x3807};
    for (guint model = RIG_6569; model <= RIG_8565; model++) {
        g_autoptr(Rig) rig = rig_new_screen(model, 0);
        rig->memory[addresses[model]] = 0x5A;
        rig_write_at(rig, 0x30, CYCLE, B65_VIC_II_CR1, RIG_CR1 & ~B65_VIC_II_YSCROLL);
        g_assert_cmpuint(rig->vic->phi1_data, ==, 0);
        rig_run_to(rig, 0x30, CYCLE + 1);
        g_assert_cmpuint(rig->vic->phi1_data, ==, 0x5A);
    }
}

/* The row is fetched on the bad line, but the characters on every line. */
static void test_what_is_fetched_when(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
    rig_run_to(rig, BAD_LINE, 60);
    memset(rig->memory + RIG_MATRIX, 0, RIG_CELLS);
    memset(rig->memory + RIG_GRAPHICS + RIG_CODE * 8, 0x81, 8);
    rig_finish_frame(rig);
    assert_pixels(rig, BAD_LINE, X, "11111111");
    assert_pixels(rig, BAD_LINE + 7, X, "d111111d");
    assert_pixels(rig, BAD_LINE + 8, X, "11111111");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vic-ii/modes", test_modes);
    g_test_add_func("/vic-ii/window", test_window);
    g_test_add_func("/vic-ii/side-border", test_side_border_opens_in_one_cycle);
    g_test_add_func("/vic-ii/lower-border", test_lower_border_opens);
    g_test_add_func("/vic-ii/colour-write", test_colour_write);
    g_test_add_func("/vic-ii/mode-write", test_mode_write);
    g_test_add_func("/vic-ii/multicolour-begins", test_multicolour_begins);
    g_test_add_func("/vic-ii/xscroll", test_xscroll_waits_for_a_column);
    g_test_add_func("/vic-ii/switch-to-rom", test_switch_to_rom);
    g_test_add_func("/vic-ii/late-bad-line", test_late_bad_line);
    g_test_add_func("/vic-ii/startled-idle-fetch", test_bad_line_startles_idle_fetch);
    g_test_add_func("/vic-ii/what-is-fetched-when", test_what_is_fetched_when);
    return g_test_run();
}
