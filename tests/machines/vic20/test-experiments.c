/* What readers of the VIC-20's guides try, typed into the built-in firmware. */
#include "host/media.h"
#include "support/support.h"

#define LEFT 24
#define TOP  48

enum {
    BLACK,
    WHITE,
    RED,
    CYAN,
    BLUE = 6,
    YELLOW
};

static B65Machine *after(const char *settings, const char *line)
{
    B65Machine *machine = test_boot("vic20", settings);
    test_command(machine, line);
    test_run_seconds(machine, 0.05);
    return machine;
}

static void then(B65Machine *machine, const char *text)
{
    g_assert_true(b65_machine_type(machine, text, FALSE, NULL));
    test_run_seconds(machine, 0.5);
}

static void assert_prints(B65Machine *machine, const char *expression, const char *expected)
{
    g_autofree char *line = g_strconcat("print\"{clr}\"", expression, NULL);
    g_autofree char *whole = g_strconcat(expected, "\n", NULL);
    test_command(machine, line);
    test_assert_on_screen(machine, whole);
}

/* The pixels of one colour in a cell of the usual window, the top row in the highest byte. */
static guint64 cell(const B65Machine *machine, guint column, guint row, guint8 colour)
{
    guint64 bits = 0;
    for (guint i = 0; i < 64; i++)
        bits = bits << 1 |
               (test_pixel(machine, LEFT + 8 * column + i % 8, TOP + 8 * row + i / 8) == colour);
    return bits;
}

static guint64 glyph(const B65Machine *machine, guint number)
{
    guint64 bits = 0;
    for (guint row = 0; row < 8; row++)
        bits = bits << 8 | test_peek(machine, (guint16)(0x8000 + 8 * number + row));
    return bits;
}

static void hold(B65Machine *machine, const char *key, guint32 down)
{
    test_set_input(machine, key, down);
    test_run_seconds(machine, 0.1);
    /* PEEK never sees the middle of the keyboard scan. */
    for (int i = 0; i < 5000 && b65_machine_cpu(machine)->p & B65_FLAG_I; i++)
        test_run_cycles(machine, 1);
}

static guint8 peek_holding(B65Machine *machine, const char *key, guint16 address)
{
    hold(machine, key, 1);
    const guint8 value = test_peek(machine, address);
    hold(machine, key, 0);
    return value;
}

static void test_memory_sizes(void)
{
    static const char *const cases[][3] = {
        {"ram=none", "3583 BYTES", " 16  30"}, {"ram=3k", "6655 BYTES", " 4  30"},
        {"ram=8k", "11775 BYTES", " 18  16"},  {"ram=16k", "19967 BYTES", " 18  16"},
        {"ram=24k", "28159 BYTES", " 18  16"}, {"ram=all", "28159 BYTES", " 18  16"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(B65Machine) machine = test_boot("vic20", cases[i][0]);
        test_assert_on_screen(machine, cases[i][1]);
        assert_prints(machine, "peek(44)peek(648)", cases[i][2]);
    }
}

static void test_blocks_after_a_gap(void)
{
    g_autoptr(B65Machine) machine = after("blk2=ram blk5=ram", "poke16384,7:poke40960,9");
    test_assert_on_screen(machine, "3583 BYTES");
    assert_prints(machine, "peek(16384)peek(40960)", " 7  9");
}

static void test_empty_blocks(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "poke8192,1");
    assert_prints(machine, "peek(8192)peek(40960)", " 32  160");
}

static void test_ball(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "print\"{clr}\":poke7680,81");
    g_assert_cmphex(cell(machine, 0, 0, WHITE), ==, G_MAXUINT64);
    then(machine, "poke38400,2\n");
    g_assert_cmphex(cell(machine, 0, 0, RED), ==, glyph(machine, 81));
    g_autoptr(B65Machine) expanded = after("ram=8k", "poke4096,81:poke37888,2");
    g_assert_cmphex(cell(expanded, 0, 0, RED), ==, glyph(machine, 81));
}

static void test_screen_colours(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "print\"{clr}a\":poke36879,8");
    g_assert_cmpuint(test_pixel(machine, 0, 0), ==, BLACK);
    g_assert_cmphex(cell(machine, 0, 0, BLACK), ==, ~glyph(machine, 1));
    then(machine, "poke36879,27\n");
    g_assert_cmpuint(test_pixel(machine, 0, 0), ==, CYAN);
    then(machine, "poke36879,19\n");
    g_assert_cmphex(cell(machine, 0, 0, WHITE), ==, glyph(machine, 1));
}

static void test_origin(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "print\"{clr}a\":poke36864,14");
    g_assert_cmphex(cell(machine, 1, 0, BLUE), ==, glyph(machine, 1));
    then(machine, "poke36865,42\n");
    g_assert_cmphex(cell(machine, 1, 1, BLUE), ==, glyph(machine, 1));
    then(machine, "poke36865,255\n");
    for (guint row = 0; row < 23; row++)
        g_assert_cmphex(cell(machine, 1, row, CYAN), ==, G_MAXUINT64);
}

static void test_small_window(void)
{
    g_autoptr(B65Machine) machine =
        after(NULL, "print\"{clr}{down}a\":poke36866,143:poke36867,162");
    g_assert_cmphex(cell(machine, 7, 1, BLUE), ==, glyph(machine, 1));
    g_assert_cmphex(cell(machine, 14, 16, WHITE), ==, G_MAXUINT64);
    g_assert_cmphex(cell(machine, 15, 16, CYAN) & cell(machine, 14, 17, CYAN), ==, G_MAXUINT64);
}

static void test_tall_cells(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "print\"{clr}c\":poke36867,47");
    g_assert_cmphex(cell(machine, 0, 0, BLUE), ==, glyph(machine, 6));
    g_assert_cmphex(cell(machine, 0, 1, BLUE), ==, glyph(machine, 7));
}

static void test_lower_case(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "print\"{clr}a\":poke36869,242");
    g_assert_cmphex(cell(machine, 0, 0, BLUE), ==, glyph(machine, 256 + 1));
    hold(machine, "SHIFT", 1);
    g_assert_cmpuint(peek_holding(machine, "CBM", 36869), ==, 240);
}

static void test_letter_in_rom(void)
{
    g_autoptr(B65Machine) machine =
        after(NULL, "print\"{clr}a\":fori=0to7:poke828+i,peek(32776+i):next");
    for (guint16 row = 0; row < 8; row++)
        g_assert_cmphex(test_peek(machine, 828 + row), ==,
                        (guint8)(cell(machine, 0, 0, BLUE) >> 8 * (7 - row)));
    g_assert_cmphex(cell(machine, 0, 0, BLUE), !=, 0);
}

static void test_own_characters(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "poke51,255:poke52,19:poke55,255:poke56,19:clr");
    assert_prints(machine, "fre(0)", " 1020");
    test_command(machine, "fori=0to2047:poke5120+i,peek(32768+i):next:poke36869,253");
    then(machine, "print\"{clr}@\"\n");
    g_assert_cmphex(cell(machine, 0, 0, BLUE), ==, glyph(machine, 0));
    then(machine, "1data0,24,60,126,255,24,36,66\nrestore:fori=0to7:reada:poke5120+i,a:next\n");
    g_assert_cmphex(cell(machine, 0, 0, BLUE), ==, 0x00183C7EFF182442);
}

static void test_characters_wrap_to_rom(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "print\"{clr}a{rvon}a\":poke36869,255");
    g_assert_cmphex(cell(machine, 0, 0, BLUE), !=, glyph(machine, 1));
    g_assert_cmphex(cell(machine, 1, 0, BLUE), ==, glyph(machine, 1));
}

static void test_multicolour(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "poke646,10:print\"{clr}abcxyz*\":poke36878,112");
    guint colours = 0;
    for (guint i = 0; i < 8 * 56; i++)
        colours |= 1u << test_pixel(machine, LEFT + i % 56, TOP + i / 56);
    g_assert_cmphex(colours, ==, 1u << WHITE | 1u << CYAN | 1u << RED | 1u << YELLOW);
}

static double recorded_hertz(const char *settings, const char *line)
{
    g_autoptr(B65Machine) machine = after(settings, line);
    return test_recorded_hertz(machine);
}

static void test_pitch(void)
{
    g_assert_cmpfloat_with_epsilon(recorded_hertz(NULL, "poke36878,15:poke36876,225"), 577.3, 0.1);
    g_assert_cmpfloat_with_epsilon(recorded_hertz("video=ntsc", "poke36878,15:poke36876,225"),
                                   532.7, 0.1);
    g_assert_cmpfloat_with_epsilon(recorded_hertz(NULL, "poke36878,15:poke36875,225"), 288.6, 0.1);
    g_assert_cmpfloat_with_epsilon(recorded_hertz(NULL, "poke36878,15:poke36874,225"), 144.3, 0.1);
    g_assert_cmpfloat(recorded_hertz(NULL, "poke36878,15:poke36877,240"), >, 100);
    g_assert_cmpfloat(recorded_hertz(NULL, "poke36878,15:poke36876,127"), ==, 0);
}

static void test_stored_line(void)
{
    static const guint8 expected[] = {0, 8, 16, 10, 0, 133, 65, 0};
    g_autoptr(B65Machine) machine = test_boot("vic20", NULL);
    then(machine, "10 inputa\n");
    for (gsize i = 0; i < sizeof expected; i++)
        g_assert_cmpuint(test_peek(machine, (guint16)(4096 + i)), ==, expected[i]);
}

static void test_abbreviation(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "10 pO\nlist\n64000 a");
    test_assert_on_screen(machine, "10 POKE");
    test_assert_on_screen(machine, "?SYNTAX");
}

static void test_keys(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "poke650,128");
    g_assert_cmpuint(test_peek(machine, 197), ==, 64);
    g_assert_cmpuint(peek_holding(machine, "SPACE", 197), ==, 32);
    g_assert_cmpuint(peek_holding(machine, "RETURN", 197), ==, 15);
    g_assert_cmpuint(peek_holding(machine, "F1", 197), ==, 39);
    g_assert_cmpuint(peek_holding(machine, "SHIFT", 653), ==, 1);
    g_assert_cmpuint(peek_holding(machine, "CBM", 653), ==, 2);
    g_assert_cmpuint(peek_holding(machine, "CTRL", 653), ==, 4);
    hold(machine, "A", 1);
    test_run_seconds(machine, 1);
    g_assert_cmpuint(test_peek(machine, 197), ==, 17);
    test_assert_on_screen(machine, "AAAAA");
}

static void test_joystick(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "poke37154,127");
    g_assert_cmpuint(test_peek(machine, 37137), ==, 126);
    g_assert_cmpuint(peek_holding(machine, "JOY1-UP", 37137), ==, 122);
    g_assert_cmpuint(peek_holding(machine, "JOY1-DOWN", 37137), ==, 118);
    g_assert_cmpuint(peek_holding(machine, "JOY1-LEFT", 37137), ==, 110);
    g_assert_cmpuint(peek_holding(machine, "JOY1-FIRE", 37137), ==, 94);
    assert_prints(machine, "peek(37152)", " 247");
    hold(machine, "JOY1-RIGHT", 1);
    assert_prints(machine, "peek(37152)", " 119");
}

static void test_play_key(void)
{
    g_autoptr(B65Machine) machine = test_boot("vic20", NULL);
    const guint deck = (guint)b65_machine_info_find_chip(b65_machine_info(machine), "datasette", 0);
    g_assert_true(b65_media_insert(machine, deck, NULL, NULL));
    b65_media_press(machine, deck, B65_DECK_PLAY);
    assert_prints(machine, "peek(37137)", " 62");
}

static void test_raster_and_paddle(void)
{
    g_autoptr(B65Machine) machine = test_boot("vic20", NULL);
    guint8 lowest = 255, highest = 0;
    for (int line = 0; line < 312; line++) {
        test_run_cycles(machine, 71);
        lowest = MIN(lowest, test_peek(machine, 36868));
        highest = MAX(highest, test_peek(machine, 36868));
    }
    g_assert_true(lowest == 0 && highest == 155);
    hold(machine, "PADDLE1-X", 1 + 77);
    assert_prints(machine, "peek(36872)", " 77");
}

static int jiffies_in_a_second(B65Machine *machine)
{
    const guint8 before = test_peek(machine, 162);
    test_run_seconds(machine, 1);
    return (guint8)(test_peek(machine, 162) - before);
}

static void test_clock(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "poke788,194");
    g_assert_cmpint(jiffies_in_a_second(machine), ==, 0);
    g_assert_cmpuint(peek_holding(machine, "STOP", 145), ==, 255);
    then(machine, "poke788,191\n");
    g_assert_cmpint(ABS(jiffies_in_a_second(machine) - 60), <=, 1);
    then(machine, "poke37157,36\n");
    g_assert_cmpint(ABS(jiffies_in_a_second(machine) - 120), <=, 1);
}

static void test_restore(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "10 rem kept\npoke36879,8:poke36878,15");
    g_assert_cmpuint(peek_holding(machine, "RESTORE", 36879), ==, 8);
    hold(machine, "STOP", 1);
    g_assert_cmpuint(peek_holding(machine, "RESTORE", 36879), ==, 27);
    hold(machine, "STOP", 0);
    g_assert_cmpuint(test_peek(machine, 36878), ==, 0);
    test_command(machine, "poke36879,8:sys65234");
    g_assert_cmpuint(test_peek(machine, 36879), ==, 27);
    test_command(machine, "list");
    test_assert_on_screen(machine, "10 REM KEPT");
}

static void test_program_survives_reset(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "10 rem kept\nsys64802");
    test_assert_on_screen(machine, "BYTES FREE\n\nREADY.");
    test_command(machine, "poke4098,1:sys50483:list");
    test_assert_on_screen(machine, "10 REM KEPT");
}

static void test_usr(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "printusr(0)");
    test_assert_on_screen(machine, "?ILLEGAL QUANTITY");
    test_command(machine, "poke1,113:poke2,223");
    assert_prints(machine, "usr(81)", " 9");
}

static void test_sys_registers(void)
{
    g_autoptr(B65Machine) machine = after(NULL, "poke780,65:sys65490:sys65517");
    test_assert_on_screen(machine, "\nA\n");
    assert_prints(machine, "peek(781)peek(782)", " 22  23");
    test_command(machine, "poke781,11:sys50234");
    test_assert_on_screen(machine, "?SYNTAX");
}

static void test_unexpanding(void)
{
    g_autoptr(B65Machine) machine =
        after("ram=8k", "poke642,16:poke644,30:poke648,30:sys58648:sys58232");
    test_assert_on_screen(machine, "3583 BYTES");
    g_assert_cmpuint(test_peek(machine, 36869), ==, 240);
}

static void test_cartridge_in_ram(void)
{
    /* At reset: set the VIAs and vectors up and wait. At RESTORE: INC $FB and wait. */
    static const guint8 code[] = {0x09, 0xA0, 0x16, 0xA0, 'A',  '0',  0xC3, 0xC2, 0xCD,
                                  0x20, 0x52, 0xFD, 0x20, 0xF9, 0xFD, 0xA9, 0x40, 0x85,
                                  0xFB, 0x4C, 0x13, 0xA0, 0xE6, 0xFB, 0x4C, 0x18, 0xA0};
    g_autoptr(B65Machine) machine = test_boot("vic20", "blk5=ram");
    b65_machine_write(machine, B65_SPACE_CPU, 0xA000, code, sizeof code);
    b65_machine_reset(machine);
    test_run_seconds(machine, 0.1);
    g_assert_cmphex(test_peek(machine, 0xFB), ==, 0x40);
    g_assert_cmphex(peek_holding(machine, "RESTORE", 0xFB), ==, 0x41);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vic20/experiments/memory-sizes", test_memory_sizes);
    g_test_add_func("/vic20/experiments/blocks-after-a-gap", test_blocks_after_a_gap);
    g_test_add_func("/vic20/experiments/empty-blocks", test_empty_blocks);
    g_test_add_func("/vic20/experiments/ball", test_ball);
    g_test_add_func("/vic20/experiments/screen-colours", test_screen_colours);
    g_test_add_func("/vic20/experiments/origin", test_origin);
    g_test_add_func("/vic20/experiments/small-window", test_small_window);
    g_test_add_func("/vic20/experiments/tall-cells", test_tall_cells);
    g_test_add_func("/vic20/experiments/lower-case", test_lower_case);
    g_test_add_func("/vic20/experiments/letter-in-rom", test_letter_in_rom);
    g_test_add_func("/vic20/experiments/own-characters", test_own_characters);
    g_test_add_func("/vic20/experiments/characters-wrap-to-rom", test_characters_wrap_to_rom);
    g_test_add_func("/vic20/experiments/multicolour", test_multicolour);
    g_test_add_func("/vic20/experiments/pitch", test_pitch);
    g_test_add_func("/vic20/experiments/stored-line", test_stored_line);
    g_test_add_func("/vic20/experiments/abbreviation", test_abbreviation);
    g_test_add_func("/vic20/experiments/keys", test_keys);
    g_test_add_func("/vic20/experiments/joystick", test_joystick);
    g_test_add_func("/vic20/experiments/play-key", test_play_key);
    g_test_add_func("/vic20/experiments/raster-and-paddle", test_raster_and_paddle);
    g_test_add_func("/vic20/experiments/clock", test_clock);
    g_test_add_func("/vic20/experiments/restore", test_restore);
    g_test_add_func("/vic20/experiments/program-survives-reset", test_program_survives_reset);
    g_test_add_func("/vic20/experiments/usr", test_usr);
    g_test_add_func("/vic20/experiments/sys-registers", test_sys_registers);
    g_test_add_func("/vic20/experiments/unexpanding", test_unexpanding);
    g_test_add_func("/vic20/experiments/cartridge-in-ram", test_cartridge_in_ram);
    return g_test_run();
}
