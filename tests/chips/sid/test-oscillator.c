#include "rig.h"

#define OSC3 B65_SID_OSC3

enum {
    NOISE = B65_SID_NOISE,
    TEST = B65_SID_TEST,
    SAW = B65_SID_SAWTOOTH,
    V2 = B65_SID_VOICE_SIZE
};

static gboolean is_8580(const char *model)
{
    return g_str_equal(model, "8580");
}

static unsigned select_and_read(b65_chip_t *sid, unsigned control)
{
    put(sid, V3_CONTROL, control);
    return after(sid, 4, OSC3);
}

/* Voice 3 starts from zero, with the noise register full of ones. */
static b65_chip_t *start(const char *model, unsigned frequency, unsigned held, unsigned control)
{
    b65_chip_t *sid = test_chip_new("sid", model);
    put(sid, V3_CONTROL, held | TEST);
    test_chip_run(sid, 10 * (b65_cycle_t)TEST_CLOCK_HZ);
    put_word(sid, V3 + B65_SID_FREQ_LO, frequency);
    put(sid, V3_CONTROL, control);
    return sid;
}

static void test_power_on(const void *model)
{
    g_autofree b65_chip_t *sid = test_chip_new("sid", model);
    g_assert_cmphex(select_and_read(sid, 0), ==, 0x00);
    g_assert_cmphex(select_and_read(sid, NOISE), ==, 0xfe);
    g_assert_cmphex(select_and_read(sid, B65_SID_PULSE), ==, 0xff);
    g_assert_cmphex(select_and_read(sid, SAW), ==, 0x55);
    g_assert_cmphex(select_and_read(sid, B65_SID_TRIANGLE), ==, 0xaa);
}

static void test_osc3_lag(const void *model)
{
    g_autofree b65_chip_t *sid = start(model, 0xffff, 0, SAW);
    g_assert_cmpuint(after(sid, 4, OSC3), ==, is_8580(model) ? 2 : 3);
}

static void test_pulse_edge(const void *model)
{
    g_autofree b65_chip_t *sid = start(model, 0x1000, 0, B65_SID_PULSE);
    put_word(sid, V3 + B65_SID_PW_LO, 100);
    g_assert_cmphex(after(sid, 100, OSC3), ==, 0x00);
    g_assert_cmphex(after(sid, 1, OSC3), ==, 0xff);
}

static void test_ring_and_sync(const void *model)
{
    g_autofree b65_chip_t *sid = start(model, 0, 0, B65_SID_TRIANGLE | B65_SID_RING);
    put(sid, V2 + B65_SID_CONTROL, TEST);
    g_assert_cmphex(after(sid, 4, OSC3), ==, 0xff);

    put(sid, V2 + B65_SID_CONTROL, 0);
    put_word(sid, V2 + B65_SID_FREQ_LO, 0x8000); /* its top bit rises after 256 cycles */
    put_word(sid, V3 + B65_SID_FREQ_LO, 0x4000);
    put(sid, V3_CONTROL, SAW | B65_SID_SYNC);
    g_assert_cmphex(after(sid, 254, OSC3), ==, 0x3f);
    g_assert_cmphex(after(sid, 4, OSC3), ==, 0x00);
}

static void test_top_bit(const void *model)
{
    g_autofree b65_chip_t *sid = start(model, 0x1000, 0, SAW);
    g_assert_cmphex(after(sid, 0x802, OSC3), ==, 0x80);
    select_and_read(sid, SAW | B65_SID_TRIANGLE);
    g_assert_cmphex(select_and_read(sid, SAW), ==, is_8580(model) ? 0x80 : 0x00);
}

/* The register's taps and feedback, against a plain model of them. */
static void test_noise_sequence(const void *model)
{
    const unsigned taps[] = {0, 2, 5, 9, 11, 14, 18, 20};
    g_autofree b65_chip_t *sid = start(model, 0x8000, 0, NOISE);
    guint32 bits = 0x7ffffe;
    for (unsigned shifts = 1; shifts < 60; shifts++) {
        for (unsigned i = 0; i < shifts; i++)
            bits = bits << 1 | ((bits >> 22 ^ bits >> 17) & 1);
        unsigned expected = 0;
        for (unsigned i = 0; i < G_N_ELEMENTS(taps); i++)
            expected |= (bits >> taps[i] & 1) << i;
        g_assert_cmphex(after(sid, 32 * (b65_cycle_t)shifts, OSC3), ==, expected);
    }
}

/* From one waveform with TEST to another without, then two shifts, as logged on real chips. */
static void test_write_back(const void *model)
{
    const struct {
        unsigned held, next, on_6581, on_8580;
    } cases[] = {
        {0x80, 0x80, 0xfefc, 0xfefc}, {0x80, 0x90, 0xfe6c, 0xfe6c}, {0x90, 0x80, 0xfefc, 0xfefc},
        {0x90, 0x90, 0x6c48, 0x6c48}, {0xa0, 0x90, 0xfe6c, 0x6c48}, {0xc0, 0x90, 0xfe6c, 0xfc68},
        {0xc0, 0xf0, 0xfe6c, 0x6c48}, {0xe0, 0xe0, 0x6c48, 0x6c48},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree b65_chip_t *sid = start(model, 0, cases[i].held, cases[i].next);
        unsigned seen = 0;
        for (int shift = 0; shift < 2; shift++) {
            test_chip_run(sid, 6);
            select_and_read(sid, NOISE | TEST);
            seen = seen << 8 | select_and_read(sid, NOISE);
        }
        g_assert_cmphex(seen, ==, is_8580(model) ? cases[i].on_8580 : cases[i].on_6581);
    }
}

static void test_noise_locks_up(const void *model)
{
    g_autofree b65_chip_t *sid = start(model, 0x2000, 0, NOISE | B65_SID_TRIANGLE);
    test_chip_run(sid, 10000);
    put(sid, V3_CONTROL, NOISE);
    for (int i = 0; i < 50; i++)
        g_assert_cmphex(after(sid, 128, OSC3), ==, 0);
    select_and_read(sid, NOISE | TEST);
    g_assert_cmphex(select_and_read(sid, NOISE), ==, 1);
}

static void test_noise_with_pulse_dies_away(const void *model)
{
    g_autofree b65_chip_t *sid = start(model, 0x2000, 0, NOISE | B65_SID_PULSE);
    g_assert_cmphex(after(sid, 4, OSC3), ==, is_8580(model) ? 0xf8 : 0xfc);
    test_chip_run(sid, 10000);
    g_assert_cmphex(select_and_read(sid, NOISE), ==, 0);
}

static void test_floating_lines(const void *model)
{
    g_autofree b65_chip_t *sid = test_chip_new("sid", model);
    select_and_read(sid, B65_SID_PULSE);
    put(sid, V3_CONTROL, 0);
    g_assert_cmphex(after(sid, 20000, OSC3), ==, 0xff);
    g_assert_cmphex(after(sid, 2000000, OSC3), ==, 0x00);
}

static void test_bus_and_paddles(const void *model)
{
    g_autofree b65_chip_t *sid = test_chip_new("sid", model);
    put(sid, B65_SID_FC_HI, 0xa5);
    g_assert_cmphex(after(sid, 100, B65_SID_FREQ_LO), ==, 0xa5);
    g_assert_cmphex(after(sid, 20000, B65_SID_FREQ_LO), ==, is_8580(model) ? 0xa5 : 0);
    g_assert_cmphex(sid->type->inspect(sid, B65_SID_FC_HI), ==, 0xa5);

    ((b65_sid_t *)sid)->pot_x = 77;
    g_assert_cmpuint(after(sid, 1024, B65_SID_POT_Y), ==, 255);
    g_assert_cmpuint(sid->type->peek(sid, B65_SID_POT_X), ==, 77);
    g_assert_cmpuint(after(sid, 1, 31), ==, 255); /* a read charges the bus, a peek does not */
}

static void test_paddle_timing(void)
{
    g_autofree b65_chip_t *sid = test_chip_new("sid", "6581");
    uint8_t *position = &((b65_sid_t *)sid)->pot_x;
    *position = 100;
    g_assert_cmpuint(after(sid, 511, B65_SID_POT_X), ==, 255);
    g_assert_cmpuint(after(sid, 1, B65_SID_POT_X), ==, 100);

    /* A paddle that is switched in while the chip counts is too late for that period. */
    *position = 255;
    g_assert_cmpuint(after(sid, 256 + 40, B65_SID_POT_X), ==, 100);
    *position = 10;
    g_assert_cmpuint(after(sid, 256 - 40, B65_SID_POT_X), ==, 40);
    g_assert_cmpuint(after(sid, 512, B65_SID_POT_X), ==, 10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_models("/sid/power-on", test_power_on);
    add_for_models("/sid/osc3-lag", test_osc3_lag);
    add_for_models("/sid/pulse-edge", test_pulse_edge);
    add_for_models("/sid/ring-and-sync", test_ring_and_sync);
    add_for_models("/sid/top-bit", test_top_bit);
    add_for_models("/sid/noise/sequence", test_noise_sequence);
    add_for_models("/sid/noise/write-back", test_write_back);
    add_for_models("/sid/noise/locks-up", test_noise_locks_up);
    add_for_models("/sid/noise/with-pulse-dies-away", test_noise_with_pulse_dies_away);
    add_for_models("/sid/floating-lines", test_floating_lines);
    add_for_models("/sid/bus-and-paddles", test_bus_and_paddles);
    g_test_add_func("/sid/paddle-timing", test_paddle_timing);
    return g_test_run();
}
