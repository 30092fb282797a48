#include <banco65/chips/riot.h>

#include "support/bench.h"

enum {
    PAD,
    PADD,
    PBD,
    PBDD,
    COUNT = 0x04,
    FLAGS,
    EDGE = 0x04,
    TIMER = 0x14,
    WITH_IRQ = 0x08,
};

static guint8 peek(const b65_riot_t *riot, guint16 reg)
{
    return riot->chip.type->peek(&riot->chip, reg);
}

static void test_dividers(void)
{
    static const guint dividers[] = {1, 8, 64, 1024};
    for (guint16 i = 0; i < G_N_ELEMENTS(dividers); i++) {
        g_autofree b65_riot_t *riot = test_chip_new("riot", NULL);
        test_chip_write(riot, TIMER | WITH_IRQ | i, 30);
        g_assert_cmpuint(peek(riot, COUNT), ==, 29);
        test_chip_run(riot, 30 * dividers[i] - 1);
        g_assert_true(peek(riot, COUNT) == 0 && !riot->chip.irq);
        test_chip_run(riot, 1);
        g_assert_true(peek(riot, COUNT) == 0xFF && riot->chip.irq);
        test_chip_run(riot, 0x5B);
        g_assert_cmphex(peek(riot, COUNT), ==, 0xA4);
    }
}

static void test_reading_the_timer(void)
{
    g_autofree b65_riot_t *riot = test_chip_new("riot", NULL);
    test_chip_write(riot, TIMER | 2, 1);
    test_chip_run(riot, 64);
    test_chip_read(riot, COUNT | WITH_IRQ); /* in the cycle of the time-out */
    g_assert_true(riot->chip.irq);
    g_assert_cmphex(test_chip_read(riot, FLAGS), ==, 0x80);
    const guint8 count = test_chip_read(riot, COUNT);
    g_assert_cmphex(peek(riot, FLAGS), ==, 0);
    test_chip_run(riot, 128);
    g_assert_cmphex(peek(riot, COUNT), ==, count - 2);
}

static void test_edge_detector(void)
{
    for (guint16 mode = 0; mode < 4; mode++) {
        g_autofree b65_riot_t *riot = test_chip_new("riot", NULL);
        test_chip_write(riot, EDGE | mode, 0);
        for (guint8 level = 0; level < 2; level++) {
            const bool fires = level == (mode & 1);
            test_chip_write(riot, PAD, (guint8)(level << 7));
            test_chip_write(riot, PADD, 0x80);
            g_assert_cmpint(riot->chip.irq, ==, fires && mode & 2);
            g_assert_cmphex(test_chip_read(riot, FLAGS), ==, fires ? 0x40 : 0);
            g_assert_false(riot->chip.irq);
        }
    }
}

static void test_ports(void)
{
    g_autofree b65_riot_t *riot = test_chip_new("riot", NULL);
    riot->port_a_in = riot->port_b_in = 0x66;
    for (guint16 port = PAD; port <= PBD; port += 2) {
        test_chip_write(riot, port, 0x03);
        test_chip_write(riot, port + 1, 0x0F);
    }
    g_assert_cmphex(test_chip_read(riot, PAD), ==, 0x62);
    g_assert_cmphex(test_chip_read(riot, PBD | 0x18), ==, 0x63);
    riot->chip.type->reset(&riot->chip);
    g_assert_cmphex(riot->port_a_out & riot->port_b_out, ==, 0xFF);
}

static void stimulate(b65_chip_t *chip, GRand *random)
{
    const guint32 dice = g_rand_int(random);
    if (dice & 0x100)
        b65_chip_read(chip, 0, dice % 32);
    else
        b65_chip_write(chip, 0, dice % 32, (guint8)(dice >> 16));
}

static void test_catch_up(void)
{
    test_chip_catch_up("riot", NULL, NULL, stimulate);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/riot/dividers", test_dividers);
    g_test_add_func("/riot/reading-the-timer", test_reading_the_timer);
    g_test_add_func("/riot/edge-detector", test_edge_detector);
    g_test_add_func("/riot/ports", test_ports);
    g_test_add_func("/riot/catch-up", test_catch_up);
    return g_test_run();
}
