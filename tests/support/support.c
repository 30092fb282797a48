#include "support/support.h"

#include <glib/gstdio.h>
#include <sndfile.h>

#include "audio/recorder.h"
#include "base/reader.h"

#define PROMPT_SECONDS 60
#define LOOKS_A_SECOND 100

B65Config *test_config(const char *id, const char *settings)
{
    g_autoptr(GError) error = NULL;
    const b65_plugin_t *plugin = b65_plugin_find_machine(id, &error);
    g_assert_no_error(error);
    B65Config *config = b65_config_new(plugin);
    g_auto(GStrv) assignments = g_strsplit(settings ? settings : "", " ", -1);
    for (char **assignment = assignments; *assignment; assignment++) {
        b65_config_parse(config, *assignment, &error);
        g_assert_no_error(error);
    }
    return config;
}

B65Machine *test_power_on(const char *id, const char *settings)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(B65Config) config = test_config(id, settings);
    B65Machine *machine = b65_machine_new(config, &error);
    g_assert_no_error(error);
    return machine;
}

B65Machine *test_boot(const char *id, const char *settings)
{
    B65Machine *machine = test_power_on(id, settings);
    test_wait_for_prompt(machine);
    return machine;
}

void test_wait_for_prompt(B65Machine *machine)
{
    for (int look = 0; look < PROMPT_SECONDS * LOOKS_A_SECOND; look++) {
        test_run_seconds(machine, 1.0 / LOOKS_A_SECOND);
        if (b65_machine_is_ready(machine))
            return;
    }
    g_error("no prompt; the screen shows:\n%s", b65_machine_screen_text(machine));
}

static B65Machine *try_launch(const char *id, const char *settings, const char *name,
                              const void *data, gsize size, GError **error)
{
    g_autoptr(B65Config) config = test_config(id, settings);
    g_autoptr(GBytes) contents = g_bytes_new(data, size);
    g_autoptr(B65File) file = b65_file_new(name, contents);
    return b65_machine_launch(config, file, 0, error);
}

B65Machine *test_launch(const char *id, const char *settings, const char *name, const void *data,
                        gsize size)
{
    g_autoptr(GError) error = NULL;
    B65Machine *machine = try_launch(id, settings, name, data, size, &error);
    g_assert_no_error(error);
    return machine;
}

void test_run_cycles(B65Machine *machine, b65_cycle_t cycles)
{
    b65_machine_run_until(machine, b65_machine_cycle(machine) + cycles);
}

void test_run_seconds(B65Machine *machine, double seconds)
{
    test_run_cycles(machine, (b65_cycle_t)(seconds * b65_machine_info(machine)->clock_hz));
}

void test_command(B65Machine *machine, const char *line)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_strconcat(line, "\n", NULL);
    b65_machine_type(machine, text, FALSE, &error);
    g_assert_no_error(error);
    test_wait_for_prompt(machine);
}

void test_jump_to_code(B65Machine *machine, guint16 address, const guint8 *code, gsize size)
{
    const int cpu = b65_machine_info_find_chip(b65_machine_info(machine), "mos6502", 0);
    b65_machine_write(machine, B65_SPACE_CPU, address, code, size);
    b65_machine_set_register(machine, (guint)cpu, B65_CPU_PCL, (guint8)address);
    b65_machine_set_register(machine, (guint)cpu, B65_CPU_PCH, (guint8)(address >> 8));
}

void test_set_input(B65Machine *machine, const char *name, guint32 value)
{
    const int input = b65_plugin_input(b65_machine_info(machine)->plugin, name);
    g_assert_cmpint(input, >=, 0);
    b65_machine_set_input(machine, (guint)input, value);
}

guint8 test_peek(const B65Machine *machine, guint16 address)
{
    return b65_machine_peek(machine, B65_SPACE_CPU, address);
}

void test_poke(B65Machine *machine, guint16 address, guint8 value)
{
    b65_machine_poke(machine, B65_SPACE_CPU, address, value);
}

guint8 test_pixel(const B65Machine *machine, guint x, guint y)
{
    const b65_video_t *video = b65_machine_video(machine);
    g_assert_true(x < video->width && y < video->height);
    return video->pixels[y * video->width + x];
}

void test_assert_on_screen(const B65Machine *machine, const char *text)
{
    g_autofree char *screen = b65_machine_screen_text(machine);
    if (!strstr(screen, text))
        g_error("“%s” is not on the screen:\n%s", text, screen);
}

char *test_refusal(const char *id, const char *name, const void *data, gsize size)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(try_launch(id, NULL, name, data, size, &error));
    return g_strdup(error->message);
}

GByteArray *test_crt_new(const char *signature, guint type, guint exrom, guint game)
{
    GByteArray *crt = g_byte_array_new();
    g_byte_array_append(crt, (const guint8 *)signature, 16);
    b65_write_be32(crt, 0x40);
    b65_write_be16(crt, 0x0100);
    b65_write_be16(crt, type);
    b65_write_u8(crt, exrom);
    b65_write_u8(crt, game);
    while (crt->len < 0x40)
        b65_write_u8(crt, 0);
    return crt;
}

void test_crt_add(GByteArray *crt, guint bank, guint address, guint size, guint8 fill)
{
    g_byte_array_append(crt, (const guint8 *)"CHIP", 4);
    b65_write_be32(crt, size + 16);
    b65_write_be16(crt, 0);
    b65_write_be16(crt, bank);
    b65_write_be16(crt, address);
    b65_write_be16(crt, size);
    while (size-- > 0)
        b65_write_u8(crt, fill);
}

void test_add_for_machines(const char *path, GTestDataFunc test)
{
    for (guint i = 0; i < b65_plugins()->len; i++) {
        const b65_plugin_t *plugin = ((const B65Plugin *)b65_plugins()->pdata[i])->plugin;
        g_autofree char *full = g_strconcat(path, "/", plugin->id, NULL);
        if (plugin->machine)
            g_test_add_data_func(full, plugin->id, test);
    }
}

static void ignore_audio(G_GNUC_UNUSED void *data, G_GNUC_UNUSED const float *frames,
                         G_GNUC_UNUSED gsize count)
{
}

const B65Listener test_deaf_listener = {.audio = ignore_audio};

static void record(void *recorder, const float *frames, gsize count)
{
    g_assert_true(b65_recorder_write(recorder, frames, count, NULL));
}

static double count_waves(const float *samples, int count)
{
    const float threshold = 0.03f;
    int first = 0, last = 0, waves = -1;
    gboolean high = TRUE;
    for (int i = 0; i < count; i++) {
        if (!high && samples[i] > threshold) {
            first = ++waves ? first : i;
            last = i;
        }
        high = high ? samples[i] > -threshold : samples[i] > threshold;
    }
    return waves > 0 ? (double)waves * B65_RECORDER_DEFAULT_HZ / (last - first) : 0;
}

double test_recorded_hertz(B65Machine *machine)
{
    enum {
        RATE = B65_RECORDER_DEFAULT_HZ
    };
    static const B65Listener listener = {.audio = record};
    g_autofree char *path = NULL;
    g_close(g_file_open_tmp("banco65-XXXXXX.wav", &path, NULL), NULL);
    const B65RecorderOptions options = {b65_machine_info(machine)->sample_rate, 1};
    g_autoptr(B65Recorder) recorder = b65_recorder_new(path, &options, NULL);
    b65_machine_listen(machine, &listener, recorder);
    test_run_seconds(machine, 1.01);
    b65_machine_unlisten(machine, &listener, recorder);
    g_assert_true(b65_recorder_finish(recorder, NULL));

    g_autofree float *samples = g_new(float, RATE);
    SNDFILE *wav = sf_open(path, SFM_READ, &(SF_INFO){0});
    g_assert_cmpint(sf_read_float(wav, samples, RATE), ==, RATE);
    sf_close(wav);
    g_unlink(path);
    return count_waves(samples + RATE / 2, RATE / 2);
}
