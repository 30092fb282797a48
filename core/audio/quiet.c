#include "audio/quiet.h"

#include <dlfcn.h>
#include <glib.h>
#include <stdio.h>
#include <unistd.h>

static void ignore_alsa(const char *file G_GNUC_UNUSED, int line G_GNUC_UNUSED,
                        const char *function G_GNUC_UNUSED, int code G_GNUC_UNUSED,
                        const char *format G_GNUC_UNUSED, ...)
{
}

static void ignore_jack(const char *message G_GNUC_UNUSED)
{
}

/* ALSA and JACK print a line for each thing that PortAudio tries. They are found at run time, as
 * PortAudio may have been built without either. */
static void silence_backends(void)
{
    int (*set_alsa)(__typeof__(ignore_alsa) *) = dlsym(RTLD_DEFAULT, "snd_lib_error_set_handler");
    void (*set_jack)(__typeof__(ignore_jack) *) = dlsym(RTLD_DEFAULT, "jack_set_error_function");
    if (set_alsa)
        set_alsa(ignore_alsa);
    if (set_jack)
        set_jack(ignore_jack);
}

#ifdef __GLIBC__

static ssize_t write_unless_portaudio(void *cookie G_GNUC_UNUSED, const char *text, size_t size)
{
    const gboolean chatter = g_strstr_len(text, (gssize)size, "Expression '") == text &&
                             g_strstr_len(text, (gssize)size, "' failed in '");
    const ssize_t written = chatter ? (ssize_t)size : write(STDERR_FILENO, text, size);
    return MAX(written, 0);
}

/* PortAudio prints each failed call to stderr, and does not export its hook for that. So stderr
 * becomes a stream that drops those lines and passes on all else. */
static void filter_stderr(void)
{
    static FILE *filter;
    if (filter)
        return;
    filter = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_unless_portaudio});
    if (!filter)
        return;
    (void)setvbuf(filter, NULL, _IONBF, 0);
    filter->_fileno = STDERR_FILENO; /* GLib logs nothing to a stream without one */
    stderr = filter;
}

#else

static void filter_stderr(void)
{
}

#endif

void b65_quieten_sound_libraries(void)
{
    silence_backends();
    filter_stderr();
}
