/* The buffers of the sound chips, and their sum. */
#include "host/machine-private.h"

#define MAX_CHANNELS 2

static b65_audio_t *audio_of(const B65Machine *machine, guint chip)
{
    return b65_machine_chip(machine, chip)->audio;
}

static void provide(float **buffer, gboolean wanted, gsize count)
{
    if (!wanted)
        g_clear_pointer(buffer, g_free);
    else if (!*buffer)
        *buffer = g_new0(float, count);
}

void b65_mixer_connect(B65Machine *machine, gboolean mixed, gboolean voices)
{
    gsize capacity = 0;
    for (guint chip = 0; chip < machine->chips->len; chip++) {
        b65_audio_t *audio = audio_of(machine, chip);
        if (!audio)
            continue;
        capacity = B65_MAX_SLICE_CYCLES / MAX(audio->cycles_per_sample, 1) + 1;
        provide(&audio->samples, mixed || voices, capacity);
        for (guint voice = 0; voice < machine->info->chips[chip].voice_count; voice++)
            provide(&audio->voices[voice], voices, capacity);
        audio->count = 0;
    }
    provide(&machine->mix, mixed && capacity, capacity * MAX_CHANNELS);
}

void b65_machine_mute(B65Machine *machine, guint chip, guint32 voices)
{
    if (audio_of(machine, chip))
        audio_of(machine, chip)->muted = voices;
}

static float gain_on(const b65_audio_t *audio, guint channel)
{
    const float towards = channel == 0 ? -audio->pan : audio->pan;
    return MIN(1 + towards, 1);
}

/* Each channel is scaled by the sum of its gains, so that full-scale chips cannot clip it. */
static gsize mix_channel(B65Machine *machine, guint channel)
{
    const guint channels = machine->info->channels;
    float total = 0;
    gsize count = G_MAXSIZE;
    for (guint chip = 0; chip < machine->chips->len; chip++) {
        const b65_audio_t *audio = audio_of(machine, chip);
        if (audio) {
            total += gain_on(audio, channel);
            count = MIN(count, audio->count);
        }
    }
    float *out = machine->mix + channel;
    for (gsize i = 0; i < count; i++)
        out[i * channels] = 0;
    for (guint chip = 0; chip < machine->chips->len; chip++) {
        const b65_audio_t *audio = audio_of(machine, chip);
        if (!audio)
            continue;
        const float gain = gain_on(audio, channel) / MAX(total, 1);
        for (gsize i = 0; i < count; i++)
            out[i * channels] += gain * audio->samples[i];
    }
    return count;
}

void b65_mixer_deliver(B65Machine *machine)
{
    gsize count = 0;
    for (guint channel = 0; machine->mix && channel < machine->info->channels; channel++)
        count = mix_channel(machine, channel);
    for (guint i = 0; i < machine->listeners->len; i++) {
        const B65Subscription *listener = b65_machine_listener(machine, i);
        if (listener->calls->audio && count > 0)
            listener->calls->audio(listener->data, machine->mix, count);
        for (guint chip = 0; listener->calls->voices && chip < machine->chips->len; chip++) {
            if (audio_of(machine, chip))
                listener->calls->voices(listener->data, chip, audio_of(machine, chip));
        }
    }
    for (guint chip = 0; chip < machine->chips->len; chip++) {
        if (audio_of(machine, chip))
            audio_of(machine, chip)->count = 0;
    }
}
