/* What the 6502 player leaves in the SID, tick by tick. */
#include "songs.h"
#include "tracker/analysis.h"

#define A4 7494 /* as the SID takes it */

enum {
    PULSE = 2,
    CONTROL = 4,
    ATTACK_DECAY,
    SUSTAIN_RELEASE,
    CUTOFF = 0x16,
    ROUTING,
    MODE_VOLUME
};

/* Stops in the frame in which the first note begins, with its first wave. */
static B65Machine *at_first_note(const B65Song *song)
{
    B65Machine *machine = start_song(song);
    for (int frame = 0; sid_register(machine, CONTROL) != 0x09; frame++) {
        g_assert_cmpint(frame, <, 20);
        run_frames(machine, 1);
    }
    return machine;
}

/* `expected` has a hex value for each of the next frames. */
static void assert_frames(B65Machine *machine, guint reg, const char *expected)
{
    g_autoptr(GString) found = g_string_new(NULL);
    while (found->len < strlen(expected)) {
        run_frames(machine, 1);
        g_string_append_printf(found, found->len ? " %02X" : "%02X", sid_register(machine, reg));
    }
    g_assert_cmpstr(found->str, ==, expected);
}

static void assert_pitches(const B65Song *song, const int *offsets, gsize count)
{
    g_autoptr(B65Machine) machine = at_first_note(song);
    for (gsize i = 0; i < count; i++) {
        run_frames(machine, 1);
        g_assert_cmpint((int)sid_frequency(machine, 0) - A4, ==, offsets[i]);
    }
}

static void test_hard_restart_and_key_off(void)
{
    g_autofree B65Song *song = plain_song();
    song->patterns[0].rows[1].note = B65_NOTE_FIRST;
    song->patterns[0].rows[2].note = B65_NOTE_KEY_OFF;
    song->patterns[0].rows[3].note = B65_NOTE_KEY_ON;
    g_autoptr(B65Machine) machine = at_first_note(song);
    assert_frames(machine, ATTACK_DECAY, "00 00 00 0F 0F 00");
    assert_frames(machine, CONTROL, "21 21 21 20 20 20 20 20 20 21");
}

static void test_wave_table(void)
{
    g_autofree B65Song *song = plain_song();
    song->instruments[1].pointers[B65_TABLE_WAVE] =
        add_rows(song, B65_TABLE_WAVE, "41 00 01 80 E1 80 F7 11 FF 03");
    g_autoptr(B65Machine) machine = at_first_note(song);
    assert_frames(machine, CONTROL, "41 41 41 01 11 41 41");
}

static void test_pulse_table_skips_the_fetch(void)
{
    g_autofree B65Song *song = plain_song();
    song->instruments[1].pointers[B65_TABLE_PULSE] =
        add_rows(song, B65_TABLE_PULSE, "88 00 04 10 02 F8 FF 00");
    g_autoptr(B65Machine) machine = at_first_note(song);
    assert_frames(machine, PULSE, "00 10 20 20 30 40 38 30 30");
}

static void test_filter_table(void)
{
    g_autofree B65Song *song = plain_song();
    song->instruments[1].pointers[B65_TABLE_FILTER] =
        add_rows(song, B65_TABLE_FILTER, "90 F1 00 40 02 FF");
    song->patterns[0].rows[1] = (B65Row){B65_NOTE_REST, 0, B65_COMMAND_VOLUME, 7};
    g_autoptr(B65Machine) machine = at_first_note(song);
    assert_frames(machine, CUTOFF, "40 3F 3E 3E");
    assert_frames(machine, MODE_VOLUME, "1F 1F 17");
    g_assert_cmphex(sid_register(machine, ROUTING), ==, 0xF1);
}

static void test_vibrato(void)
{
    static const int offsets[] = {0, 0, 16, 32, 16, 16, 0, -16, -32, -16};
    g_autofree B65Song *song = plain_song();
    song->instruments[1].pointers[B65_TABLE_SPEED] = add_rows(song, B65_TABLE_SPEED, "02 10");
    song->instruments[1].vibrato_delay = 2;
    assert_pitches(song, offsets, G_N_ELEMENTS(offsets));
}

static void test_slide_lands_on_its_note(void)
{
    static const int offsets[] = {0, 0, 0, 0, 0, 0, 200, 400, 7940 - A4, 7940 - A4};
    g_autofree B65Song *song = plain_song();
    song->patterns[0].rows[1] = (B65Row){B65_NOTE_FIRST + NOTE_A4 + 1, 0, B65_COMMAND_SLIDE_TO_NOTE,
                                         add_rows(song, B65_TABLE_SPEED, "00 C8")};
    assert_pitches(song, offsets, G_N_ELEMENTS(offsets));
}

static double ticks_of(const B65Song *song, gboolean again)
{
    B65SongFacts facts;
    g_assert_true(b65_song_analyse(song, 0, &facts, NULL));
    return (again ? facts.loop_seconds : facts.seconds) * 985248 / (63 * 312);
}

static void test_order_list_and_tempo(void)
{
    g_autofree B65Song *song = plain_song();
    song->patterns[0].length = 4;
    song->orders[0][0] =
        (B65OrderList){4, 1, {0, B65_ORDER_NO_TRANSPOSE + 12, B65_ORDER_REPEAT + 2, 0}};
    g_assert_cmpfloat_with_epsilon(ticks_of(song, FALSE), 16 * 6, 1.5);
    g_assert_cmpfloat_with_epsilon(ticks_of(song, TRUE), 12 * 6, 0.5);
    g_autoptr(B65Machine) machine = at_first_note(song);
    run_frames(machine, 4 * 6 + 1);
    g_assert_cmpuint(sid_frequency(machine, 0), ==, 14989);

    song->patterns[0].rows[0].command = B65_COMMAND_FUNKTEMPO;
    song->patterns[0].rows[0].argument = add_rows(song, B65_TABLE_SPEED, "09 04");
    g_assert_cmpfloat_with_epsilon(ticks_of(song, TRUE), 6 * (9 + 4), 0.5);
}

static void test_second_sid(void)
{
    g_autofree B65Song *song = plain_song();
    song->voices = B65_SONG_MAX_VOICES;
    song->orders[0][3] = song->orders[0][4] = song->orders[0][1];
    song->orders[0][5] = (B65OrderList){1, 0, {3}};
    song->patterns[3].rows[0] =
        (B65Row){B65_NOTE_FIRST + NOTE_A4 + 12, 1, B65_COMMAND_CUTOFF, 0x55};
    g_autoptr(B65Machine) machine = at_first_note(song);
    run_frames(machine, 1);
    g_assert_cmpuint(sid_frequency(machine, 5), ==, 14989);
    g_assert_cmphex(sid_register(machine, CUTOFF), ==, 0);
    g_assert_cmphex(sid_register(machine, 32 + CUTOFF), ==, 0x55);
}

/* No table, order list or command can make a call run long. */
static void test_wild_songs(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    for (int round = 0; round < 20; round++) {
        g_autofree B65Song *song = plain_song();
        for (gsize i = 0; i < sizeof song->tables; i++)
            ((guint8 *)song->tables)[i] =
                (guint8)(g_rand_int(random) % 4 ? g_rand_int(random) : 0xFF);
        for (gsize i = 0; i < sizeof song->instruments; i++)
            ((guint8 *)song->instruments)[i] = (guint8)g_rand_int(random);
        for (guint i = 0; round > 0 && i <= B65_SONG_MAX_INSTRUMENTS; i++)
            song->instruments[i].gate_timer &= 0xC1; /* or the song stalls for its half hour */
        for (guint i = 0; i < 3 * 64; i++) {
            const guint32 dice = g_rand_int(random);
            song->patterns[i / 64].rows[i % 64] =
                (B65Row){(guint8)(B65_NOTE_FIRST + dice % 96), dice >> 8 & 63, dice >> 14 & 15,
                         (guint8)(dice >> 20)};
        }
        song->orders[0][1] = (B65OrderList){2, 1, {1, B65_ORDER_REPEAT}};
        song->orders[0][2] = (B65OrderList){(guint8)(round % 2), 9, {2}};
        B65SongFacts facts;
        g_assert_true(b65_song_analyse(song, 0, &facts, NULL));
        g_assert_cmpuint(facts.worst_lines, <=, 50);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tracker/player/hard-restart-and-key-off", test_hard_restart_and_key_off);
    g_test_add_func("/tracker/player/wave-table", test_wave_table);
    g_test_add_func("/tracker/player/pulse-table-skips-the-fetch",
                    test_pulse_table_skips_the_fetch);
    g_test_add_func("/tracker/player/filter-table", test_filter_table);
    g_test_add_func("/tracker/player/vibrato", test_vibrato);
    g_test_add_func("/tracker/player/slide-lands-on-its-note", test_slide_lands_on_its_note);
    g_test_add_func("/tracker/player/order-list-and-tempo", test_order_list_and_tempo);
    g_test_add_func("/tracker/player/second-sid", test_second_sid);
    g_test_add_func("/tracker/player/wild-songs", test_wild_songs);
    return g_test_run();
}
