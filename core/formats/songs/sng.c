#include "formats/songs/sng.h"

#include "base/error.h"

#define SIGNATURE           "GTS"
#define END_ROW             0xFF
#define SET_PULSE           0x80
#define OLD_NO_HARD_RESTART 0x80 /* in the first wave */

G_STATIC_ASSERT(sizeof(B65Instrument) == 25 && sizeof(B65Row) == 4);

gboolean b65_sng_has_signature(GBytes *contents)
{
    B65Reader reader = b65_reader(contents);
    if (!b65_reader_accept(&reader, SIGNATURE))
        return FALSE;
    const guint8 version = b65_read_u8(&reader);
    return version == '!' || g_ascii_isdigit(version);
}

/* Older versions */

/* Before version 3 there was no speed table, and its values stood where its pointers now do. */
static guint8 speed_row(B65Table *speeds, guint left, guint right)
{
    for (guint row = 0; row < speeds->length; row++) {
        if (speeds->left[row] == left && speeds->right[row] == right)
            return (guint8)(row + 1);
    }
    if (speeds->length == B65_SONG_MAX_TABLE_ROWS)
        return 0;
    speeds->left[speeds->length] = (guint8)left;
    speeds->right[speeds->length] = (guint8)right;
    return ++speeds->length;
}

static guint8 update_argument(B65Table *speeds, guint command, guint value)
{
    if (value == 0)
        return 0;
    if (command >= B65_COMMAND_SLIDE_UP && command <= B65_COMMAND_SLIDE_TO_NOTE)
        return speed_row(speeds, 4 * value >> 8, 4 * value & 0xFF);
    if (command == B65_COMMAND_VIBRATO)
        return speed_row(speeds, value >> 4 & 7, (value & 0x0F) << 4 | (value & 0x80) >> 4);
    return command == B65_COMMAND_FUNKTEMPO ? speed_row(speeds, value >> 4, value & 0x0F)
                                            : (guint8)value;
}

void b65_goat_update_instrument(B65Instrument *instrument, B65Table *speeds, guint version)
{
    if (version < 3) {
        const guint8 delay = instrument->pointers[B65_TABLE_SPEED];
        instrument->pointers[B65_TABLE_SPEED] =
            update_argument(speeds, B65_COMMAND_VIBRATO, instrument->vibrato_delay);
        instrument->vibrato_delay = delay;
    }
    if (version < 5) {
        instrument->gate_timer |= instrument->first_wave & OLD_NO_HARD_RESTART;
        instrument->first_wave &= (guint8)~OLD_NO_HARD_RESTART;
        instrument->gate_timer |= instrument->first_wave ? 0 : B65_GATE_LEGATO;
    }
}

void b65_goat_read_tables(B65Reader *reader, B65Table tables[B65_TABLE_COUNT], guint version)
{
    for (guint kind = 0; kind < (version < 3 ? B65_TABLE_SPEED : B65_TABLE_COUNT); kind++) {
        B65Table *table = &tables[kind];
        table->length = b65_read_u8(reader);
        b65_read_into(reader, table->left, table->length);
        b65_read_into(reader, table->right, table->length);
    }
    B65Table *pulses = &tables[B65_TABLE_PULSE];
    for (guint row = 0; version < 4 && row < pulses->length; row++) {
        if (pulses->left[row] < SET_PULSE)
            pulses->right[row] = (guint8)CLAMP(2 * (gint8)pulses->right[row], G_MININT8, G_MAXINT8);
    }
}

/* Reading */

static gboolean read_orders(B65Reader *reader, B65Song *song, GError **error)
{
    memset(song->orders, 0, sizeof song->orders);
    for (guint i = 0; i < song->subtune_count * song->voices; i++) {
        B65OrderList *order = &song->orders[i / song->voices][i % song->voices];
        const guint8 size = b65_read_u8(reader);
        order->length = size ? (guint8)(size - 1) : 0;
        b65_read_into(reader, order->entries, order->length);
        const guint8 end = b65_read_u8(reader);
        order->restart = b65_read_u8(reader);
        if (!reader->overrun &&
            (end != B65_ORDER_END || memchr(order->entries, end, order->length)))
            return b65_fail(error, _("an order list of subtune %u is damaged"),
                            i / song->voices + 1);
    }
    return TRUE;
}

static gboolean read_pattern(B65Reader *reader, B65Song *song, guint number, guint version,
                             GError **error)
{
    B65Pattern *pattern = &song->patterns[number];
    const guint stored = b65_read_u8(reader);
    pattern->length = 0;
    for (guint i = 0, ended = FALSE; i < stored; i++) {
        B65Row row = {0};
        b65_read_into(reader, &row, sizeof row);
        ended |= row.note == END_ROW || reader->overrun;
        if (ended)
            continue;
        if (i == B65_SONG_MAX_ROWS || row.note < B65_NOTE_FIRST || row.note > B65_NOTE_KEY_ON ||
            row.instrument > B65_SONG_MAX_INSTRUMENTS || row.command > B65_COMMAND_TEMPO)
            return b65_fail(error, _("row %u of pattern %02X is damaged"), i, number);
        if (version < 3)
            row.argument =
                update_argument(&song->tables[B65_TABLE_SPEED], row.command, row.argument);
        pattern->rows[pattern->length++] = row;
    }
    pattern->length = MAX(pattern->length, 1);
    return TRUE;
}

static gboolean read_song(B65Reader *reader, B65Song *song, guint version, GError **error)
{
    b65_read_into(reader, song->title, sizeof song->title);
    b65_read_into(reader, song->author, sizeof song->author);
    b65_read_into(reader, song->copyright, sizeof song->copyright);
    song->subtune_count = b65_read_u8(reader);
    if (song->subtune_count > B65_SONG_MAX_SUBTUNES)
        return b65_fail(error,
                        _("the song is damaged: it claims more subtunes than a song can hold"));
    if (!read_orders(reader, song, error))
        return FALSE;
    song->instrument_count = b65_read_u8(reader);
    if (song->instrument_count > B65_SONG_MAX_INSTRUMENTS)
        return b65_fail(error,
                        _("the song is damaged: it claims more instruments than a song can hold"));
    b65_read_into(reader, &song->instruments[1], song->instrument_count * sizeof(B65Instrument));
    b65_goat_read_tables(reader, song->tables, version);
    for (guint i = 1; i <= song->instrument_count; i++)
        b65_goat_update_instrument(&song->instruments[i], &song->tables[B65_TABLE_SPEED], version);
    song->pattern_count = b65_read_u8(reader);
    if (song->pattern_count > B65_SONG_MAX_PATTERNS)
        return b65_fail(error,
                        _("the song is damaged: it claims more patterns than a song can hold"));
    for (guint i = 0; i < song->pattern_count; i++) {
        if (!read_pattern(reader, song, i, version, error))
            return FALSE;
    }
    return b65_reader_check(reader, error) &&
           (song->subtune_count > 0 || b65_fail(error, _("the song has no subtune")));
}

static B65Song *read_with_voices(B65Reader reader, guint version, guint8 voices, gsize *left,
                                 GError **error)
{
    g_autofree B65Song *song = b65_song_new();
    song->voices = voices;
    if (!read_song(&reader, song, version, error))
        return NULL;
    *left = b65_reader_left(&reader);
    song->trailer_size = (guint16)MIN(*left, sizeof song->trailer);
    b65_read_into(&reader, song->trailer, song->trailer_size);
    return g_steal_pointer(&song);
}

/* Nothing says how many voices there are. The right count leaves the fewest bytes over. */
B65Song *b65_sng_read(GBytes *contents, GError **error)
{
    B65Reader reader = b65_reader(contents);
    if (!b65_reader_accept(&reader, SIGNATURE)) {
        b65_fail(error, _("this is not a GoatTracker song"));
        return NULL;
    }
    const guint version = (guint)b65_read_u8(&reader) - '0';
    if (version < 2 || version > B65_GOAT_VERSION) {
        b65_fail(error, _("only the songs of GoatTracker 2 can be read"));
        return NULL;
    }
    gsize mono_left = 0, stereo_left = 0;
    g_autofree B65Song *stereo =
        read_with_voices(reader, version, B65_SONG_MAX_VOICES, &stereo_left, NULL);
    g_autofree B65Song *mono =
        read_with_voices(reader, version, B65_VOICES_PER_SID, &mono_left, stereo ? NULL : error);
    return stereo && (!mono || stereo_left < mono_left) ? g_steal_pointer(&stereo)
                                                        : g_steal_pointer(&mono);
}

/* Writing */

static void append(GByteArray *out, const void *data, gsize size)
{
    g_byte_array_append(out, data, (guint)size);
}

void b65_goat_write_tables(GByteArray *out, const B65Table tables[B65_TABLE_COUNT])
{
    for (const B65Table *table = tables; table < tables + B65_TABLE_COUNT; table++) {
        b65_write_u8(out, table->length);
        append(out, table->left, table->length);
        append(out, table->right, table->length);
    }
}

GBytes *b65_sng_write(const B65Song *song)
{
    GByteArray *out = g_byte_array_new();
    append(out, SIGNATURE, strlen(SIGNATURE));
    b65_write_u8(out, '0' + B65_GOAT_VERSION);
    append(out, song->title, sizeof song->title);
    append(out, song->author, sizeof song->author);
    append(out, song->copyright, sizeof song->copyright);
    b65_write_u8(out, song->subtune_count);
    for (guint i = 0; i < song->subtune_count * song->voices; i++) {
        const B65OrderList *order = &song->orders[i / song->voices][i % song->voices];
        b65_write_u8(out, order->length + 1u);
        append(out, order->entries, order->length);
        b65_write_u8(out, B65_ORDER_END);
        b65_write_u8(out, order->restart);
    }
    b65_write_u8(out, song->instrument_count);
    append(out, &song->instruments[1], song->instrument_count * sizeof(B65Instrument));
    b65_goat_write_tables(out, song->tables);
    b65_write_u8(out, song->pattern_count);
    for (const B65Pattern *pattern = song->patterns; pattern < song->patterns + song->pattern_count;
         pattern++) {
        b65_write_u8(out, pattern->length + 1u);
        append(out, pattern->rows, pattern->length * sizeof(B65Row));
        append(out, &(B65Row){END_ROW}, sizeof(B65Row));
    }
    append(out, song->trailer, song->trailer_size);
    return g_byte_array_free_to_bytes(out);
}
