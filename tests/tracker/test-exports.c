#include "songs.h"
#include "tracker/analysis.h"
#include "tracker/export.h"

static B65Machine *launch(const char *name, GBytes *contents)
{
    g_assert_nonnull(contents);
    B65Machine *machine = test_launch("c64", NULL, name, g_bytes_get_data(contents, NULL),
                                      g_bytes_get_size(contents));
    g_bytes_unref(contents);
    return machine;
}

static void test_program_plays_on_run(void)
{
    g_autofree B65Song *song = plain_song();
    memcpy(song->title, "Caf\xE9 \"\x93\"", 8);
    g_autoptr(B65Machine) machine = launch("song.prg", b65_song_to_program(song, 0, NULL));
    test_run_seconds(machine, 1);
    test_assert_on_screen(machine, "    Cafe '");
    g_assert_cmpfloat_with_epsilon(test_recorded_hertz(machine), 440, 1);
}

/* The song reaches under BASIC, and the note that is heard lies there. */
static B65Song *large_song(guint patterns)
{
    B65Song *song = plain_song();
    song->pattern_count = song->orders[0][1].length = (guint8)patterns;
    for (guint i = 0; i < patterns * B65_SONG_MAX_ROWS; i++) {
        B65Pattern *pattern = &song->patterns[i / B65_SONG_MAX_ROWS];
        pattern->length = B65_SONG_MAX_ROWS;
        pattern->rows[i % B65_SONG_MAX_ROWS] =
            (B65Row){B65_NOTE_REST, 0, B65_COMMAND_CUTOFF, (guint8)i};
        song->orders[0][1].entries[i / B65_SONG_MAX_ROWS] = (guint8)(i / B65_SONG_MAX_ROWS);
    }
    song->orders[0][0].entries[0] = (guint8)(patterns - 1);
    song->patterns[patterns - 1].rows[0] = (B65Row){B65_NOTE_FIRST + NOTE_A4, 1};
    return song;
}

static void test_large_songs(void)
{
    g_autofree B65Song *song = large_song(127);
    song->settings.speed = 2;
    g_autoptr(B65Machine) machine = launch("song.sid", b65_song_to_sid(song, 0, NULL));
    test_run_seconds(machine, 1.5);
    g_assert_cmpfloat_with_epsilon(test_recorded_hertz(machine), 440, 1);

    g_autofree B65Song *too_large = large_song(200);
    g_autoptr(GError) error = NULL;
    g_assert_null(b65_song_to_sid(too_large, 0, &error));
    const char *count = strstr(error->message, "has ") + strlen("has ");
    g_autofree char *excess = g_strdup_printf(
        "at $0520 is %d too many", (int)g_ascii_strtoll(count, NULL, 10) - (0xD000 - 0x0520));
    g_assert_true(g_str_has_suffix(error->message, excess));
}

static void test_module_goes_anywhere(void)
{
    static const guint8 game[] = {
        0x78, 0xA9, 0x00, 0x20, 0xF3, 0x7F,       /* SEI; LDA #0; JSR init */
        0xAD, 0x12, 0xD0, 0xC9, 0x80, 0xD0, 0xF9, /* wait for line 128 */
        0x20, 0xF6, 0x7F, 0x4C, 0x06, 0xC0,       /* JSR play; JMP wait */
    };
    g_autofree B65Song *song = plain_song();
    g_autoptr(B65Machine) machine = launch(
        "music.prg", b65_song_to_module(song, &(B65PackOptions){0x7FF3, 0x02}, "music.prg", NULL));
    test_wait_for_prompt(machine);
    test_poke(machine, 0xFC, 0x42);
    test_jump_to_code(machine, 0xC000, game, sizeof game);
    g_assert_cmpfloat_with_epsilon(test_recorded_hertz(machine), 440, 1);
    g_assert_cmphex(test_peek(machine, 0xFC), ==, 0x42);
}

static void test_examples(void)
{
    static const char *const names[] = {"first-light", "night-drive", "paper-boats"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree B65Song *song = example_song(names[i]);
        B65SongFacts facts;
        g_assert_true(b65_song_analyse(song, 0, &facts, NULL));
        g_assert_cmpuint(facts.worst_lines, <=, 32);
        g_assert_true(facts.seconds > 60 && facts.loop_seconds < facts.seconds);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tracker/exports/program-plays-on-run", test_program_plays_on_run);
    g_test_add_func("/tracker/exports/large-songs", test_large_songs);
    g_test_add_func("/tracker/exports/module-goes-anywhere", test_module_goes_anywhere);
    g_test_add_func("/tracker/exports/examples", test_examples);
    return g_test_run();
}
