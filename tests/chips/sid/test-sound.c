#include <complex.h>
#include <math.h>

#include "rig.h"

#define SETTLE  25000 /* samples */
#define MEASURE 16384

static b65_chip_t *play(const char *model, unsigned frequency, unsigned control)
{
    b65_chip_t *sid = test_chip_new("sid", model);
    put(sid, B65_SID_MODE_VOL, B65_SID_VOLUME);
    put_word(sid, B65_SID_FREQ_LO, frequency);
    put(sid, B65_SID_SUSTAIN_RELEASE, 0xf0);
    put(sid, B65_SID_CONTROL, control | B65_SID_GATE);
    return sid;
}

static float *settled(b65_chip_t *sid)
{
    g_free(record(sid, SETTLE));
    return record(sid, MEASURE);
}

static double hertz_of(unsigned frequency)
{
    return frequency * (double)TEST_CLOCK_HZ / (1 << 24);
}

/* Under a Hann window squared, whose skirts are low enough to see aliases. */
static double decibels_at(const float *samples, double hertz)
{
    const double complex turn = cexp(-2 * G_PI * I * hertz / SAMPLE_HZ);
    double complex sum = 0, phase = 1;
    for (int i = 0; i < MEASURE; i++, phase *= turn) {
        const double hann = 0.5 - 0.5 * cos(2 * G_PI * i / MEASURE);
        sum += samples[i] * hann * hann * phase;
    }
    return 20 * log10(cabs(sum) / MEASURE + 1e-12);
}

static float peak(const float *samples, gsize count)
{
    float largest = 0;
    for (gsize i = 0; i < count; i++)
        largest = MAX(largest, fabsf(samples[i]));
    return largest;
}

/* The period is 257 cycles, so the chip itself makes only harmonics. Those near a multiple of our
 * sample rate would fold to the places in between. */
static void test_aliasing(const void *model)
{
    const unsigned frequency = 65281;
    g_autofree b65_chip_t *sid = play(model, frequency, B65_SID_SAWTOOTH);
    g_autofree float *samples = settled(sid);
    const double pitch = hertz_of(frequency);
    const double fundamental = decibels_at(samples, pitch);
    double worst = -200;
    for (int harmonic = 17; harmonic < 128; harmonic++) {
        const double alias = fabs(remainder(harmonic * pitch, SAMPLE_HZ));
        if (alias < 16000)
            worst = MAX(worst, decibels_at(samples, alias) - fundamental);
    }
    g_test_message("the loudest alias is at %.1f dB", worst);
    g_assert_cmpfloat(worst, <, -58);
    g_assert_cmpfloat(worst, >, -120);
}

/* The filter's effect on one harmonic of a 122 Hz sawtooth. */
static double response(const char *model, unsigned mode, unsigned cutoff, unsigned resonance,
                       float curve, int harmonic)
{
    const unsigned frequency = 2048;
    g_autofree b65_chip_t *plain = play(model, frequency, B65_SID_SAWTOOTH);
    g_autofree b65_chip_t *filtered = play(model, frequency, B65_SID_SAWTOOTH);
    ((b65_sid_t *)filtered)->filter_curve = curve;
    put(filtered, B65_SID_FC_HI, cutoff);
    put(filtered, B65_SID_RES_FILT, resonance << 4 | 1);
    put(filtered, B65_SID_MODE_VOL, mode | B65_SID_VOLUME);
    g_autofree float *before = settled(plain);
    g_autofree float *behind = settled(filtered);
    const double hertz = harmonic * hertz_of(frequency);
    return decibels_at(behind, hertz) - decibels_at(before, hertz);
}

static void test_filter_modes(const void *model)
{
    const unsigned cutoff = g_str_equal(model, "6581") ? 80 : 52; /* about 3 kHz */
    g_assert_cmpfloat(fabs(response(model, B65_SID_LOW_PASS, cutoff, 0, 0.5F, 1)), <, 3);
    g_assert_cmpfloat(response(model, B65_SID_LOW_PASS, cutoff, 0, 0.5F, 150), <, -18);
    g_assert_cmpfloat(response(model, B65_SID_HIGH_PASS, cutoff, 0, 0.5F, 1), <, -18);
    g_assert_cmpfloat(response(model, B65_SID_HIGH_PASS, cutoff, 0, 0.5F, 150), >, -7);
    g_assert_cmpfloat(response(model, B65_SID_BAND_PASS, cutoff, 15, 0.5F, 24), >,
                      response(model, B65_SID_BAND_PASS, cutoff, 0, 0.5F, 24) + 4);
}

static void test_filter_curve(const void *model)
{
    const double difference = response(model, B65_SID_LOW_PASS, 48, 0, 1, 40) -
                              response(model, B65_SID_LOW_PASS, 48, 0, 0, 40);
    if (g_str_equal(model, "6581"))
        g_assert_cmpfloat(difference, >, 12);
    else
        g_assert_cmpfloat(difference, ==, 0);
}

/* Whatever the curve, three voices in step at full resonance must not upset the filter. */
static void test_stays_bounded(const void *model)
{
    for (unsigned setting = 0; setting < 2 * 8 * 6; setting++) {
        g_autofree b65_chip_t *sid = test_chip_new("sid", model);
        ((b65_sid_t *)sid)->filter_curve = (float)(setting % 2);
        for (unsigned base = 0; base < B65_SID_FC_LO; base += B65_SID_VOICE_SIZE) {
            put_word(sid, base + B65_SID_FREQ_LO, 0x3000);
            put_word(sid, base + B65_SID_PW_LO, 0x800);
            put(sid, base + B65_SID_CONTROL, B65_SID_PULSE | B65_SID_GATE);
            put(sid, base + B65_SID_ATTACK_DECAY, 0x05);
        }
        put(sid, B65_SID_FC_HI, 5 + setting / 16 * 50);
        put(sid, B65_SID_RES_FILT, 0xf7);
        put(sid, B65_SID_MODE_VOL, setting / 2 % 8 << 4 | B65_SID_VOLUME);
        g_autofree float *note = record(sid, 3 * (gsize)SETTLE);
        g_autofree float *rest = record(sid, SETTLE);
        g_assert_cmpfloat(peak(note, 3 * (gsize)SETTLE), <, 2);
        g_assert_cmpfloat(peak(rest + SETTLE / 2, SETTLE / 2), <, 0.001);
    }
}

static float volume_step(const char *model)
{
    g_autofree b65_chip_t *sid = test_chip_new("sid", model);
    g_free(record(sid, 100));
    put(sid, B65_SID_MODE_VOL, B65_SID_VOLUME);
    g_autofree float *samples = record(sid, 100);
    return peak(samples, 100);
}

static void test_volume_samples(void)
{
    g_assert_cmpfloat(volume_step("6581"), >, 0.15);
    g_assert_cmpfloat(volume_step("8580"), >, 0.01);
    g_assert_cmpfloat(volume_step("8580"), <, volume_step("6581") / 4);
}

static void test_listening_starts_silently(const void *model)
{
    g_autofree b65_chip_t *sid = test_chip_new("sid", model);
    put(sid, B65_SID_RES_FILT, 0xf3);
    put(sid, B65_SID_MODE_VOL, B65_SID_LOW_PASS | B65_SID_VOLUME);
    test_chip_run(sid, 1003);
    g_autofree float *samples = record(sid, SETTLE);
    g_assert_cmpfloat(peak(samples, SETTLE), <, 0.001);
}

/* Voice 1 is rung by voice 3, which is heard too unless it is muted. */
static void test_mute_spares_modulation(const void *model)
{
    g_autofree b65_chip_t *sid = play(model, 0x4000, B65_SID_TRIANGLE | B65_SID_RING);
    put_word(sid, V3 + B65_SID_FREQ_LO, 0x0b00);
    put(sid, V3_SUSTAIN_RELEASE, 0xf0);
    put(sid, V3_CONTROL, B65_SID_TRIANGLE | B65_SID_GATE);
    g_autofree float *both = settled(sid);
    sid->audio->muted = 1 << 2;
    g_autofree float *one = settled(sid);
    const double own = hertz_of(0x0b00), side_band = hertz_of(0x4b00);
    g_assert_cmpfloat(decibels_at(one, own), <, decibels_at(both, own) - 30);
    g_assert_cmpfloat_with_epsilon(decibels_at(one, side_band), decibels_at(both, side_band), 0.5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_models("/sid/sound/aliasing", test_aliasing);
    add_for_models("/sid/sound/filter-modes", test_filter_modes);
    add_for_models("/sid/sound/filter-curve", test_filter_curve);
    add_for_models("/sid/sound/stays-bounded", test_stays_bounded);
    add_for_models("/sid/sound/listening-starts-silently", test_listening_starts_silently);
    add_for_models("/sid/sound/mute-spares-modulation", test_mute_spares_modulation);
    g_test_add_func("/sid/sound/volume-samples", test_volume_samples);
    return g_test_run();
}
