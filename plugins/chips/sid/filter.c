#include "filter.h"

#include <math.h>

#include "dac.h"

#define PI ((float)M_PI)

#define LINEAR_HZ_PER_CODE 7.03F
/* The cutoff register covers the middle half of the curve; signals reach into the rest. */
#define CONTROL_ORIGIN   1024.0F
#define BRIGHTNESS_RANGE 900.0F /* control levels between the darkest and the brightest 6581 */

/* Closest where the transistor begins to conduct. */
static const float knot_levels[SID_CURVE_KNOTS] = {
    0, 768, 1024, 1152, 1280, 1408, 1536, 1664, 1792, 2048, 2304, 2560, 3072, 3584, SID_CURVE_STEPS,
};

static float rate_for(const SidFilterCurve *curve, float hz)
{
    return tanf(PI * hz / curve->sample_hz);
}

void sid_filter_curve_init(SidFilterCurve *curve, const SidModel *model, float sample_hz)
{
    curve->model = &model->filter;
    curve->linear = model->linear_filter;
    curve->sample_hz = sample_hz;
    if (curve->linear)
        return;

    sid_dac_levels(model->dac_ratio, curve->dac, SID_CUTOFF_CODES);
    const float *hz = model->filter.knots_hz;
    size_t knot = 0;
    for (int step = 0; step < SID_CURVE_STEPS; step++) {
        if ((float)step >= knot_levels[knot + 1])
            knot++;
        float part =
            ((float)step - knot_levels[knot]) / (knot_levels[knot + 1] - knot_levels[knot]);
        curve->rates[step] = rate_for(curve, hz[knot] * powf(hz[knot + 1] / hz[knot], part));
    }
}

/* The summer inverts, so the filter's outputs do too. */
static void select_outputs(SidFilterSetting *setting, const SidFilterModel *model, unsigned mode)
{
    if (mode & B65_SID_LOW_PASS) {
        setting->low -= model->low;
        setting->offset += model->offset;
    }
    if (mode & B65_SID_BAND_PASS) {
        setting->band += model->band;
        setting->offset += model->offset;
    }
    if (mode & B65_SID_HIGH_PASS) {
        setting->high -= model->high;
        setting->offset += model->offset;
    }
}

SidFilterSetting sid_filter_setting(const SidFilterCurve *curve, const uint8_t *registers,
                                    float brightness)
{
    const SidFilterModel *model = curve->model;
    int cutoff = registers[B65_SID_FC_HI] << 3 | (registers[B65_SID_FC_LO] & 7);
    float resonance = (float)(registers[B65_SID_RES_FILT] >> 4);

    SidFilterSetting setting = {
        .damping = model->damping * exp2f(-model->damping_slope * resonance) -
                   model->damping_step * resonance,
    };
    if (curve->linear) {
        /* Half a step of conductance is left at 0. */
        setting.rate = rate_for(curve, LINEAR_HZ_PER_CODE * (cutoff ? (float)cutoff : 0.5F));
    } else {
        setting.control = CONTROL_ORIGIN + SID_CUTOFF_CODES * curve->dac[cutoff] +
                          BRIGHTNESS_RANGE * (brightness - 0.5F);
        setting.rate = sid_filter_rate(curve, setting.control);
    }
    select_outputs(&setting, model, registers[B65_SID_MODE_VOL]);
    return setting;
}

float sid_filter_cutoff_hz(const SidFilterCurve *curve, const SidFilterSetting *setting)
{
    return atanf(setting->rate) * curve->sample_hz / PI;
}
