#include "songs.h"

#include "host/paths.h"
#include "tracker/export.h"

B65Song *example_song(const char *name)
{
    g_autofree char *path = g_strdup_printf("examples/music/%s.b65", name);
    g_autoptr(GBytes) contents = b65_data_read(path, NULL);
    B65Song *song = b65_song_read(contents, NULL);
    g_assert_nonnull(song);
    return song;
}

guint8 add_rows(B65Song *song, B65TableKind kind, const char *rows)
{
    B65Table *table = &song->tables[kind];
    const guint8 first = table->length + 1;
    for (char *next = (char *)rows; *next; table->length++) {
        table->left[table->length] = (guint8)g_ascii_strtoull(next, &next, 16);
        table->right[table->length] = (guint8)g_ascii_strtoull(next, &next, 16);
    }
    return first;
}

B65Song *plain_song(void)
{
    B65Song *song = b65_song_new();
    song->instrument_count = 1;
    song->instruments[1] =
        (B65Instrument){0x00, 0xF0, {add_rows(song, B65_TABLE_WAVE, "21 00 FF 00")}, 0, 2, 0x09};
    song->patterns[0].rows[0] = (B65Row){B65_NOTE_FIRST + NOTE_A4, 1};
    return song;
}

B65Machine *start_song(const B65Song *song)
{
    const B65Preview *preview = b65_preview_new(song, NULL);
    B65Machine *machine = b65_preview_power_on(preview, NULL);
    g_assert_nonnull(machine);
    b65_preview_play(machine, preview, &(B65PlayFrom){0});
    b65_preview_unref(preview);
    return machine;
}

void update_song(B65Machine *machine, const B65Song *song)
{
    const B65Preview *preview = b65_preview_new(song, NULL);
    b65_preview_update(machine, preview);
    b65_preview_unref(preview);
}

void run_frames(B65Machine *machine, guint frames)
{
    while (frames-- > 0)
        b65_machine_run_until(machine, b65_machine_frame_end(machine));
}

guint8 sid_register(const B65Machine *machine, guint number)
{
    const int chip = b65_machine_info_find_chip(b65_machine_info(machine), "sid", number / 32);
    return b65_machine_register(machine, (guint)chip, number % 32);
}

guint sid_frequency(const B65Machine *machine, guint voice)
{
    const guint offset = b65_player_voice_offset(voice);
    return (guint)(sid_register(machine, offset + 1) << 8 | sid_register(machine, offset));
}
