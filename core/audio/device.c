#include "audio/device.h"

#include "audio/quiet.h"

#include <portaudio.h>
#include <pthread.h>

#define HIGHEST_HZ 192000

static pthread_mutex_t portaudio_lock = PTHREAD_MUTEX_INITIALIZER;

gboolean b65_devices_enter(void)
{
    pthread_mutex_lock(&portaudio_lock);
    b65_quieten_sound_libraries();
    gboolean entered = Pa_Initialize() == paNoError;
    pthread_mutex_unlock(&portaudio_lock);
    return entered;
}

void b65_devices_leave(void)
{
    pthread_mutex_lock(&portaudio_lock);
    Pa_Terminate();
    pthread_mutex_unlock(&portaudio_lock);
}

static char *output_name(PaDeviceIndex index)
{
    const PaDeviceInfo *info = Pa_GetDeviceInfo(index);
    return info && info->maxOutputChannels > 0 ? g_utf8_make_valid(info->name, -1) : NULL;
}

GStrv b65_devices_list(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    pthread_mutex_lock(&portaudio_lock);
    for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); index++) {
        g_autofree char *name = output_name(index);
        if (name)
            g_strv_builder_add(names, name);
    }
    pthread_mutex_unlock(&portaudio_lock);
    return g_strv_builder_end(names);
}

static PaDeviceIndex find_output(const char *wanted)
{
    for (PaDeviceIndex index = 0; wanted && index < Pa_GetDeviceCount(); index++) {
        g_autofree char *name = output_name(index);
        if (g_strcmp0(name, wanted) == 0)
            return index;
    }
    return paNoDevice;
}

static int on_buffer(const void *input G_GNUC_UNUSED, void *output, unsigned long count,
                     const PaStreamCallbackTimeInfo *time G_GNUC_UNUSED,
                     PaStreamCallbackFlags flags, void *data)
{
    B65Device *device = data;
    device->feed(device->data, output, device->channels, count, (flags & paOutputUnderflow) != 0);
    return paContinue;
}

static gboolean start(B65Device *device, PaDeviceIndex index, double latency_seconds)
{
    const PaDeviceInfo *info = index == paNoDevice ? NULL : Pa_GetDeviceInfo(index);
    if (!info)
        return FALSE;
    device->hz = (guint)MIN(info->defaultSampleRate, HIGHEST_HZ);
    device->channels = info->maxOutputChannels > 1 ? 2 : 1;

    PaStreamParameters output = {index, (int)device->channels, paFloat32, latency_seconds};
    PaStream *stream = NULL;
    if (Pa_OpenStream(&stream, NULL, &output, device->hz, paFramesPerBufferUnspecified, paDitherOff,
                      on_buffer, device) != paNoError)
        return FALSE;
    if (Pa_StartStream(stream) != paNoError) {
        Pa_CloseStream(stream);
        return FALSE;
    }
    device->stream = stream;
    device->latency_seconds = Pa_GetStreamInfo(stream)->outputLatency;
    return TRUE;
}

gboolean b65_device_open(B65Device *device, const char *name, double latency_seconds)
{
    pthread_mutex_lock(&portaudio_lock);
    gboolean started = start(device, find_output(name), latency_seconds) ||
                       start(device, Pa_GetDefaultOutputDevice(), latency_seconds);
    pthread_mutex_unlock(&portaudio_lock);
    return started;
}

gboolean b65_device_is_playing(const B65Device *device)
{
    return Pa_IsStreamActive(device->stream) == 1;
}

void b65_device_close(B65Device *device)
{
    pthread_mutex_lock(&portaudio_lock);
    g_clear_pointer(&device->stream, Pa_CloseStream);
    pthread_mutex_unlock(&portaudio_lock);
}
