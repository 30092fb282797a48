/* The three oscillators: accumulator, pulse comparator, noise clock, sync and ring modulation. */
#pragma once

#include "decimator.h"
#include "waveform.h"

#define SID_ACCUMULATOR_MAX 0xffffffU
#define SID_SHIFT_DELAY     2 /* cycles from the noise clock's edge to the new value */

typedef struct {
    uint16_t frequency, pulse_width;
    uint8_t control;

    uint32_t accumulator;
    uint32_t noise;
    uint8_t shift_delay;        /* cycles until a shift completes; 0 for none */
    uint32_t noise_fade_cycles; /* during TEST, until the next bit drifts to 1 */
    uint32_t wave_fade_cycles;  /* with no waveform, until the next line loses its charge */
    uint16_t code;              /* at the DAC's input */
    uint8_t readout;            /* as OSC3 would show it */
} SidOscillator;

typedef struct {
    const SidModel *model;
    SidOscillator voices[B65_SID_VOICES];
    SidWaveforms waveforms;
} SidOscillators;

void sid_oscillators_init(SidOscillators *bank, const SidModel *model);
void sid_oscillators_reset(SidOscillators *bank);
void sid_oscillators_set_control(SidOscillators *bank, size_t voice, uint8_t control);

/* `taps` takes each voice's DAC level. It is NULL while nobody listens. */
void sid_oscillators_run(SidOscillators *bank, uint32_t cycles, SidDecimator *taps);
