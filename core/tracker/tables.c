#include "tracker/tables.h"

#include "base/error.h"

B65TableKind b65_command_table(guint command)
{
    if (command >= B65_COMMAND_WAVE_TABLE && command <= B65_COMMAND_FILTER_TABLE)
        return B65_TABLE_WAVE + command - B65_COMMAND_WAVE_TABLE;
    if ((command >= B65_COMMAND_SLIDE_UP && command <= B65_COMMAND_VIBRATO) ||
        command == B65_COMMAND_FUNKTEMPO)
        return B65_TABLE_SPEED;
    return B65_TABLE_COUNT;
}

static gboolean is_jump(const B65Song *song, B65TableKind kind, guint row)
{
    return kind != B65_TABLE_SPEED && song->tables[kind].left[row - 1] == B65_TABLE_JUMP;
}

/* Every byte that leads into a table from outside it. */
static GPtrArray *find_entrances(B65Song *song, B65TableKind kind)
{
    GPtrArray *pointers = g_ptr_array_new();
    for (guint number = 1; number <= B65_SONG_MAX_INSTRUMENTS; number++)
        g_ptr_array_add(pointers, &song->instruments[number].pointers[kind]);
    for (guint number = 0; number < B65_SONG_MAX_PATTERNS; number++) {
        B65Row *rows = song->patterns[number].rows;
        for (B65Row *row = rows; row < rows + B65_SONG_MAX_ROWS; row++) {
            if (b65_command_table(row->command) == kind)
                g_ptr_array_add(pointers, &row->argument);
        }
    }
    B65Table *waves = &song->tables[B65_TABLE_WAVE];
    for (guint i = 0; i < waves->length; i++) {
        if (waves->left[i] >= B65_WAVE_COMMAND &&
            b65_command_table(waves->left[i] - (guint)B65_WAVE_COMMAND) == kind)
            g_ptr_array_add(pointers, &waves->right[i]);
    }
    return pointers;
}

/* Pointers to `row` become `heir`, and those to later rows move by `shift`. */
static void renumber(B65Song *song, B65TableKind kind, guint row, guint heir, int shift)
{
    B65Table *table = &song->tables[kind];
    g_autoptr(GPtrArray) pointers = find_entrances(song, kind);
    for (guint other = 1; other <= table->length; other++) {
        if (is_jump(song, kind, other))
            g_ptr_array_add(pointers, &table->right[other - 1]);
    }
    for (guint i = 0; i < pointers->len; i++) {
        guint8 *pointer = pointers->pdata[i];
        if (*pointer == row)
            *pointer = (guint8)heir;
        else if (*pointer > row && *pointer <= table->length)
            *pointer = (guint8)(*pointer + shift);
    }
}

gboolean b65_table_insert(B65Song *song, B65TableKind kind, guint row, guint16 bytes)
{
    B65Table *table = &song->tables[kind];
    if (table->length == B65_SONG_MAX_TABLE_ROWS)
        return FALSE;
    if (row <= table->length)
        renumber(song, kind, row, kind == B65_TABLE_SPEED ? row + 1 : row, 1);
    table->length++;
    memmove(table->left + row, table->left + row - 1, table->length - row);
    memmove(table->right + row, table->right + row - 1, table->length - row);
    table->left[row - 1] = (guint8)(bytes >> 8);
    table->right[row - 1] = (guint8)bytes;
    return TRUE;
}

void b65_table_delete(B65Song *song, B65TableKind kind, guint row)
{
    B65Table *table = &song->tables[kind];
    if (row > table->length)
        return;
    const gboolean runs_on =
        kind != B65_TABLE_SPEED && row < table->length && !is_jump(song, kind, row);
    renumber(song, kind, row, runs_on ? row : 0, -1);
    memmove(table->left + row - 1, table->left + row, table->length - row);
    memmove(table->right + row - 1, table->right + row, table->length - row);
    table->length--;
    table->left[table->length] = table->right[table->length] = 0;
}

void b65_table_follow(const B65Song *song, B65TableKind kind, guint row, B65RowSet reached)
{
    const B65Table *table = &song->tables[kind];
    while (row > 0 && row <= table->length && !reached[row]) {
        reached[row] = TRUE;
        if (kind == B65_TABLE_SPEED)
            return;
        row = is_jump(song, kind, row) ? table->right[row - 1] : row + 1;
    }
}

guint8 b65_song_speed_row(B65Song *song, guint16 bytes)
{
    const B65Table *table = &song->tables[B65_TABLE_SPEED];
    for (guint i = 0; i < table->length; i++) {
        if ((table->left[i] << 8 | table->right[i]) == bytes)
            return (guint8)(i + 1);
    }
    return b65_table_insert(song, B65_TABLE_SPEED, table->length + 1U, bytes) ? table->length : 0;
}

/* Instruments */

void b65_patch_init(B65Patch *patch)
{
    /* A pulse whose width sweeps to and fro. */
    *patch = (B65Patch){
        .instrument = {0x09, 0xA9, {1, 1}, .gate_timer = 2, .first_wave = 0x09, .name = "Pulse"},
        .tables[B65_TABLE_WAVE] = {2, {0x41, B65_TABLE_JUMP}, {0x00, 0}},
        .tables[B65_TABLE_PULSE] = {4, {0x84, 0x40, 0x40, B65_TABLE_JUMP}, {0x00, 0x10, 0xF0, 2}},
    };
}

B65Song *b65_song_new_playable(void)
{
    B65Song *song = b65_song_new();
    B65Patch patch;
    b65_patch_init(&patch);
    b65_patch_put(&patch, song, 1, NULL);
    return song;
}

static gboolean is_blank(const B65Instrument *instrument)
{
    return !instrument->name[0] && !instrument->attack_decay && !instrument->sustain_release &&
           !instrument->pointers[B65_TABLE_WAVE];
}

guint b65_song_add_instrument(B65Song *song, const B65Patch *patch, GError **error)
{
    guint number = song->instrument_count + 1U;
    if (number > B65_SONG_MAX_INSTRUMENTS) {
        for (number = 1; number <= song->instrument_count && !is_blank(&song->instruments[number]);)
            number++;
    }
    if (number > B65_SONG_MAX_INSTRUMENTS) {
        b65_fail(error, _("the song has no room for another instrument"));
        return 0;
    }
    return b65_patch_put(patch, song, number, error) ? number : 0;
}

static void find_used_rows(B65Song *song, B65TableKind kind, B65RowSet used)
{
    g_autoptr(GPtrArray) pointers = find_entrances(song, kind);
    for (guint i = 0; i < pointers->len; i++)
        b65_table_follow(song, kind, *(guint8 *)pointers->pdata[i], used);
}

static void close_gap(B65Song *song, guint number)
{
    /* The last of all, if it has no waveform, holds the song's first tempo and must stay. */
    const gboolean last_stays =
        song->instrument_count == B65_SONG_MAX_INSTRUMENTS && number < B65_SONG_MAX_INSTRUMENTS &&
        !song->instruments[B65_SONG_MAX_INSTRUMENTS].pointers[B65_TABLE_WAVE];
    const guint last = last_stays ? B65_SONG_MAX_INSTRUMENTS - 1 : song->instrument_count--;
    memmove(song->instruments + number, song->instruments + number + 1,
            (last - number) * sizeof(B65Instrument));
    song->instruments[last] = (B65Instrument){0};
    for (guint pattern = 0; pattern < B65_SONG_MAX_PATTERNS; pattern++) {
        B65Row *rows = song->patterns[pattern].rows;
        for (B65Row *row = rows; row < rows + B65_SONG_MAX_ROWS; row++) {
            if (row->instrument == number)
                row->instrument = 0;
            else if (row->instrument > number && row->instrument <= last)
                row->instrument--;
        }
    }
}

void b65_song_remove_instrument(B65Song *song, guint number)
{
    if (number > song->instrument_count)
        return;
    B65RowSet before[B65_TABLE_COUNT] = {0};
    for (guint kind = 0; kind < B65_TABLE_COUNT; kind++)
        find_used_rows(song, kind, before[kind]);
    close_gap(song, number);
    for (guint kind = 0; kind < B65_TABLE_COUNT; kind++) {
        B65RowSet after = {0};
        find_used_rows(song, kind, after);
        for (guint row = song->tables[kind].length; row > 0; row--) {
            if (before[kind][row] && !after[row])
                b65_table_delete(song, kind, row);
        }
    }
}
