#include "via.h"

#include "support/bench.h"

static void test_timer_1_period(void)
{
    static const guint8 counts[] = {2, 1, 0, 0xFF, 2, 1, 0, 0xFF};
    g_autofree b65_via_t *via = test_chip_new("via", NULL);
    test_chip_write(via, IER, 0xC0);
    test_chip_write(via, T1C_L, 2);
    test_chip_write(via, T1C_H, 0);
    for (gsize i = 0; i < sizeof counts; i++) {
        g_assert_cmpint(via->chip.irq, ==, i == 3); /* one shot, and the read acknowledges it */
        g_assert_cmphex(test_chip_read(via, T1C_L), ==, counts[i]);
    }
}

static void test_pb7_square_wave(void)
{
    g_autofree b65_via_t *via = test_chip_new("via", NULL);
    test_chip_write(via, ACR, 0xC0);
    test_chip_write(via, T1C_L, 8);
    test_chip_write(via, T1C_H, 0);
    for (int half = 0; half < 6; half++) {
        g_assert_cmpint(via->port_b_out >> 7, ==, half % 2);
        test_chip_run(via, 10);
    }
}

static void test_timer_2_counts_pulses(void)
{
    g_autofree b65_via_t *via = test_chip_new("via", NULL);
    test_chip_write(via, ACR, 0x20);
    test_chip_write(via, T2C_L, 2);
    test_chip_write(via, T2C_H, 0);
    for (int edge = 0; edge < 6; edge++) {
        g_assert_cmphex(test_chip_read(via, IFR), ==, edge == 5 ? 0x20 : 0);
        via->port_b_in ^= 0x40;
        via->chip.type->inputs_changed(&via->chip);
    }
}

/* Every mode with a clock of its own, against a second chip that takes that clock on CB1. */
static void test_shift_modes(void)
{
    static const guint8 modes[] = {0x04, 0x08, 0x10, 0x14, 0x18};
    for (gsize i = 0; i < sizeof modes; i++) {
        g_autofree b65_via_t *master = test_chip_new("via", NULL);
        g_autofree b65_via_t *slave = test_chip_new("via", NULL);
        const bool sends = modes[i] & 0x10;
        test_chip_write(slave, ACR, sends ? 0x0C : 0x1C);
        test_chip_write(slave, SR, sends ? 0 : 0xA6);
        test_chip_write(master, T2C_L, 3);
        test_chip_write(master, T2C_H, 0);
        test_chip_write(master, ACR, modes[i]);
        test_chip_write(master, SR, sends ? 0xA6 : 0);
        for (int cycle = 0; cycle < 100 && !(test_chip_read(slave, IFR) & 0x04); cycle++) {
            test_chip_run(master, 1);
            slave->cb2_in = master->cb2_out;
            b65_chip_drive(&slave->chip, 0, &slave->cb1_in, master->cb1_out);
            master->cb2_in = slave->cb2_out;
        }
        g_assert_cmphex(test_chip_read(master, IFR) & 0x04, ==, modes[i] == 0x10 ? 0 : 0x04);
        g_assert_cmphex(test_chip_read(sends ? slave : master, SR), ==, 0xA6);
    }
}

static void test_handshake_and_latch(void)
{
    g_autofree b65_via_t *via = test_chip_new("via", NULL);
    test_chip_write(via, ACR, 0x01);
    test_chip_write(via, PCR, 0x08);
    test_chip_read(via, ORA);
    g_assert_false(via->ca2_out);
    via->port_a_in = 0x5A;
    b65_chip_drive(&via->chip, 0, &via->ca1, false);
    via->port_a_in = 0xFF;
    g_assert_true(via->ca2_out);
    g_assert_cmphex(test_chip_read(via, IFR), ==, 0x02);
    g_assert_cmphex(test_chip_read(via, ORA), ==, 0x5A);
    g_assert_cmphex(test_chip_read(via, ORA), ==, 0xFF);
}

static void test_pulse(void)
{
    g_autofree b65_via_t *via = test_chip_new("via", NULL);
    test_chip_write(via, PCR, 0xA0);
    test_chip_write(via, ORB, 0);
    g_assert_false(via->cb2_out);
    test_chip_run(via, 1);
    g_assert_true(via->cb2_out);
}

static void stimulate(b65_chip_t *chip, GRand *random)
{
    b65_via_t *via = (b65_via_t *)chip;
    const guint16 reg = (guint16)g_rand_int_range(random, 0, 20);
    const guint8 value = (guint8)g_rand_int(random);
    if (reg >= 18)
        b65_chip_read(chip, 0, value % 16);
    else if (reg >= 16)
        b65_chip_drive(chip, 0, reg == 16 ? &via->ca1 : &via->cb1_in, value & 1);
    else
        b65_chip_write(chip, 0, reg, reg == T1C_H || reg == T2C_H ? value & 1 : value);
}

static void test_catch_up(void)
{
    test_chip_catch_up("via", NULL, NULL, stimulate);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/via/timer-1-period", test_timer_1_period);
    g_test_add_func("/via/pb7-square-wave", test_pb7_square_wave);
    g_test_add_func("/via/timer-2-counts-pulses", test_timer_2_counts_pulses);
    g_test_add_func("/via/shift-modes", test_shift_modes);
    g_test_add_func("/via/handshake-and-latch", test_handshake_and_latch);
    g_test_add_func("/via/pulse", test_pulse);
    g_test_add_func("/via/catch-up", test_catch_up);
    return g_test_run();
}
