#include "rig.h"

#define ENV3 B65_SID_ENV3

static unsigned cycles_to_next_step(b65_chip_t *sid)
{
    const unsigned level = after(sid, 0, ENV3);
    unsigned cycles = 1;
    while (after(sid, 1, ENV3) == level)
        g_assert_cmpuint(++cycles, <, 100000);
    return cycles;
}

/* Returns just as ENV3 has become `level`. */
static b65_chip_t *attack_to(unsigned attack_decay, unsigned sustain_release, unsigned level)
{
    b65_chip_t *sid = test_chip_new("sid", NULL);
    put(sid, V3_ATTACK_DECAY, attack_decay);
    put(sid, V3_SUSTAIN_RELEASE, sustain_release);
    put(sid, V3_CONTROL, B65_SID_GATE);
    while (after(sid, 0, ENV3) != level)
        cycles_to_next_step(sid);
    return sid;
}

static void test_rates(void)
{
    const unsigned periods[] = {9,   32,  63,   95,   149,  220,   267,   313,
                                392, 977, 1954, 3126, 3907, 11720, 19532, 31251};
    for (unsigned rate = 0; rate < G_N_ELEMENTS(periods); rate++) {
        g_autofree b65_chip_t *sid = attack_to(rate << 4, 0, 1);
        g_assert_cmpuint(cycles_to_next_step(sid), ==, periods[rate]);
    }
}

static void test_sustain(void)
{
    for (unsigned level = 0; level < 16; level++) {
        g_autofree b65_chip_t *sid = attack_to(0, level << 4, 255);
        g_assert_cmpuint(after(sid, 100000, ENV3), ==, level * 0x11);
        put(sid, V3_SUSTAIN_RELEASE, 0xf0); /* a higher level is never reached from above */
        g_assert_cmpuint(after(sid, 100000, ENV3), ==, level == 15 ? 255 : 0);
    }
}

static void test_decay_slows_down(void)
{
    const struct {
        unsigned level, divider;
    } points[] = {{0x80, 1}, {0x50, 2}, {0x30, 4}, {0x18, 8}, {0x0c, 16}, {0x04, 30}};
    g_autofree b65_chip_t *sid = attack_to(0, 0, 255);
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        while (after(sid, 0, ENV3) != points[i].level)
            cycles_to_next_step(sid);
        g_assert_cmpuint(cycles_to_next_step(sid), ==, 9 * points[i].divider);
    }
}

static void test_delay_bug(void)
{
    g_autofree b65_chip_t *sid = attack_to(0x70, 0, 1);
    test_chip_run(sid, 200);
    put(sid, V3_ATTACK_DECAY, 0x20);
    g_assert_cmpuint(200 + cycles_to_next_step(sid), ==, 32767 + 63);
}

static void test_flips(void)
{
    g_autofree b65_chip_t *up = attack_to(0x77, 0x77, 255);
    put(up, V3_CONTROL, 0);
    test_chip_run(up, 6);
    put(up, V3_CONTROL, B65_SID_GATE);
    g_assert_cmpuint(after(up, 2000, ENV3), ==, 0);

    g_autofree b65_chip_t *down = attack_to(0x77, 0x77, 0);
    test_chip_run(down, 6);
    put(down, V3_CONTROL, 0);
    g_assert_cmpuint(after(down, 313, ENV3), ==, 255);
}

/* The step that is due four cycles after the gate closes is taken, but downwards. */
static void test_gate_against_step(void)
{
    const unsigned levels[] = {[3] = 0x16, [4] = 0x14, [5] = 0x15};
    for (unsigned lead = 3; lead <= 5; lead++) {
        g_autofree b65_chip_t *sid = attack_to(0, 0, 0x15);
        test_chip_run(sid, 9 - lead);
        put(sid, V3_CONTROL, 0);
        g_assert_cmpuint(after(sid, 12, ENV3), ==, levels[lead]);
    }
}

/* For one cycle after the gate opens, the rate counter is compared with the decay's period. */
static void test_cycle_of_decay_rate(void)
{
    unsigned delayed = 0;
    for (unsigned phase = 0; phase < 9; phase++) {
        g_autofree b65_chip_t *sid = test_chip_new("sid", NULL);
        put(sid, V3_ATTACK_DECAY, 0x01);
        test_chip_run(sid, 100 + phase);
        put(sid, V3_CONTROL, B65_SID_GATE);
        delayed += after(sid, 100, ENV3) == 0;
    }
    g_assert_cmpuint(delayed, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sid/envelope/rates", test_rates);
    g_test_add_func("/sid/envelope/sustain", test_sustain);
    g_test_add_func("/sid/envelope/decay-slows-down", test_decay_slows_down);
    g_test_add_func("/sid/envelope/delay-bug", test_delay_bug);
    g_test_add_func("/sid/envelope/flips", test_flips);
    g_test_add_func("/sid/envelope/gate-against-step", test_gate_against_step);
    g_test_add_func("/sid/envelope/cycle-of-decay-rate", test_cycle_of_decay_rate);
    return g_test_run();
}
