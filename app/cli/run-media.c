#include "run-media.h"

#include "base/file.h"
#include "formats/media/printout.h"
#include "host/media.h"

void cli_media_options_clear(CliMediaOptions *options)
{
    g_strfreev(options->attach);
    g_strfreev(options->blanks);
    g_free(options->printer);
    g_free(options->rs232_in);
    g_free(options->rs232_out);
}

static gboolean attach(B65Machine *machine, const char *path, gboolean is_new, GError **error)
{
    if (is_new && g_file_test(path, G_FILE_TEST_EXISTS))
        return b65_fail(error, _("the file exists already")) || b65_blame(error, path);
    g_autoptr(B65File) file = is_new ? b65_medium_new(path, error) : b65_medium_open(path, error);
    return file && b65_machine_attach(machine, file, error);
}

gboolean cli_media_connect(const CliMediaOptions *options, B65Machine *machine, GError **error)
{
    const int line = b65_stream_find(b65_machine_info(machine), B65_STREAM_LINE);
    if (options->printer && b65_stream_find(b65_machine_info(machine), B65_STREAM_PAPER) < 0)
        return b65_fail_usage(error, _("this machine has no printer"));
    if ((options->rs232_in || options->rs232_out) && line < 0)
        return b65_fail_usage(error, _("this machine has no RS-232 port"));
    for (char **path = options->attach; path && *path; path++) {
        if (!attach(machine, *path, FALSE, error))
            return FALSE;
    }
    for (char **path = options->blanks; path && *path; path++) {
        if (!attach(machine, *path, TRUE, error))
            return FALSE;
    }
    g_autoptr(GBytes) input = options->rs232_in ? b65_file_read(options->rs232_in, error) : NULL;
    if (input)
        b65_stream_send(machine, (guint)line, input);
    return input || !options->rs232_in;
}

static gboolean save_stream(B65Machine *machine, b65_stream_kind_t kind, const char *path,
                            GError **error)
{
    if (!path)
        return TRUE;
    const int chip = b65_stream_find(b65_machine_info(machine), kind);
    g_autoptr(GBytes) output = b65_stream_output(machine, (guint)chip);
    g_autoptr(GBytes) contents =
        kind == B65_STREAM_PAPER ? b65_printout_to_text(output) : g_bytes_ref(output);
    return b65_file_write(path, contents, error);
}

static gboolean save_medium(const CliMediaOptions *options, b65_media_state_t state, GError **error)
{
    g_autoptr(GBytes) image = g_bytes_new_static(state.image, state.size);
    if (options->blanks && g_strv_contains((const char *const *)options->blanks, state.path))
        return b65_medium_write(state.path, image, error);
    if (!state.modified || !*state.path) /* a disk without one only served to start a program */
        return TRUE;
    if (!options->keep_changes) {
        g_autofree char *message = g_strdup_printf(
            _("%s: the changes were not kept; --keep-changes would write them"), state.path);
        cli_message(message);
        return TRUE;
    }
    if (!b65_medium_has_home(state.path, image))
        return b65_fail(error, _("changes cannot be written into an archive or a T64")) ||
               b65_blame(error, state.path);
    return b65_medium_write(state.path, image, error);
}

gboolean cli_media_finish(const CliMediaOptions *options, B65Machine *machine, GError **error)
{
    const B65MachineInfo *info = b65_machine_info(machine);
    for (guint chip = 0; chip < info->chip_count; chip++) {
        if (b65_media_of(info, chip) &&
            !save_medium(options, b65_media_state(machine, chip), error))
            return FALSE;
    }
    return save_stream(machine, B65_STREAM_PAPER, options->printer, error) &&
           save_stream(machine, B65_STREAM_LINE, options->rs232_out, error);
}
