#include "cia.h"

#include "support/bench.h"

static b65_cia_t *cia_with_latch(const char *model, guint8 latch)
{
    b65_cia_t *cia = test_chip_new("cia", model);
    cia->tod_hz = 50;
    test_chip_write(cia, TA_LO, latch);
    test_chip_write(cia, TA_HI, 0);
    test_chip_run(cia, 4);
    return cia;
}

static void assert_readings(b65_cia_t *cia, guint16 reg, const char *digits)
{
    g_autoptr(GString) read = g_string_new(NULL);
    while (read->len < strlen(digits))
        g_string_append_printf(read, "%X", test_chip_read(cia, reg));
    g_assert_cmpstr(read->str, ==, digits);
}

static void test_timer_never_shows_zero(void)
{
    g_autofree b65_cia_t *cia = cia_with_latch(NULL, 3);
    test_chip_write(cia, CRA, 0x01);
    assert_readings(cia, TA_LO, "332133213321");
}

static void test_one_shot(void)
{
    g_autofree b65_cia_t *cia = cia_with_latch(NULL, 3);
    test_chip_write(cia, CRA, 0x09);
    assert_readings(cia, CRA, "9999888");
}

static void test_cascade(void)
{
    g_autofree b65_cia_t *cia = cia_with_latch(NULL, 2);
    test_chip_write(cia, TB_LO, 2);
    test_chip_write(cia, TB_HI, 0);
    test_chip_write(cia, CRB, 0x41);
    test_chip_write(cia, CRA, 0x01);
    assert_readings(cia, TB_LO, "2222211100222211");
}

static void test_8521_interrupts_sooner(void)
{
    for (guint late = 0; late < 2; late++) {
        g_autofree b65_cia_t *cia = cia_with_latch(late ? "6526" : "8521", 10);
        test_chip_write(cia, ICR, 0x81);
        test_chip_write(cia, CRA, 0x01);
        test_chip_run(cia, 10 + late);
        g_assert_false(cia->chip.irq);
        test_chip_run(cia, 1);
        g_assert_true(cia->chip.irq);
        g_assert_cmphex(test_chip_read(cia, ICR), ==, 0x81);
        g_assert_false(cia->chip.irq);
    }
}

static void test_6526_loses_timer_b(void)
{
    for (guint old = 0; old < 2; old++) {
        g_autofree b65_cia_t *cia = cia_with_latch(old ? "6526" : "8521", 0);
        test_chip_write(cia, TB_LO, 10);
        test_chip_write(cia, TB_HI, 0);
        test_chip_run(cia, 4);
        test_chip_write(cia, CRB, 0x09);
        test_chip_run(cia, 10);
        g_assert_cmphex(test_chip_read(cia, ICR), ==, 0);
        test_chip_run(cia, 4);
        g_assert_cmphex(test_chip_read(cia, ICR), ==, old ? 0 : 2);
    }
}

static void test_time_of_day(void)
{
    g_autofree b65_cia_t *cia = cia_with_latch(NULL, 0);
    test_chip_write(cia, CRA, 0x80);
    test_chip_write(cia, TOD_HR, 0x11);
    test_chip_write(cia, TOD_MIN, 0x59);
    test_chip_write(cia, TOD_SEC, 0x59);
    test_chip_write(cia, TOD_10THS, 0);
    test_chip_run(cia, TEST_CLOCK_HZ);
    g_assert_cmphex(test_chip_read(cia, TOD_HR), ==, 0x92);
    test_chip_run(cia, TEST_CLOCK_HZ);
    g_assert_cmphex(test_chip_read(cia, TOD_SEC), ==, 0); /* held since the hours were read */
    test_chip_read(cia, TOD_10THS);
    g_assert_cmphex(test_chip_read(cia, TOD_SEC), ==, 1);
}

static void test_serial_link(void)
{
    g_autofree b65_cia_t *sender = cia_with_latch(NULL, 5);
    g_autofree b65_cia_t *receiver = cia_with_latch(NULL, 5);
    test_chip_write(sender, CRA, 0x41);
    test_chip_write(sender, SDR, 0xA6);
    for (int cycle = 0; cycle < 120; cycle++) {
        test_chip_run(sender, 1);
        test_chip_run(receiver, 1);
        receiver->sp_in = sender->sp_out;
        b65_chip_drive(&receiver->chip, 0, &receiver->cnt_in, sender->cnt_out);
    }
    g_assert_cmphex(test_chip_read(receiver, SDR), ==, 0xA6);
    g_assert_cmphex(test_chip_read(receiver, ICR), ==, 0x08);
    g_assert_cmphex(test_chip_read(sender, ICR), ==, 0x09);
}

static void test_cut_off_byte_interrupts(void)
{
    for (guint cnt_low = 0; cnt_low < 2; cnt_low++) {
        g_autofree b65_cia_t *cia = cia_with_latch(NULL, 49);
        test_chip_write(cia, CRA, 0x41);
        test_chip_write(cia, SDR, 0);
        test_chip_run(cia, cnt_low ? 75 : 125);
        test_chip_write(cia, CRA, 0x00);
        test_chip_write(cia, CRA, 0x40);
        test_chip_run(cia, 8);
        g_assert_cmphex(test_chip_read(cia, ICR), ==, cnt_low ? 0x09 : 0x01);
    }
}

static void plug_into_mains(b65_chip_t *chip)
{
    ((b65_cia_t *)chip)->tod_hz = 5000;
}

static void stimulate(b65_chip_t *chip, GRand *random)
{
    b65_cia_t *cia = (b65_cia_t *)chip;
    const guint16 reg = (guint16)g_rand_int_range(random, 0, 19);
    const guint8 value = (guint8)g_rand_int(random);
    if (reg == 16)
        b65_chip_read(chip, 0, ICR);
    else if (reg > 16)
        b65_chip_drive(chip, 0, reg == 17 ? &cia->cnt_in : &cia->flag, value & 1);
    else
        b65_chip_write(chip, 0, reg, reg == TA_HI || reg == TB_HI ? value & 1 : value);
}

static void test_catch_up(void)
{
    test_chip_catch_up("cia", "6526", plug_into_mains, stimulate);
    test_chip_catch_up("cia", "8521", plug_into_mains, stimulate);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cia/timer-never-shows-zero", test_timer_never_shows_zero);
    g_test_add_func("/cia/one-shot", test_one_shot);
    g_test_add_func("/cia/cascade", test_cascade);
    g_test_add_func("/cia/8521-interrupts-sooner", test_8521_interrupts_sooner);
    g_test_add_func("/cia/6526-loses-timer-b", test_6526_loses_timer_b);
    g_test_add_func("/cia/time-of-day", test_time_of_day);
    g_test_add_func("/cia/serial-link", test_serial_link);
    g_test_add_func("/cia/cut-off-byte-interrupts", test_cut_off_byte_interrupts);
    g_test_add_func("/cia/catch-up", test_catch_up);
    return g_test_run();
}
