#include "formats/songs/ins.h"

#include "base/error.h"
#include "formats/songs/sng.h"

#define SIGNATURE    "GTI"
#define SET_PULSE    0x80
#define LONGEST_STEP 0x7F
#define INAUDIBLE    0xE0

gboolean b65_ins_has_signature(GBytes *contents)
{
    B65Reader reader = b65_reader(contents);
    if (!b65_reader_accept(&reader, SIGNATURE))
        return FALSE;
    const guint8 version = b65_read_u8(&reader);
    return version == '!' || (version >= '2' && version <= '0' + B65_GOAT_VERSION);
}

static void add_row(B65Table *table, guint left, guint right)
{
    if (table->length == B65_SONG_MAX_TABLE_ROWS)
        return;
    table->left[table->length] = (guint8)left;
    table->right[table->length++] = (guint8)right;
}

static void add_sweep(B65Table *table, int distance, int speed)
{
    for (int ticks = ABS(distance) / speed; ticks > 0; ticks -= LONGEST_STEP)
        add_row(table, (guint)MIN(ticks, LONGEST_STEP), (guint8)(distance < 0 ? -speed : speed));
}

/* GoatTracker 1 sweeps the pulse up and down between two limits, in steps of 16. */
static void convert_pulse(B65Table *table, const guint8 pulse[4])
{
    const int start = 16 * pulse[0], speed = MIN(pulse[1], G_MAXINT8);
    const int low = 16 * pulse[2], high = 16 * pulse[3];
    add_row(table, SET_PULSE | (guint)start >> 8, start & 0xFF);
    guint loop = 0;
    if (speed > 0 && high - low >= speed) {
        add_sweep(table, MAX(high - start, 0), speed);
        loop = table->length + 1u;
        add_sweep(table, low - high, speed);
        add_sweep(table, high - low, speed);
    }
    add_row(table, B65_TABLE_JUMP, loop);
}

static void read_version_1(B65Reader *reader, B65Patch *patch)
{
    guint8 pulse[4];
    B65Instrument *instrument = &patch->instrument;
    *instrument = (B65Instrument){.gate_timer = 2, .first_wave = 0x09};
    instrument->attack_decay = b65_read_u8(reader);
    instrument->sustain_release = b65_read_u8(reader);
    b65_read_into(reader, pulse, sizeof pulse);
    b65_read_u8(reader); /* names a filter of the song that it came from */
    const guint rows = b65_read_u8(reader) / 2u;
    b65_read_into(reader, instrument->name, sizeof instrument->name);
    for (guint row = 0; row < rows; row++) {
        const guint8 left = b65_read_u8(reader);
        add_row(&patch->tables[B65_TABLE_WAVE],
                left >= 0x08 && left <= 0x0F ? left | INAUDIBLE : left, b65_read_u8(reader));
    }
    instrument->pointers[B65_TABLE_WAVE] = rows > 0;
    instrument->pointers[B65_TABLE_PULSE] = pulse[0] > 0;
    if (pulse[0] > 0)
        convert_pulse(&patch->tables[B65_TABLE_PULSE], pulse);
}

gboolean b65_ins_read(GBytes *contents, B65Patch *patch, GError **error)
{
    if (!b65_ins_has_signature(contents))
        return b65_fail(error, _("this is not a GoatTracker instrument"));
    B65Reader reader = b65_reader(contents);
    b65_reader_seek(&reader, strlen(SIGNATURE));
    const guint version = b65_read_u8(&reader);
    *patch = (B65Patch){0};
    if (version == '!') {
        read_version_1(&reader, patch);
    } else {
        b65_read_into(&reader, &patch->instrument, sizeof patch->instrument);
        b65_goat_read_tables(&reader, patch->tables, version - '0');
        b65_goat_update_instrument(&patch->instrument, &patch->tables[B65_TABLE_SPEED],
                                   version - '0');
    }
    return b65_reader_check(&reader, error);
}

GBytes *b65_ins_write(const B65Patch *patch)
{
    GByteArray *out = g_byte_array_new();
    g_byte_array_append(out, (const guint8 *)SIGNATURE, strlen(SIGNATURE));
    b65_write_u8(out, '0' + B65_GOAT_VERSION);
    g_byte_array_append(out, (const guint8 *)&patch->instrument, sizeof patch->instrument);
    b65_goat_write_tables(out, patch->tables);
    return g_byte_array_free_to_bytes(out);
}

void b65_patch_take(B65Patch *patch, const B65Song *song, guint number)
{
    *patch = (B65Patch){song->instruments[number]};
    for (guint kind = 0; kind < B65_TABLE_COUNT; kind++) {
        const B65Table *table = &song->tables[kind];
        for (guint row = patch->instrument.pointers[kind]; row > 0 && row <= table->length; row++) {
            add_row(&patch->tables[kind], table->left[row - 1], table->right[row - 1]);
            if (kind == B65_TABLE_SPEED || table->left[row - 1] == B65_TABLE_JUMP)
                break;
        }
    }
}

gboolean b65_patch_put(const B65Patch *patch, B65Song *song, guint number, GError **error)
{
    for (guint kind = 0; kind < B65_TABLE_COUNT; kind++) {
        if (song->tables[kind].length + patch->tables[kind].length > B65_SONG_MAX_TABLE_ROWS)
            return b65_fail(error, _("the song's tables have no room for this instrument"));
    }
    B65Instrument *instrument = &song->instruments[number];
    *instrument = patch->instrument;
    song->instrument_count = (guint8)MAX(song->instrument_count, number);
    for (guint kind = 0; kind < B65_TABLE_COUNT; kind++) {
        const B65Table *own = &patch->tables[kind];
        const guint first = song->tables[kind].length + 1u;
        for (guint row = 0; row < own->length; row++) {
            guint right = own->right[row];
            if (kind != B65_TABLE_SPEED && own->left[row] == B65_TABLE_JUMP && right > 0) {
                const guint offset = right - patch->instrument.pointers[kind];
                right = offset < own->length ? first + offset : 0;
            }
            add_row(&song->tables[kind], own->left[row], right);
        }
        instrument->pointers[kind] = own->length ? (guint8)first : 0;
    }
    return TRUE;
}
