/* The times come from the notes of the VICE test programs, which were taken on real chips. The
 * analogue figures are fitted to recordings of sidplayfp: see docs/sound.md. */
#include "models.h"

const SidModel sid_models[] = {
    {
        /* 6581 */
        .sawtooth_drags_top_bit = true,
        .bus_hold_cycles = 0x1d00,
        .wave_hold_cycles = 55000,
        .wave_fade_cycles = 1500,
        .noise_fade_cycles = 43000,
        .saw_triangle = {0.387F, 0.629F, 1.037F, 0.04F, -2.695F, 1.464F},
        .pulse_triangle = {0.965F, 0.865F, 0.899F, 0.029F, 2.42F, 0.061F},
        .pulse_saw = {0.933F, 0.77F, 0.797F, 0.339F, 3.286F, 0.062F},
        .pulse_saw_triangle = {1.132F, 0.932F, 0.856F, 0.758F, 3.386F, 0.244F},
        .dac_ratio = 1.938F,
        .wave_zero = 0.234F,
        .voice_offset = 0.336F,
        .mixer_offset = 0.0793F,
        .gain = 0.225F,
        .mixer_bend = {0.0279F, 0.0088F},
        .filter =
            {
                .damping = 1.552F,
                .damping_step = 0.0955F,
                .low = 1.053F,
                .band = 1.15F,
                .high = 1.09F,
                .offset = -0.0958F,
                .summer_gain = 0.488F,
                .yield = 0.857F,
                .rail = 1.904F,
                .sag = 0.218F,
                .gate = -0.0957F,
                .gate_slope = 0.552F,
                .gate_curve = -0.0628F,
                .follow = 0.647F,
                .follow_slope = -0.337F,
                .khz_per_unit = 81.49F,
                .floor_khz = 0.391F,
            },
    },
    {
        /* 8580 */
        .osc3_lags = true,
        .strong_write_back = true,
        .linear_filter = true,
        .bus_hold_cycles = 0xa2000,
        .wave_hold_cycles = 800000,
        .wave_fade_cycles = 50000,
        .noise_fade_cycles = 425000,
        .saw_triangle = {0.676F, 0.235F, 1.543F, 0.001F, -0.598F, 0.431F},
        .pulse_triangle = {0.924F, 0.693F, 0.763F, 0.001F, 1.239F, 0.068F},
        .pulse_saw = {1.004F, 0.661F, 0.86F, 0.033F, 1.252F, 0.087F},
        .pulse_saw_triangle = {0.941F, 0.395F, 1.598F, 0.001F, 0.908F, 0.017F},
        .dac_ratio = 2,
        .wave_zero = 0.61F,
        .voice_offset = -0.0526F,
        .mixer_offset = 0.0046F,
        .gain = 0.221F,
        .mixer_bend = {0.0391F, -0.001F},
        .filter =
            {
                .damping = 1.42F,
                .damping_slope = 0.125F,
                .low = 0.996F,
                .band = 0.99F,
                .high = 1.04F,
                .offset = 0.0017F,
            },
    },
};
