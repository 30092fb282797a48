/* The filter: a summer and two integrators in a loop, solved by the trapezoidal rule.
 *
 * In the 6581 each integrator's resistor is a transistor, whose gate carries the cutoff level. The
 * signal at its other ends adds to that level, so a loud signal moves the cutoff within each wave.
 * That is the chip's distortion.
 */
#pragma once

#include "models.h"

#define SID_CUTOFF_CODES 2048
#define SID_CURVE_STEPS  4096

typedef struct {
    const SidFilterModel *model;
    bool linear;
    float sample_hz;
    float dac[SID_CUTOFF_CODES];
    float rates[SID_CURVE_STEPS]; /* an integrator's gain at each control level */
} SidFilterCurve;

/* What follows from the registers. */
typedef struct {
    float control; /* an index into the curve's rates */
    float rate;    /* there */
    float damping;
    float low, band, high, offset; /* what reaches the mixer */
} SidFilterSetting;

typedef struct {
    float first, second; /* the integrators' charges */
    float high, band, low;
} SidFilter;

void sid_filter_curve_init(SidFilterCurve *curve, const SidModel *model, float sample_hz);

/* `brightness` is the chip's filter_curve. */
SidFilterSetting sid_filter_setting(const SidFilterCurve *curve, const uint8_t *registers,
                                    float brightness);
float sid_filter_cutoff_hz(const SidFilterCurve *curve, const SidFilterSetting *setting);

static inline float sid_clamp(float x, float low, float high)
{
    x = x > low ? x : low; /* in this order, a NaN becomes `low` */
    return x < high ? x : high;
}

static inline float sid_bend(const SidBend *bend, float x)
{
    return x + x * x * (bend->square + bend->cube * x);
}

static inline float sid_filter_rate(const SidFilterCurve *curve, float control)
{
    return curve->rates[(int)sid_clamp(control, 0, SID_CURVE_STEPS - 1)];
}

static inline void sid_filter_solve(SidFilter *f, float input, float damping, float first_rate,
                                    float second_rate)
{
    const float no_denormals = 1e-15F;
    float feedback = damping + second_rate;
    f->high = (input - f->second - feedback * f->first) * (1 / (1 + first_rate * feedback));
    float first_gain = first_rate * f->high;
    f->band = f->first + first_gain;
    f->first = f->band + (first_gain + no_denormals);
    float second_gain = second_rate * f->band;
    f->low = f->second + second_gain;
    f->second = f->low + second_gain;
}

static inline void sid_filter_step_linear(SidFilter *f, const SidFilterSetting *s, float input)
{
    sid_filter_solve(f, input, s->damping, s->rate, s->rate);
}

static inline void sid_filter_step_distorting(SidFilter *f, const SidFilterSetting *s,
                                              const SidFilterCurve *curve, const SidFilterModel *m,
                                              float input)
{
    float first = s->control + m->first_by_high * f->high + m->first_by_band * f->band +
                  m->first_by_low * f->low;
    float second = s->control + m->second_by_band * f->band + m->second_by_low * f->low;
    sid_filter_solve(f, sid_bend(&m->input_bend, input), s->damping, sid_filter_rate(curve, first),
                     sid_filter_rate(curve, second));
}

static inline float sid_filter_output(const SidFilter *f, const SidFilterSetting *s)
{
    return s->offset + s->low * f->low + s->band * f->band + s->high * f->high;
}
