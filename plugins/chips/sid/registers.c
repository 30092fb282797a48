/* The registers as the data sheet names them. */
#include "registers.h"

#include <banco65/chips/sid.h>

static const b65_bit_field_t pulse_high_fields[] = {
    {"PW", 0, 4, N_("Top four bits of the pulse width; 8 gives a square wave")},
    {0},
};

static const b65_bit_field_t control_fields[] = {
    {"NOISE", 7, 1, N_("Noise waveform")},
    {"PULSE", 6, 1, N_("Pulse waveform")},
    {"SAW", 5, 1, N_("Sawtooth waveform")},
    {"TRI", 4, 1, N_("Triangle waveform")},
    {"TEST", 3, 1, N_("Holds the oscillator at zero")},
    {"RING", 2, 1, N_("Ring-modulates the triangle with the previous voice")},
    {"SYNC", 1, 1, N_("Restarts the oscillator with each period of the previous voice")},
    {"GATE", 0, 1, N_("1 starts the attack, 0 the release")},
    {0},
};

static const b65_bit_field_t attack_decay_fields[] = {
    {"ATK", 4, 4, N_("Attack time, from 2 ms to 8 s")},
    {"DCY", 0, 4, N_("Decay time, from 6 ms to 24 s")},
    {0},
};

static const b65_bit_field_t sustain_release_fields[] = {
    {"STN", 4, 4, N_("Sustain level")},
    {"RLS", 0, 4, N_("Release time, from 6 ms to 24 s")},
    {0},
};

static const b65_bit_field_t cutoff_low_fields[] = {
    {"FC", 0, 3, N_("Lowest three bits of the cutoff")},
    {0},
};

static const b65_bit_field_t routing_fields[] = {
    {"RES", 4, 4, N_("Resonance")},
    {"FILT EX", 3, 1, N_("Sends the external input through the filter")},
    {"FILT 3", 2, 1, N_("Sends voice 3 through the filter")},
    {"FILT 2", 1, 1, N_("Sends voice 2 through the filter")},
    {"FILT 1", 0, 1, N_("Sends voice 1 through the filter")},
    {0},
};

static const b65_bit_field_t mode_fields[] = {
    {"3 OFF", 7, 1, N_("Silences voice 3, unless it is filtered")},
    {"HP", 6, 1, N_("High-pass output")},
    {"BP", 5, 1, N_("Band-pass output")},
    {"LP", 4, 1, N_("Low-pass output")},
    {"VOL", 0, 4, N_("Volume")},
    {0},
};

/* clang-format off */
#define VOICE_REGISTER(n, name, offset, ...) \
    {"V" #n " " name, ((n) - 1) * B65_SID_VOICE_SIZE + (offset), B65_WRITE_ONLY, __VA_ARGS__}

#define VOICE(n) \
    VOICE_REGISTER(n, "FREQ LO", B65_SID_FREQ_LO, N_("Frequency, low byte")), \
    VOICE_REGISTER(n, "FREQ HI", B65_SID_FREQ_HI, N_("Frequency, high byte")), \
    VOICE_REGISTER(n, "PW LO", B65_SID_PW_LO, N_("Pulse width, low byte")), \
    VOICE_REGISTER(n, "PW HI", B65_SID_PW_HI, N_("Pulse width, high bits"), pulse_high_fields), \
    VOICE_REGISTER(n, "CONTROL", B65_SID_CONTROL, N_("Waveform and gate"), control_fields), \
    VOICE_REGISTER(n, "ATTACK/DECAY", B65_SID_ATTACK_DECAY, \
                   N_("Attack and decay of the envelope"), attack_decay_fields), \
    VOICE_REGISTER(n, "SUSTAIN/RELEASE", B65_SID_SUSTAIN_RELEASE, \
                   N_("Sustain and release of the envelope"), sustain_release_fields)
/* clang-format on */

const b65_register_t sid_registers[] = {
    VOICE(1),
    VOICE(2),
    VOICE(3),
    {"FC LO", B65_SID_FC_LO, B65_WRITE_ONLY, N_("Filter cutoff, low bits"), cutoff_low_fields},
    {"FC HI", B65_SID_FC_HI, B65_WRITE_ONLY, N_("Filter cutoff, high byte")},
    {"RES/FILT", B65_SID_RES_FILT, B65_WRITE_ONLY, N_("Resonance and filter routing"),
     routing_fields},
    {"MODE/VOL", B65_SID_MODE_VOL, B65_WRITE_ONLY, N_("Filter mode and volume"), mode_fields},
    {"POT X", B65_SID_POT_X, B65_READ_ONLY, N_("Position of paddle X")},
    {"POT Y", B65_SID_POT_Y, B65_READ_ONLY, N_("Position of paddle Y")},
    {"OSC3", B65_SID_OSC3, B65_READ_ONLY, N_("Waveform of voice 3; random while it plays noise")},
    {"ENV3", B65_SID_ENV3, B65_READ_ONLY, N_("Envelope of voice 3")},
    {0},
};
