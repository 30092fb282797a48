/* What the CPU can sense: BA, the bus, interrupts, the light pen and the registers. */
#include "rig.h"

enum {
    LINE = 100,
    BAD_LINE = 99,
    ILP = 0x08,
};

/* The cycles of a line in which BA is low, as "12-54". */
static void assert_ba(Rig *rig, guint line, const char *wanted)
{
    g_autoptr(GString) found = g_string_new("");
    guint cycles = rig->chip->video->cycles_per_line;
    gboolean low = FALSE;
    for (guint cycle = 1; cycle <= cycles; cycle++) {
        rig_run_to(rig, line, cycle);
        if (rig->vic->ba != low)
            g_string_append_printf(found, low ? "%u " : "%u-", low ? cycle - 1 : cycle);
        low = rig->vic->ba;
    }
    g_assert_cmpstr(g_strchomp(found->str), ==, wanted);
}

static void test_ba(void)
{
    static const char *const wanted[RIG_MODELS] = {"6-10 12-59", "6-10 12-59", "5-9 12-54 56-60",
                                                   "5-9 12-54 56-60", "6-10 12-54 56-60"};
    for (guint model = 0; model < RIG_MODELS; model++) {
        g_autoptr(Rig) rig = rig_new_screen(model, 0);
        rig_write(rig, B65_VIC_II_M0Y, BAD_LINE - 5);
        rig_write(rig, B65_VIC_II_M0Y + 2 * 7, BAD_LINE - 5);
        rig_write(rig, B65_VIC_II_ME, 0x81);
        assert_ba(rig, 51, "12-54");
        assert_ba(rig, 52, "");
        assert_ba(rig, BAD_LINE, wanted[model]);

        const b65_vic_ii_line_t *past = &rig->vic->history[BAD_LINE];
        g_assert_cmpuint(past->bad_first, ==, 12);
        g_assert_cmpuint(past->bad_last, ==, 54);
        g_assert_cmpuint(past->sprites, ==, 0x81);
    }
}

static void test_den_counts_in_line_30(void)
{
    for (guint late = 0; late <= 1; late++) {
        g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
        rig_write(rig, B65_VIC_II_CR1, RIG_CR1 & ~B65_VIC_II_DEN);
        rig_write_at(rig, 0x30 + late, late ? 1 : 63, B65_VIC_II_CR1, RIG_CR1);
        assert_ba(rig, BAD_LINE, late ? "" : "12-54");
    }
}

static void test_first_half_of_each_cycle(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 'g');
    g_autoptr(GString) found = g_string_new("");
    memcpy(rig->memory + RIG_MATRIX + B65_VIC_II_SPRITE_POINTERS, (char[]){"01234567"}, 8);
    memset(rig->memory + 0x3F00, 'r', 0xFF);
    rig->memory[0x3FFF] = 'i';
    for (guint cycle = 1; cycle <= 63; cycle++) {
        rig_run_to(rig, LINE, cycle);
        g_string_append_c(found, (char)rig->vic->phi1_data);
    }
    g_assert_cmpstr(found->str, ==,
                    "3i4i5i6i7irrrrrggggggggggggggggggggggggggggggggggggggggii0i1i2i");
}

static void test_raster_interrupt(void)
{
    static const guint lines[] = {0, LINE, 300};
    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
        rig_write(rig, B65_VIC_II_RASTER, lines[i]);
        rig_write(rig, B65_VIC_II_CR1, lines[i] > 0xFF ? B65_VIC_II_RST8 : 0);
        rig_write(rig, B65_VIC_II_IRQ, 0xFF);
        rig_write(rig, B65_VIC_II_IRQ_ENABLE, 1);
        while (!rig->chip->irq)
            b65_chip_run_until(rig->chip, rig->chip->next_event);
        g_assert_cmpuint(rig->chip->video->line, ==, lines[i]);
        g_assert_cmpuint(rig->vic->history[lines[i]].irq, ==, lines[i] == 0 ? 2 : 1);
        g_assert_cmpuint(rig_read(rig, B65_VIC_II_IRQ), ==, 0xF1);
    }
}

static void test_compare_that_follows_the_beam(void)
{
    for (guint cycle = 62; cycle <= 63; cycle++) {
        g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
        rig_write(rig, B65_VIC_II_RASTER, LINE);
        rig_write_at(rig, LINE, 10, B65_VIC_II_IRQ, 0xFF);
        rig_write_at(rig, LINE, cycle, B65_VIC_II_RASTER, LINE + 1);
        rig_run_to(rig, LINE + 1, 10);
        g_assert_cmpuint(rig_read(rig, B65_VIC_II_IRQ) & 1, ==, cycle == 62);
    }
}

static void drive_pen(Rig *rig, guint line, guint cycle, bool low)
{
    rig_run_to(rig, line, cycle);
    b65_chip_drive(rig->chip, rig->chip->cycle, &rig->vic->light_pen, low);
}

static void test_light_pen(void)
{
    for (guint model = RIG_6569; model <= RIG_8565; model++) {
        g_autoptr(Rig) rig = rig_new_screen(model, 0);
        drive_pen(rig, LINE - 1, 63, true);
        drive_pen(rig, LINE, 5, false);
        drive_pen(rig, LINE + 1, 30, true);
        rig_finish_frame(rig);
        g_assert_cmpuint(rig_read(rig, B65_VIC_II_LPX), ==, model == RIG_6569 ? 0xCA : 0xC9);
        g_assert_cmpuint(rig_read(rig, B65_VIC_II_LPY), ==, LINE);
        g_assert_true(rig_read(rig, B65_VIC_II_IRQ) & ILP);

        rig_run_to(rig, 1, 1);
        g_assert_cmpuint(rig_read(rig, B65_VIC_II_LPX), ==, 0xD1);
        g_assert_cmpuint(rig_read(rig, B65_VIC_II_LPY), ==, 0);
    }
}

static void test_registers(void)
{
    g_autoptr(Rig) rig = rig_new(RIG_6569);
    rig_run_to(rig, 300, 1);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_CR1), ==, B65_VIC_II_RST8);
    g_assert_cmpuint(rig->chip->type->inspect(rig->chip, B65_VIC_II_CR1), ==, 0);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_RASTER), ==, 300 - 256);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_CR2), ==, 0xC0);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_POINTERS), ==, 0x01);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_EC), ==, 0xF0);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_REGISTERS), ==, 0xFF);

    guint count = 0;
    for (const b65_register_t *reg = rig->chip->type->registers; reg->name; reg++)
        g_assert_cmpuint(reg->number, ==, count++);
    g_assert_cmpuint(count, ==, B65_VIC_II_REGISTERS);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vic-ii/ba", test_ba);
    g_test_add_func("/vic-ii/den", test_den_counts_in_line_30);
    g_test_add_func("/vic-ii/first-half-of-each-cycle", test_first_half_of_each_cycle);
    g_test_add_func("/vic-ii/raster-interrupt", test_raster_interrupt);
    g_test_add_func("/vic-ii/compare-follows-beam", test_compare_that_follows_the_beam);
    g_test_add_func("/vic-ii/light-pen", test_light_pen);
    g_test_add_func("/vic-ii/registers", test_registers);
    return g_test_run();
}
