#include "tracker/packer.h"

#include <math.h>

#include "base/error.h"
#include "base/reader.h"

#define IO_START      0xD000
#define IO_END        0xE000
#define VECTORS       0xFFFA
#define NOTES         96
#define A4            57
#define TUNING_HZ     985000.0 /* GoatTracker's clock */
#define TICKS_PER_ROW 6
#define FASTEST_TEMPO 3
#define ONE_VOICE     0x80 /* in a tempo */
#define LONGEST_RESTS (B65_PACKED_HOLD - B65_PACKED_RESTS + 1)
#define LAST_SHIFT    16

G_STATIC_ASSERT(offsetof(B65Instrument, name) == B65_PACKED_TABLES - B65_PACKED_INSTRUMENTS);

typedef struct {
    const B65Song *song;
    const B65PackOptions *options;
    B65Packed *packed;
    GByteArray *out;
    guint tables[B65_PACKED_COUNT];

    /* What the song uses. */
    gboolean patterns[B65_SONG_MAX_PATTERNS];
    guint pattern_count, instrument_count, voices;
} Packer;

guint16 b65_note_frequency(guint note)
{
    const double hertz = 440 * exp2(((double)note - A4) / 12);
    return (guint16)MIN(lround(hertz * (1 << 24) / TUNING_HZ), G_MAXUINT16);
}

/* An otherwise unused last instrument can give it, in place of its attack and decay. */
guint b65_song_first_tempo(const B65Song *song)
{
    const B65Instrument *last = &song->instruments[B65_SONG_MAX_INSTRUMENTS];
    if (last->attack_decay >= 2 && last->pointers[B65_TABLE_WAVE] == 0)
        return CLAMP(last->attack_decay, FASTEST_TEMPO, G_MAXINT8);
    return TICKS_PER_ROW * song->settings.speed;
}

/* The row that a pointer leads to, through any jumps; 0 for none. */
static guint8 resolve(const B65Song *song, B65TableKind kind, guint8 row)
{
    const B65Table *table = &song->tables[kind];
    for (guint jumps = 0; row > 0 && row <= table->length && jumps <= table->length; jumps++) {
        if (kind == B65_TABLE_SPEED || table->left[row - 1] != B65_TABLE_JUMP)
            return row;
        row = table->right[row - 1];
    }
    return 0;
}

guint8 b65_packed_argument(const B65Song *song, guint command, guint8 argument)
{
    if (command == B65_COMMAND_NONE)
        return 0;
    if (command >= B65_COMMAND_WAVE_TABLE && command <= B65_COMMAND_FILTER_TABLE)
        return resolve(song, B65_TABLE_WAVE + command - B65_COMMAND_WAVE_TABLE, argument);
    if (command == B65_COMMAND_TEMPO)
        return (argument & ~ONE_VOICE) >= FASTEST_TEMPO ? (guint8)(argument - 1) : argument;
    if (command > B65_COMMAND_VIBRATO && command != B65_COMMAND_FUNKTEMPO)
        return argument;
    /* Just past the speed table's end is a row of zeros. */
    return (guint8)MIN(argument, song->tables[B65_TABLE_SPEED].length + 1);
}

/* What is used */

static void use_pattern(Packer *packer, guint number)
{
    const B65Pattern *pattern = &packer->song->patterns[number];
    packer->patterns[number] = TRUE;
    packer->pattern_count = MAX(packer->pattern_count, number + 1);
    for (guint row = 0; row < pattern->length; row++)
        packer->instrument_count = MAX(packer->instrument_count, pattern->rows[row].instrument);
}

static void survey(Packer *packer)
{
    const B65Song *song = packer->song;
    const gboolean all = packer->options->for_editor;
    packer->voices = all ? song->voices : 1;
    packer->instrument_count = all ? B65_SONG_MAX_INSTRUMENTS : 1;
    for (guint i = 0; all && i < song->pattern_count; i++)
        use_pattern(packer, i);
    for (guint i = 0; i < song->subtune_count * song->voices; i++) {
        const B65OrderList *order = &song->orders[i / song->voices][i % song->voices];
        for (const guint8 *entry = order->entries; entry < order->entries + order->length;
             entry++) {
            if (*entry >= B65_ORDER_REPEAT)
                continue;
            use_pattern(packer, *entry);
            if (!b65_pattern_is_empty(&song->patterns[*entry]))
                packer->voices = MAX(packer->voices, i % song->voices + 1);
        }
    }
}

/* Writing */

static guint here(const Packer *packer)
{
    return packer->options->address + packer->out->len;
}

static void put(Packer *packer, guint value)
{
    b65_write_u8(packer->out, value);
}

static void put_addresses(Packer *packer, B65PackedTable low, const guint *addresses, guint count)
{
    for (guint half = 0; half < 2; half++) {
        packer->tables[low + half] = here(packer);
        for (guint i = 0; i < count; i++)
            put(packer, addresses[i] >> 8 * half);
    }
}

static void put_settings(Packer *packer)
{
    packer->tables[B65_PACKED_SETTINGS] = here(packer);
    put(packer, b65_player_voice_offset(packer->voices - 1));
    put(packer, b65_song_first_tempo(packer->song) - 1);
    b65_write_be16(packer->out, packer->song->settings.hard_restart);

    guint frequencies[NOTES + 2] = {0};
    for (guint note = 0; note < NOTES; note++)
        frequencies[note] = b65_note_frequency(note);
    put_addresses(packer, B65_PACKED_FREQUENCY_LOW, frequencies, G_N_ELEMENTS(frequencies));
}

static B65Instrument packed_instrument(const B65Song *song, guint number)
{
    B65Instrument instrument = song->instruments[number];
    for (guint kind = 0; kind < B65_TABLE_COUNT; kind++)
        instrument.pointers[kind] = resolve(song, kind, instrument.pointers[kind]);
    if (instrument.vibrato_delay == 0)
        instrument.pointers[B65_TABLE_SPEED] = 0;
    else
        instrument.vibrato_delay--;
    /* With a timer of 0, as in an empty slot, the next row would be fetched too late. */
    if ((instrument.gate_timer & B65_GATE_TICKS) == 0)
        instrument.gate_timer |= 1;
    return instrument;
}

static void put_instruments(Packer *packer)
{
    for (guint table = B65_PACKED_INSTRUMENTS; table < B65_PACKED_TABLES; table++) {
        packer->tables[table] = here(packer);
        for (guint number = 1; number <= packer->instrument_count; number++) {
            const B65Instrument instrument = packed_instrument(packer->song, number);
            put(packer, ((const guint8 *)&instrument)[table - B65_PACKED_INSTRUMENTS]);
        }
    }
}

static guint8 packed_right(const B65Song *song, B65TableKind kind, guint row)
{
    const guint8 left = song->tables[kind].left[row], right = song->tables[kind].right[row];
    if (kind == B65_TABLE_SPEED)
        return left & 0x80 ? MIN(right, LAST_SHIFT) : right;
    if (left == B65_TABLE_JUMP)
        return resolve(song, kind, right);
    if (kind == B65_TABLE_WAVE && left >= B65_WAVE_COMMAND)
        return b65_packed_argument(song, left - B65_WAVE_COMMAND, right);
    return right;
}

/* A jump to 0 closes each table. The speed table has zeros on both sides instead. */
static void put_tables(Packer *packer)
{
    for (guint kind = 0; kind < B65_TABLE_COUNT; kind++) {
        const B65Table *table = &packer->song->tables[kind];
        for (guint side = 0; side < 2; side++) {
            if (kind == B65_TABLE_SPEED)
                put(packer, 0);
            packer->tables[B65_PACKED_TABLES + 2 * kind + side] = here(packer);
            for (guint row = 0; row < table->length; row++)
                put(packer, side ? packed_right(packer->song, kind, row) : table->left[row]);
            put(packer, side || kind == B65_TABLE_SPEED ? 0 : B65_TABLE_JUMP);
        }
    }
}

static gboolean has_pattern_from(const B65OrderList *order, guint from)
{
    while (from < order->length && order->entries[from] >= B65_ORDER_REPEAT)
        from++;
    return from < order->length;
}

/* A loop without a pattern would hang the player: it starts from the top, or plays pattern 0. */
static void put_orders(Packer *packer)
{
    const B65Song *song = packer->song;
    guint addresses[B65_SONG_MAX_SUBTUNES * B65_SONG_MAX_VOICES];
    const guint count = song->subtune_count * song->voices;
    for (guint i = 0; i < count; i++) {
        const B65OrderList *order = &song->orders[i / song->voices][i % song->voices];
        addresses[i] = here(packer);
        if (has_pattern_from(order, 0)) {
            g_byte_array_append(packer->out, order->entries, order->length);
        } else {
            put(packer, 0);
            use_pattern(packer, 0);
        }
        put(packer, B65_ORDER_END);
        put(packer, has_pattern_from(order, order->restart) ? order->restart : 0);
    }
    put_addresses(packer, B65_PACKED_ORDER_LOW, addresses, count);
}

static gboolean same_command(const B65Row *a, const B65Row *b)
{
    return a->command == b->command &&
           (a->command == B65_COMMAND_NONE || a->argument == b->argument);
}

static guint count_rests(const B65Pattern *pattern, guint first)
{
    const B65Row *rows = &pattern->rows[first];
    guint count = 1;
    while (rows[0].note == B65_NOTE_REST && first + count < pattern->length &&
           count < LONGEST_RESTS && rows[count].note == B65_NOTE_REST && !rows[count].instrument &&
           same_command(rows, &rows[count]))
        count++;
    return count;
}

static void put_pattern(Packer *packer, guint number)
{
    const B65Pattern *pattern = &packer->song->patterns[number];
    B65RowPlace *places = packer->packed->rows[number];
    guint instrument = 0;
    for (guint i = 0; i < pattern->length;) {
        const B65Row *row = &pattern->rows[i];
        places[i] = (B65RowPlace){(guint16)here(packer)};
        if (row->instrument && (row->instrument != instrument || packer->options->for_editor))
            put(packer, instrument = row->instrument);
        if (i == 0 || !same_command(row, row - 1)) {
            put(packer, row->command ? B65_PACKED_COMMAND + row->command : B65_PACKED_NO_COMMAND);
            if (row->command)
                put(packer, b65_packed_argument(packer->song, row->command, row->argument));
        }
        const guint count = count_rests(pattern, i);
        put(packer, count > 1 ? B65_PACKED_RESTS + count - 2 : row->note);
        for (guint passed = 1; passed < count; passed++)
            places[i + passed] = (B65RowPlace){(guint16)here(packer), (guint8)(count - passed)};
        i += count;
    }
    put(packer, B65_PACKED_END);
}

static void put_patterns(Packer *packer)
{
    guint addresses[B65_SONG_MAX_PATTERNS] = {0};
    for (guint number = 0; number < packer->pattern_count; number++) {
        addresses[number] = here(packer);
        if (packer->patterns[number])
            put_pattern(packer, number);
    }
    put_addresses(packer, B65_PACKED_PATTERN_LOW, addresses, packer->pattern_count);
}

B65Packed *b65_song_pack(const B65Song *song, const B65PackOptions *options, GError **error)
{
    g_autoptr(B65Player) player = b65_player_load(song->voices, error);
    if (!player)
        return NULL;
    g_autofree B65Packed *packed = g_new0(B65Packed, 1);
    g_autoptr(GByteArray) out = g_byte_array_new();
    Packer packer = {song, options, packed,
                     g_byte_array_set_size(out, (guint)b65_player_size(player))};
    survey(&packer);
    put_settings(&packer);
    put_orders(&packer);
    put_instruments(&packer);
    put_tables(&packer);
    put_patterns(&packer);

    const guint limit = options->address < IO_END ? IO_START : VECTORS;
    if (here(&packer) > limit) {
        b65_fail(error, _("the packed song has %u bytes, which at $%04X is %u too many"), out->len,
                 options->address, MIN(here(&packer) - limit, out->len));
        return NULL;
    }
    b65_player_relocate(player, options->address, options->zero_page, packer.tables, out->data);
    packed->address = options->address;
    packed->player_size = b65_player_size(player);
    packed->image = g_byte_array_free_to_bytes(g_steal_pointer(&out));
    return g_steal_pointer(&packed);
}

void b65_packed_free(B65Packed *packed)
{
    g_bytes_unref(packed->image);
    g_free(packed);
}
