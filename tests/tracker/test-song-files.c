#include "base/file.h"
#include "formats/songs/ins.h"
#include "formats/songs/sng.h"
#include "host/paths.h"
#include "songs.h"
#include "tracker/export.h"

static void assert_round_trip(const B65Song *song, const char *name, guint warning_count)
{
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) file = b65_song_write(song, name, warnings, NULL);
    g_autofree B65Song *read = b65_song_read(file, NULL);
    g_assert_cmpuint(warnings->len, ==, warning_count);
    g_assert_cmpuint(read->voices, ==, song->voices);
    g_autoptr(GBytes) before = b65_song_write(song, "a.b65", NULL, NULL);
    g_autoptr(GBytes) after = b65_song_write(read, "a.b65", NULL, NULL);
    g_assert_cmpint(g_bytes_equal(before, after), ==, warning_count == 0);
}

static void test_round_trips(void)
{
    g_autofree B65Song *song = example_song("first-light");
    song->trailer_size = 4;
    memcpy(song->trailer, "GTM ", 4);
    assert_round_trip(song, "a.sng", 0);
    song->voices = B65_SONG_MAX_VOICES;
    memcpy(&song->orders[0][3], &song->orders[0][0], 3 * sizeof(B65OrderList));
    assert_round_trip(song, "a.sng", 0);
    song->settings = (B65SongSettings){4, TRUE, TRUE, 0xFF00};
    assert_round_trip(song, "a.b65", 0);
    assert_round_trip(song, "a.sng", 1);
}

static void test_version_2(void)
{
    /* clang-format off */
    static const guint8 body[] = {
        1, 2, 0, 0xFF, 0, 2, 0, 0xFF, 0, 2, 0, 0xFF, 0,             /* order lists */
        1, 0x09, 0, 1, 1, 0, 7, 0xB4, 2, 0x80, [39] =               /* an instrument */
        0, 1, 0x10, 0x50, 0,                                        /* three tables */
        1, 2, 0x60, 1, 1, 0x41, 0xFF, 0, 0, 0,                      /* a pattern */
    };
    /* clang-format on */
    guint8 file[100 + sizeof body] = "GTS2";
    memcpy(file + 100, body, sizeof body);
    g_autoptr(GBytes) contents = g_bytes_new_static(file, sizeof file);
    g_autofree B65Song *song = b65_sng_read(contents, NULL);
    const B65Instrument *instrument = &song->instruments[1];
    const B65Table *speeds = &song->tables[B65_TABLE_SPEED];
    g_assert_cmphex(instrument->gate_timer, ==, 0xC2);
    g_assert_true(instrument->vibrato_delay == 7 && instrument->pointers[B65_TABLE_SPEED] == 1);
    g_assert_true(speeds->left[0] == 3 && speeds->right[0] == 0x48);
    g_assert_true(song->patterns[0].rows[0].argument == 2 && speeds->left[1] == 1 &&
                  speeds->right[1] == 4);
    g_assert_cmphex(song->tables[B65_TABLE_PULSE].right[0], ==, 0x7F);
}

static void test_cut_short(void)
{
    g_autofree B65Song *song = plain_song();
    B65Patch patch;
    b65_patch_take(&patch, song, 1);
    g_autoptr(GBytes) sng = b65_sng_write(song);
    g_autoptr(GBytes) ins = b65_ins_write(&patch);
    for (gsize size = 0; size < g_bytes_get_size(sng); size++) {
        g_autoptr(GBytes) part = g_bytes_new_from_bytes(sng, 0, size);
        g_autoptr(GError) error = NULL;
        g_assert_true(b65_song_read(part, &error) == NULL && error);
    }
    for (gsize size = 0; size < g_bytes_get_size(ins); size++) {
        g_autoptr(GBytes) part = g_bytes_new_from_bytes(ins, 0, size);
        g_assert_false(b65_ins_read(part, &patch, NULL));
    }
}

static void test_instrument_jumps_move(void)
{
    g_autofree B65Song *from = plain_song();
    from->instruments[1].pointers[B65_TABLE_WAVE] =
        add_rows(from, B65_TABLE_WAVE, "41 00 00 04 FF 04 11 00");
    B65Patch patch;
    b65_patch_take(&patch, from, 1);
    g_autofree B65Song *to = b65_song_new();
    g_assert_true(b65_patch_put(&patch, to, 5, NULL));
    const B65Table *waves = &to->tables[B65_TABLE_WAVE];
    g_assert_true(to->instrument_count == 5 && to->instruments[5].pointers[B65_TABLE_WAVE] == 1);
    g_assert_true(waves->length == 3 && waves->right[2] == 2);
    to->tables[B65_TABLE_WAVE].length = B65_SONG_MAX_TABLE_ROWS - 2;
    g_assert_false(b65_patch_put(&patch, to, 6, NULL));
    g_assert_cmpuint(to->instrument_count, ==, 5);
}

static void note_peak(void *data, const float *frames, gsize count)
{
    for (gsize i = 0; i < count; i++)
        *(float *)data = MAX(*(float *)data, frames[i]);
}

static void test_every_instrument_sounds(void)
{
    static const B65Listener listener = {.audio = note_peak};
    g_autofree char *folder = b65_data_path("examples/music/instruments");
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;
    for (const char *name; (name = g_dir_read_name(listing)); count++) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GBytes) contents = b65_file_read(path, NULL);
        g_autofree B65Song *song = plain_song();
        B65Patch patch;
        g_assert_true(b65_ins_read(contents, &patch, NULL) && b65_patch_put(&patch, song, 1, NULL));
        g_autoptr(B65Machine) machine = start_song(song);
        float peak = 0;
        b65_machine_listen(machine, &listener, &peak);
        run_frames(machine, 30);
        g_test_message("%s", name);
        g_assert_cmpfloat(peak, >, 0.03);
    }
    g_assert_cmpuint(count, >=, 16);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tracker/song-files/round-trips", test_round_trips);
    g_test_add_func("/tracker/song-files/version-2", test_version_2);
    g_test_add_func("/tracker/song-files/cut-short", test_cut_short);
    g_test_add_func("/tracker/song-files/instrument-jumps-move", test_instrument_jumps_move);
    g_test_add_func("/tracker/song-files/every-instrument-sounds", test_every_instrument_sounds);
    return g_test_run();
}
