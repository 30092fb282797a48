/* add_cycle and select_output define a cycle. Everything else only finds stretches in which
 * nothing but the accumulator moves, and crosses them at once. */
#include "oscillator.h"

#include "noise.h"

#define FOREVER UINT32_MAX

enum {
    TOP_BIT = 0x800000,
    NOISE_CLOCK_BIT = 0x080000,
    PHASE_SHIFT = 12,                /* from the accumulator to the selector's 12 bits */
    READOUT_SHIFT = 4,               /* and from those to OSC3 */
    POWER_ON_ACCUMULATOR = 0x555555, /* all ones, of which every other is stored inverted */
};

static uint32_t least(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static size_t source_of(size_t voice)
{
    return (voice + B65_SID_VOICES - 1) % B65_SID_VOICES;
}

static bool mixes_noise(const SidOscillator *osc)
{
    return (osc->control & B65_SID_WAVEFORMS) > B65_SID_NOISE;
}

static bool drags_top_bit(const SidOscillators *bank, const SidOscillator *osc)
{
    return bank->model->sawtooth_drags_top_bit && osc->control & B65_SID_SAWTOOTH &&
           osc->control & B65_SID_WAVEFORMS & ~B65_SID_SAWTOOTH;
}

/* Ring modulation folds the triangle while the source's top bit is low. */
static unsigned ring_fold(const SidOscillators *bank, size_t voice)
{
    bool rings = (bank->voices[voice].control & (B65_SID_RING | B65_SID_SAWTOOTH)) == B65_SID_RING;
    return rings && !(bank->voices[source_of(voice)].accumulator & TOP_BIT) ? SID_WAVE_TOP : 0;
}

static bool pulse_is_high(const SidOscillator *osc, uint32_t accumulator)
{
    return osc->control & B65_SID_TEST || accumulator >> PHASE_SHIFT >= osc->pulse_width;
}

/* One cycle */

static void add_cycle(const SidModel *model, SidOscillator *osc)
{
    if (osc->control & B65_SID_TEST) {
        osc->accumulator = 0;
        if (osc->noise_fade_cycles && !--osc->noise_fade_cycles) {
            osc->noise = (osc->noise | osc->noise << 1 | 1) & SID_NOISE_ALL_ONES;
            osc->noise_fade_cycles =
                osc->noise == SID_NOISE_ALL_ONES ? 0 : model->noise_fade_cycles;
        }
        return;
    }

    uint32_t before = osc->accumulator;
    osc->accumulator = (before + osc->frequency) & SID_ACCUMULATOR_MAX;
    if (osc->shift_delay && !--osc->shift_delay)
        osc->noise = sid_noise_shift(osc->noise, 1);
    if (~before & osc->accumulator & NOISE_CLOCK_BIT)
        osc->shift_delay = SID_SHIFT_DELAY;
}

static unsigned selected_code(const SidOscillators *bank, const SidOscillator *osc, unsigned phase,
                              bool pulse)
{
    if (osc->control & B65_SID_PULSE && !pulse)
        return 0;
    unsigned code = bank->waveforms.codes[sid_shape(osc->control)][phase];
    if (!(osc->control & B65_SID_NOISE))
        return code;

    unsigned noise = sid_noise_code(osc->noise);
    if (osc->control & B65_SID_PULSE) /* each low line drags down the one above it */
        noise &= noise << 1 &
                 (bank->model->strong_write_back ? SID_THREE_LINES_LOST : SID_TWO_LINES_LOST);
    return code & noise;
}

/* With no waveform the lines float, and lose their charge from the top. */
static void float_lines(const SidModel *model, SidOscillator *osc)
{
    if (osc->wave_fade_cycles && !--osc->wave_fade_cycles) {
        osc->code &= osc->code >> 1;
        osc->readout = (uint8_t)(osc->code >> READOUT_SHIFT);
        osc->wave_fade_cycles = osc->code ? model->wave_fade_cycles : 0;
    }
}

static void write_back_noise(const SidModel *model, SidOscillator *osc, bool pulse)
{
    /* A high pulse line alone dims the output, but is a weak writer. In the 6581 it overwrites a
     * bit only while that is being shifted. */
    if (osc->control & SID_RAMPS || !pulse)
        osc->noise = sid_noise_write_back(osc->noise, osc->code);
    else if (model->strong_write_back || osc->shift_delay)
        osc->noise = sid_noise_write_back(osc->noise, SID_TWO_LINES_LOST);
}

/* The comparator, and the 8580's OSC3, still see the accumulator as it was `before` the cycle. */
static void select_output(const SidOscillators *bank, SidOscillator *osc, uint32_t before,
                          unsigned fold_before, unsigned fold)
{
    if (!(osc->control & B65_SID_WAVEFORMS)) {
        float_lines(bank->model, osc);
        return;
    }

    bool pulse = pulse_is_high(osc, before);
    unsigned code = selected_code(bank, osc, osc->accumulator >> PHASE_SHIFT ^ fold, pulse);
    osc->code = (uint16_t)code;
    if (bank->model->osc3_lags && osc->control & SID_RAMPS)
        code = selected_code(bank, osc, before >> PHASE_SHIFT ^ fold_before, pulse);
    osc->readout = (uint8_t)(code >> READOUT_SHIFT);

    if (mixes_noise(osc) && !(osc->control & B65_SID_TEST))
        write_back_noise(bank->model, osc, pulse);
    if (drags_top_bit(bank, osc))
        osc->accumulator &= ~(uint32_t)TOP_BIT;
}

/* The cycle of all three, in which they may act on each other. */
static void step_together(SidOscillators *bank, SidDecimator *taps)
{
    uint32_t before[B65_SID_VOICES];
    unsigned fold_before[B65_SID_VOICES];
    unsigned fold[B65_SID_VOICES];
    bool rose[B65_SID_VOICES];
    bool synced[B65_SID_VOICES];

    for (size_t i = 0; i < B65_SID_VOICES; i++) {
        before[i] = bank->voices[i].accumulator;
        fold_before[i] = ring_fold(bank, i);
    }
    for (size_t i = 0; i < B65_SID_VOICES; i++) {
        add_cycle(bank->model, &bank->voices[i]);
        rose[i] = ~before[i] & bank->voices[i].accumulator & TOP_BIT;
    }
    for (size_t i = 0; i < B65_SID_VOICES; i++)
        synced[i] = bank->voices[i].control & B65_SID_SYNC && rose[source_of(i)];
    for (size_t i = 0; i < B65_SID_VOICES; i++) {
        /* A source that is itself cleared in this cycle passes no edge on. */
        if (synced[i] && !synced[source_of(i)])
            bank->voices[i].accumulator = 0;
    }
    for (size_t i = 0; i < B65_SID_VOICES; i++)
        fold[i] = ring_fold(bank, i);
    for (size_t i = 0; i < B65_SID_VOICES; i++) {
        select_output(bank, &bank->voices[i], before[i], fold_before[i], fold[i]);
        if (taps)
            sid_decimator_add(&taps[i], bank->waveforms.dac[bank->voices[i].code]);
    }
}

/* Stretches */

/* How many cycles it takes to gain `distance`. */
static uint32_t cycles_to_gain(const SidOscillator *osc, uint32_t distance)
{
    return osc->frequency ? (distance + osc->frequency - 1) / osc->frequency : FOREVER;
}

/* The cycles before the one in which a countdown ends. */
static uint32_t cycles_before(uint32_t countdown)
{
    return countdown ? countdown - 1 : FOREVER;
}

static uint32_t cycles_before_shift(const SidOscillator *osc)
{
    if (osc->shift_delay || !osc->frequency)
        return cycles_before(osc->shift_delay);
    uint32_t period = 2 * NOISE_CLOCK_BIT;
    uint32_t distance = period - (osc->accumulator + NOISE_CLOCK_BIT) % period;
    return cycles_to_gain(osc, distance) + SID_SHIFT_DELAY - 1;
}

static uint32_t cycles_of_same_pulse(const SidOscillators *bank, const SidOscillator *osc)
{
    uint32_t edge = (uint32_t)osc->pulse_width << PHASE_SHIFT;
    if (osc->accumulator >= edge)
        edge = drags_top_bit(bank, osc) ? TOP_BIT : SID_ACCUMULATOR_MAX + 1;
    return cycles_to_gain(osc, edge - osc->accumulator);
}

/* How long the oscillator can go on with nothing but the ramp changing. */
static uint32_t steady_cycles(const SidOscillators *bank, const SidOscillator *osc, bool heard)
{
    uint32_t cycles = cycles_before(osc->wave_fade_cycles);
    if (osc->control & B65_SID_TEST)
        return osc->accumulator ? 0 : least(cycles, cycles_before(osc->noise_fade_cycles));
    if (osc->accumulator & TOP_BIT && drags_top_bit(bank, osc))
        return 0;
    if (mixes_noise(osc)) {
        if (sid_noise_code(osc->noise))
            return 0;
        return osc->noise ? cycles_before_shift(osc) : FOREVER;
    }
    if (heard && osc->control & B65_SID_NOISE)
        return cycles_before_shift(osc);
    if (heard && osc->control & B65_SID_PULSE)
        return cycles_of_same_pulse(bank, osc);
    return cycles;
}

static void play_ramp(const SidOscillator *osc, const uint16_t *levels, unsigned fold,
                      SidDecimator *tap, uint32_t cycles)
{
    /* In the top of 32 bits the accumulator wraps by itself, and a fold is half a turn. */
    const int spare_bits = 8;
    const int to_phase = spare_bits + PHASE_SHIFT;
    uint32_t position = (osc->accumulator << spare_bits) + (fold << to_phase);
    uint32_t stride = (uint32_t)osc->frequency << spare_bits;
    SidDecimator d = *tap;

    for (; cycles && d.phase; cycles--)
        sid_decimator_add(&d, levels[(position += stride) >> to_phase]);
    for (; cycles >= SID_CYCLES_PER_SAMPLE; cycles -= SID_CYCLES_PER_SAMPLE) {
#pragma GCC unroll 8
        for (int i = 0; i < SID_CYCLES_PER_SAMPLE; i++)
            sid_decimator_integrate(&d, levels[(position += stride) >> to_phase], 1);
        *d.out++ = d.sum_of_sums;
    }
    for (; cycles; cycles--)
        sid_decimator_add(&d, levels[(position += stride) >> to_phase]);
    *tap = d;
}

static void play_steady(const SidOscillators *bank, const SidOscillator *osc, unsigned fold,
                        SidDecimator *tap, uint32_t cycles)
{
    bool pulse = pulse_is_high(osc, osc->accumulator);
    bool ramps = osc->control & SID_RAMPS && !(osc->control & (B65_SID_NOISE | B65_SID_TEST)) &&
                 (pulse || !(osc->control & B65_SID_PULSE));
    if (ramps) {
        play_ramp(osc, bank->waveforms.levels[sid_shape(osc->control)], fold, tap, cycles);
        return;
    }

    unsigned code = osc->code;
    if (osc->control & B65_SID_WAVEFORMS)
        code = selected_code(bank, osc, osc->accumulator >> PHASE_SHIFT ^ fold, pulse);
    sid_decimator_hold(tap, bank->waveforms.dac[code], cycles);
}

/* How often the noise clock has risen when the accumulator, unwrapped, is `cycles` further. */
static uint32_t clock_edges(const SidOscillator *osc, uint32_t cycles)
{
    uint64_t position = osc->accumulator + (uint64_t)osc->frequency * cycles;
    return (uint32_t)((position + NOISE_CLOCK_BIT) / (2 * (uint64_t)NOISE_CLOCK_BIT));
}

/* Takes at least SID_SHIFT_DELAY cycles, so that a shift under way completes. */
static void skip_steady(const SidOscillators *bank, SidOscillator *osc, uint32_t cycles)
{
    if (osc->wave_fade_cycles)
        osc->wave_fade_cycles -= cycles;
    if (osc->control & B65_SID_TEST) {
        if (osc->noise_fade_cycles)
            osc->noise_fade_cycles -= cycles;
        return;
    }

    uint32_t completed = clock_edges(osc, cycles - SID_SHIFT_DELAY);
    uint32_t shifts = completed - clock_edges(osc, 0) + (osc->shift_delay != 0);
    if (shifts)
        osc->noise = sid_noise_shift(osc->noise, shifts);
    if (clock_edges(osc, cycles - 1) != completed)
        osc->shift_delay = SID_SHIFT_DELAY - 1;
    else
        osc->shift_delay = clock_edges(osc, cycles) != completed ? SID_SHIFT_DELAY : 0;

    osc->accumulator += osc->frequency * cycles;
    osc->accumulator &= drags_top_bit(bank, osc) ? TOP_BIT - 1 : SID_ACCUMULATOR_MAX;
}

/* Runs one oscillator while its source's top bit stands still. A stretch leaves `code` and
 * `readout` stale, but a whole cycle always follows. */
static void run_alone(const SidOscillators *bank, SidOscillator *osc, unsigned fold,
                      SidDecimator *tap, uint32_t cycles)
{
    while (cycles) {
        uint32_t stretch = least(cycles, steady_cycles(bank, osc, tap));
        if (stretch >= SID_SHIFT_DELAY) {
            if (tap)
                play_steady(bank, osc, fold, tap, stretch);
            skip_steady(bank, osc, stretch);
            cycles -= stretch;
        } else {
            uint32_t before = osc->accumulator;
            add_cycle(bank->model, osc);
            select_output(bank, osc, before, fold, fold);
            if (tap)
                sid_decimator_add(tap, bank->waveforms.dac[osc->code]);
            cycles--;
        }
    }
}

/* Counts up to and including the cycle in which the top bit may change. */
static uint32_t cycles_to_top_edge(const SidOscillators *bank, const SidOscillator *osc)
{
    bool high = osc->accumulator & TOP_BIT;
    if (osc->control & B65_SID_TEST)
        return high ? 1 : FOREVER;
    if (high && drags_top_bit(bank, osc))
        return 1;
    return cycles_to_gain(osc, TOP_BIT - osc->accumulator % TOP_BIT);
}

void sid_oscillators_run(SidOscillators *bank, uint32_t cycles, SidDecimator *taps)
{
    while (cycles) {
        uint32_t span = cycles;
        unsigned fold[B65_SID_VOICES];
        for (size_t i = 0; i < B65_SID_VOICES; i++) {
            fold[i] = ring_fold(bank, i);
            if (bank->voices[i].control & (B65_SID_SYNC | B65_SID_RING))
                span = least(span, cycles_to_top_edge(bank, &bank->voices[source_of(i)]));
        }
        for (size_t i = 0; i < B65_SID_VOICES; i++)
            run_alone(bank, &bank->voices[i], fold[i], taps ? &taps[i] : NULL, span - 1);
        step_together(bank, taps);
        cycles -= span;
    }
}

void sid_oscillators_set_control(SidOscillators *bank, size_t voice, uint8_t control)
{
    SidOscillator *osc = &bank->voices[voice];
    unsigned held = osc->control;
    osc->control = control;

    if (control & B65_SID_WAVEFORMS)
        osc->wave_fade_cycles = 0;
    else if (held & B65_SID_WAVEFORMS)
        osc->wave_fade_cycles = bank->model->wave_hold_cycles;

    if (control & ~held & B65_SID_TEST) {
        osc->shift_delay = 0;
        osc->noise_fade_cycles = bank->model->noise_fade_cycles;
    } else if (held & ~control & B65_SID_TEST) {
        osc->noise = sid_noise_release(osc->noise, bank->model, held, control);
    }
}

void sid_oscillators_reset(SidOscillators *bank)
{
    /* RESET spares the accumulator, and acts on the noise register as a long TEST does. */
    for (size_t i = 0; i < B65_SID_VOICES; i++) {
        bank->voices[i] = (SidOscillator){
            .accumulator = bank->voices[i].accumulator,
            .noise = sid_noise_shift(SID_NOISE_ALL_ONES, 1),
        };
    }
}

void sid_oscillators_init(SidOscillators *bank, const SidModel *model)
{
    bank->model = model;
    sid_waveforms_init(&bank->waveforms, model);
    for (size_t i = 0; i < B65_SID_VOICES; i++)
        bank->voices[i].accumulator = POWER_ON_ACCUMULATOR;
}
