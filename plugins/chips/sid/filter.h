/* The filter: a summer and two integrators in a loop, solved by the trapezoidal rule.
 *
 * In the 6581 each integrator's resistor is a transistor, whose gate carries the cutoff level. The
 * signal at its other ends adds to that level, so a loud signal moves the cutoff within each wave.
 * That is the chip's distortion.
 */
#pragma once

#include <math.h>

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
    float first_slack, second_slack;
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

/* Integrates for one sample, and returns the charge in the middle of that. */
static inline float sid_integrate(float *charge, float current)
{
    const float no_denormals = 1e-15F;
    float now = *charge + current;
    *charge = now + (current + no_denormals);
    return now;
}

static inline void sid_filter_step_linear(SidFilter *f, const SidFilterSetting *s, float input)
{
    float feedback = s->damping + s->rate;
    f->high = (input - f->second - feedback * f->first) * (1 / (1 + s->rate * feedback));
    f->band = sid_integrate(&f->first, s->rate * f->high);
    f->low = sid_integrate(&f->second, s->rate * f->band);
}

/* 0 below zero, then a parabola for `knee`, then a straight line. */
static inline float sid_hinge(float x, float knee)
{
    float bent = sid_clamp(x, 0, knee);
    return bent * (x - 0.5F * bent);
}

static inline float sid_slack(const SidFilterModel *m, float charge)
{
    return m->slack * charge +
           m->sag / m->knee *
               (sid_hinge(charge - m->top, m->knee) - sid_hinge(m->bottom - charge, m->knee));
}

/* The loop is solved exactly for its linear part; the rest is taken from the sample before. */
static inline void sid_filter_step_distorting(SidFilter *f, const SidFilterSetting *s,
                                              const SidFilterCurve *curve, const SidFilterModel *m,
                                              float input)
{
    float first_rate = sid_filter_rate(curve, s->control + m->first_by_slack * f->first_slack +
                                                  m->first_by_signal * f->high +
                                                  m->first_by_size * fabsf(f->high));
    float second_rate = sid_filter_rate(curve, s->control + m->second_by_slack * f->second_slack +
                                                   m->second_by_signal * f->band +
                                                   m->second_by_size * fabsf(f->band));
    /* The second integrator's output is upside down, and so are its rails. */
    f->first_slack = sid_slack(m, f->first);
    f->second_slack = -sid_slack(m, -f->second);

    float lost = m->first_slack * f->first_slack;
    float feedback = s->damping + second_rate;
    float low_at_rest = f->second - (1 + second_rate) * f->second_slack;
    float drive = (sid_bend(&m->input_bend, input) - lost - low_at_rest -
                   feedback * (f->first - f->first_slack)) /
                  (1 + first_rate * feedback);
    f->high = drive + lost;
    f->band = sid_integrate(&f->first, first_rate * drive) - f->first_slack;
    f->low = sid_integrate(&f->second, second_rate * (f->band - f->second_slack)) - f->second_slack;
}

static inline float sid_filter_output(const SidFilter *f, const SidFilterSetting *s)
{
    return s->offset + s->low * f->low + s->band * f->band + s->high * f->high;
}
