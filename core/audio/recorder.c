#include "audio/recorder.h"

#include "audio/limiter.h"
#include "audio/resampler.h"
#include "audio/sink.h"
#include "base/error.h"
#include "base/file.h"

#define VORBIS_QUALITY 0.7
#define VORBIS_MAX_HZ  192000
#define WRITE_FRAMES   ((gsize)4096)              /* libvorbis puts a whole write on the stack */
#define WAV_MAX_BYTES  (G_MAXUINT32 - (1U << 20)) /* RIFF sizes have 32 bits */

struct B65Recorder {
    char *path;
    B65Sink *sink;
    SNDFILE *file;
    guint output_hz;
    guint channels;
    guint64 room_frames;

    B65Resampler *resampler;
    double input_hz;
    guint input_channels;

    GArray *pending; /* float: resampled, and waiting for the limiter */
    float gain;
    float peak;
    double seconds;
};

gboolean b65_recorder_knows_extension(const char *path)
{
    return b65_file_has_extension(path, "wav flac ogg oga");
}

static gboolean is_device(const char *path)
{
    return g_file_test(path, G_FILE_TEST_EXISTS) &&
           !g_file_test(path, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR);
}

static gboolean choose_format(B65Recorder *recorder, B65SampleFormat sample, SF_INFO *info,
                              GError **error)
{
    static const struct {
        int subtype;
        guint bytes;
    } samples[] = {
        [B65_SAMPLE_16] = {SF_FORMAT_PCM_16, 2},
        [B65_SAMPLE_24] = {SF_FORMAT_PCM_24, 3},
        [B65_SAMPLE_FLOAT] = {SF_FORMAT_FLOAT, 4},
    };
    guint max_hz = B65_RECORDER_MAX_HZ;

    recorder->room_frames = G_MAXUINT64;
    if (b65_file_has_extension(recorder->path, "flac")) {
        if (sample == B65_SAMPLE_FLOAT)
            return b65_fail_usage(error, _("FLAC holds 16 or 24 bits, not float samples"));
        info->format = SF_FORMAT_FLAC | samples[sample].subtype;
    } else if (b65_file_has_extension(recorder->path, "ogg oga")) {
        info->format = SF_FORMAT_OGG | SF_FORMAT_VORBIS;
        max_hz = VORBIS_MAX_HZ;
    } else if (b65_file_has_extension(recorder->path, "wav") || is_device(recorder->path)) {
        info->format = SF_FORMAT_WAV | samples[sample].subtype;
        recorder->room_frames = WAV_MAX_BYTES / (samples[sample].bytes * recorder->channels);
    } else {
        return b65_fail_usage(error, _("the name must end in .wav, .flac or .ogg"));
    }

    if (recorder->output_hz < B65_RECORDER_MIN_HZ || recorder->output_hz > max_hz)
        return b65_fail_usage(error, _("the sample rate must be between %u and %u Hz"),
                              B65_RECORDER_MIN_HZ, max_hz);
    info->samplerate = (int)recorder->output_hz;
    info->channels = (int)recorder->channels;
    return TRUE;
}

static void set_tag(SNDFILE *file, int tag, const char *text)
{
    if (text && *text)
        sf_set_string(file, tag, text);
}

static gboolean open_file(B65Recorder *recorder, const B65RecorderOptions *options, GError **error)
{
    SF_INFO info = {0};
    if (!choose_format(recorder, options->format, &info, error))
        return FALSE;
    recorder->sink = b65_sink_new(recorder->path, options->live, error);
    if (!recorder->sink)
        return FALSE;

    /* libsndfile reports a failure to open through a global. */
    G_LOCK_DEFINE_STATIC(opening);
    G_LOCK(opening);
    SNDFILE *file = recorder->file = b65_sink_open_sound(recorder->sink, &info);
    gboolean opened =
        b65_sink_check(recorder->sink, error) && (file || b65_fail(error, "%s", sf_strerror(NULL)));
    G_UNLOCK(opening);
    if (!opened)
        return FALSE;

    /* The PEAK chunk holds the time of day, which would make equal recordings differ. */
    sf_command(file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    if ((info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG)
        sf_command(file, SFC_SET_VBR_ENCODING_QUALITY, &(double){VORBIS_QUALITY}, sizeof(double));
    if ((info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_WAV && options->live)
        sf_command(file, SFC_SET_UPDATE_HEADER_AUTO, NULL, SF_TRUE);

    g_autofree char *track = options->track ? g_strdup_printf("%u", options->track) : NULL;
    set_tag(file, SF_STR_TITLE, options->title);
    set_tag(file, SF_STR_ARTIST, options->author);
    set_tag(file, SF_STR_COPYRIGHT, options->copyright);
    set_tag(file, SF_STR_TRACKNUMBER, track);
    return TRUE;
}

B65Recorder *b65_recorder_new(const char *path, const B65RecorderOptions *options, GError **error)
{
    g_return_val_if_fail(options->channels > 0 && options->format <= B65_SAMPLE_FLOAT, NULL);

    g_autoptr(B65Recorder) recorder = g_new0(B65Recorder, 1);
    recorder->path = g_strdup(path);
    recorder->output_hz = options->output_hz ? options->output_hz : B65_RECORDER_DEFAULT_HZ;
    recorder->channels = options->channels;
    recorder->pending = g_array_new(FALSE, FALSE, sizeof(float));
    recorder->gain = 1;
    if (!open_file(recorder, options, error)) {
        b65_blame(error, path);
        return NULL;
    }
    if (!b65_recorder_set_input(recorder, options->input_hz, options->channels, error))
        return NULL;
    return g_steal_pointer(&recorder);
}

static void queue_frames(B65Recorder *recorder, const float *frames, gsize count)
{
    guint start = recorder->pending->len;
    g_array_set_size(recorder->pending, start + (guint)count * recorder->channels);
    if (count)
        b65_remix(frames, recorder->input_channels, &g_array_index(recorder->pending, float, start),
                  recorder->channels, count);
}

static void queue_held_frames(B65Recorder *recorder)
{
    if (!recorder->resampler)
        return;
    gsize count = 0;
    const float *frames = b65_resampler_flush(recorder->resampler, &count);
    queue_frames(recorder, frames, count);
    g_clear_pointer(&recorder->resampler, b65_resampler_free);
}

static gboolean write_pending(B65Recorder *recorder, gboolean last, GError **error)
{
    float *frames = (float *)recorder->pending->data;
    guint channels = recorder->channels;
    gsize count =
        b65_limit(&recorder->gain, frames, recorder->pending->len / channels, channels, last);
    if (count > recorder->room_frames)
        return b65_fail(error, _("a WAV file ends at 4 GB; FLAC has no such limit"));
    recorder->room_frames -= count;
    float peak = b65_peak(frames, count * channels);
    recorder->peak = MAX(recorder->peak, peak);

    for (gsize done = 0; done < count; done += WRITE_FRAMES) {
        sf_count_t length = (sf_count_t)MIN(count - done, WRITE_FRAMES);
        sf_count_t written = sf_writef_float(recorder->file, frames + done * channels, length);
        if (!b65_sink_check(recorder->sink, error))
            return FALSE;
        if (written != length)
            return b65_fail(error, "%s", sf_strerror(recorder->file));
    }
    if (count)
        g_array_remove_range(recorder->pending, 0, (guint)count * channels);
    return TRUE;
}

gboolean b65_recorder_write(B65Recorder *recorder, const float *frames, gsize count, GError **error)
{
    g_return_val_if_fail(recorder->resampler, FALSE);

    gsize ready = 0;
    const float *resampled = b65_resampler_process(recorder->resampler, frames, count, &ready);
    queue_frames(recorder, resampled, ready);
    recorder->seconds += (double)count / recorder->input_hz;
    return write_pending(recorder, FALSE, error) || b65_blame(error, recorder->path);
}

gboolean b65_recorder_set_input(B65Recorder *recorder, double input_hz, guint channels,
                                GError **error)
{
    if (input_hz == recorder->input_hz && channels == recorder->input_channels)
        return TRUE;
    queue_held_frames(recorder);
    recorder->input_hz = input_hz;
    recorder->input_channels = channels;
    recorder->resampler =
        b65_resampler_new(input_hz, recorder->output_hz, channels, B65_RESAMPLE_FOR_FILE, error);
    return recorder->resampler || b65_blame(error, recorder->path);
}

gboolean b65_recorder_finish(B65Recorder *recorder, GError **error)
{
    g_return_val_if_fail(recorder->file, FALSE);

    queue_held_frames(recorder);
    gboolean written = write_pending(recorder, TRUE, error);
    g_clear_pointer(&recorder->file, sf_close);
    return (written && b65_sink_commit(recorder->sink, error)) || b65_blame(error, recorder->path);
}

void b65_recorder_free(B65Recorder *recorder)
{
    g_clear_pointer(&recorder->file, sf_close);
    g_clear_pointer(&recorder->sink, b65_sink_free);
    g_clear_pointer(&recorder->resampler, b65_resampler_free);
    g_array_unref(recorder->pending);
    g_free(recorder->path);
    g_free(recorder);
}

double b65_recorder_seconds(const B65Recorder *recorder)
{
    return recorder->seconds;
}

float b65_recorder_take_peak(B65Recorder *recorder)
{
    float peak = recorder->peak;
    recorder->peak = 0;
    return peak;
}
