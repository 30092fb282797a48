/* Records a tune to a sound file, on a machine of its own and as fast as it will go. */
#pragma once

#include <gio/gio.h>

#include "audio/recorder.h"
#include "tunes/lengths.h"

#define B65_UNKNOWN_LENGTH_SECONDS 180 /* for a tune that has no length and never falls silent */

typedef struct {
    B65Config *config;
    B65Lengths *lengths; /* may be NULL */

    double seconds;         /* 0 for the database's; failing that, the tune ends in silence */
    gboolean until_silence; /* silence ends it whatever its length */
    double fade_seconds;    /* at the end, within the length */
    guint rate_hz;          /* 0 for the default */
    B65SampleFormat format;
    guint32 muted;         /* as for b65_tune_mute */
    gboolean stems;        /* each voice also alone, in NAME-voice1.wav and so on */
    GString *register_log; /* gets the first SID's registers after each play call; may be NULL */

    /* Called on the rendering thread with 0 to 1. Both may be NULL. */
    void (*progress)(void *data, double fraction);
    void *progress_data;
    GCancellable *cancellable;
} B65RenderOptions;

/* `song` counts from 1, and 0 is the tune's first. `target` may be NULL, for only the log. A file
 * appears only when it is complete. Errors name their file. */
gboolean b65_render(const B65Tune *tune, guint song, const char *target,
                    const B65RenderOptions *options, GError **error);

/* `path` with `suffix` put before its extension. */
char *b65_path_with_suffix(const char *path, const char *suffix);
