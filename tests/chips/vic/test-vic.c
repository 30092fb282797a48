#include <banco65/chips/vic.h>

#include "support/bench.h"

#define LINE       71
#define FRAME      (LINE * 312)
#define WINDOW_X   24
#define WINDOW_Y   48
#define FIRST_LINE 28

static guint8 memory[0x4000], colours[0x400];

static void wire(b65_chip_t *chip)
{
    b65_vic_t *vic = (b65_vic_t *)chip;
    for (guint page = 0; page < B65_VIC_PAGES; page++)
        vic->pages[page] = &memory[page * 256];
    vic->colour_ram = colours;
}

/* The usual window, its screen at $3000 full of code 0, whose rows are all %00011011. */
static b65_vic_t *vic_with_window(guint8 colour)
{
    static const guint8 registers[] = {12, 38, 22, 46, 0, 0xC0, [14] = 0x90, 0x1B};
    memset(memory, 0, sizeof memory);
    memset(memory, 0x1B, 8);
    memset(colours, colour, sizeof colours);
    b65_vic_t *vic = test_chip_new("vic", "6561");
    wire(&vic->chip);
    for (guint16 reg = 0; reg < sizeof registers; reg++)
        b65_chip_write(&vic->chip, 0, reg, registers[reg]);
    return vic;
}

static void assert_pixels(const b65_vic_t *vic, guint x, guint y, const char *expected)
{
    const b65_video_t *video = vic->chip.video;
    g_autoptr(GString) found = g_string_new(NULL);
    while (found->len < strlen(expected))
        g_string_append_printf(found, "%X", video->pixels[y * video->width + x++]);
    g_assert_cmpstr(found->str, ==, expected);
}

static void test_cells(void)
{
    g_autofree b65_vic_t *hires = vic_with_window(2);
    test_chip_run(hires, FRAME);
    assert_pixels(hires, WINDOW_X - 1, WINDOW_Y, "311122122");
    assert_pixels(hires, WINDOW_X + 175, WINDOW_Y + 183, "23");
    assert_pixels(hires, WINDOW_X, WINDOW_Y + 184, "33");
    test_chip_write(hires, 15, 0x13);
    test_chip_run(hires, FRAME);
    assert_pixels(hires, WINDOW_X, WINDOW_Y, "22211211");

    g_autofree b65_vic_t *multicolour = vic_with_window(8 | 2);
    test_chip_run(multicolour, FRAME);
    assert_pixels(multicolour, WINDOW_X, WINDOW_Y, "11332299");
}

static void test_mid_line_change(void)
{
    g_autofree b65_vic_t *vic = vic_with_window(2);
    test_chip_run(vic, FIRST_LINE * LINE + 20);
    test_chip_write(vic, 15, 0x1D);
    test_chip_run(vic, LINE);
    assert_pixels(vic, 34, 0, "3355");
}

static void test_light_pen_latches_once_a_frame(void)
{
    g_autofree b65_vic_t *vic = vic_with_window(2);
    for (int press = 0; press < 2; press++) {
        b65_chip_drive(&vic->chip, vic->chip.cycle + 100 * LINE + 30, &vic->light_pen, true);
        b65_chip_drive(&vic->chip, 0, &vic->light_pen, false);
        g_assert_cmpuint(b65_chip_read(&vic->chip, 0, 6), ==, 60);
        g_assert_cmpuint(b65_chip_read(&vic->chip, 0, 7), ==, 50);
    }
}

static void test_ntsc_line_0_is_short(void)
{
    g_autofree b65_vic_t *vic = test_chip_new("vic", "6560");
    wire(&vic->chip);
    guint cycles = 0;
    for (int cycle = 0; cycle < 65 * 261; cycle++) {
        const unsigned high = b65_chip_read(&vic->chip, 0, 4);
        cycles += (high << 1 | test_chip_read(vic, 3) >> 7) == 0;
    }
    g_assert_cmpuint(cycles, ==, 32);
}

static void test_noise_is_not_a_tone(void)
{
    g_autofree b65_vic_t *vic = vic_with_window(0);
    g_autofree float *samples = g_new0(float, 4096);
    g_autofree float *noise = g_new0(float, 4096);
    vic->chip.audio->samples = samples;
    vic->chip.audio->voices[3] = noise;
    test_chip_write(vic, 14, 15);
    test_chip_write(vic, 13, 251);
    test_chip_run(vic, 32000);
    guint lengths = 0; /* a bit for each length of a run that occurs */
    for (guint i = 1, run = 0; i < vic->chip.audio->count; i++, run++) {
        if ((noise[i] > 0) != (noise[i - 1] > 0)) {
            lengths |= 1u << run % 32;
            run = 0;
        }
    }
    g_assert_cmpint(__builtin_popcount(lengths), >, 8);
}

static void stimulate(b65_chip_t *chip, GRand *random)
{
    const guint16 reg = (guint16)g_rand_int_range(random, 0, 16);
    const guint8 value = (guint8)g_rand_int(random);
    b65_chip_write(chip, 0, reg, reg < 2 ? value & 0xBF : value);
}

static void test_catch_up(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6561);
    for (gsize i = 0; i < sizeof memory; i++) {
        memory[i] = (guint8)g_rand_int(random);
        colours[i % sizeof colours] = memory[i] >> 4;
    }
    test_chip_catch_up("vic", "6561", wire, stimulate);
    test_chip_catch_up("vic", "6560", wire, stimulate);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vic/cells", test_cells);
    g_test_add_func("/vic/mid-line-change", test_mid_line_change);
    g_test_add_func("/vic/light-pen-latches-once-a-frame", test_light_pen_latches_once_a_frame);
    g_test_add_func("/vic/ntsc-line-0-is-short", test_ntsc_line_0_is_short);
    g_test_add_func("/vic/noise-is-not-a-tone", test_noise_is_not_a_tone);
    g_test_add_func("/vic/catch-up", test_catch_up);
    return g_test_run();
}
