#include "formats/tunes/psid.h"

#include "base/error.h"
#include "base/reader.h"
#include "base/text.h"

enum {
    LAST_VERSION = 4,
    HEADER_SIZE_V1 = 0x76,
    HEADER_SIZE = 0x7c,
    MAGIC_SIZE = 4,
    TEXT_SIZE = 32,
    SPEED_BITS = 32,
    MEMORY_SIZE = 0x10000,

    FLAG_MUS = 0x01,
    FLAG_BASIC_OR_PLAYSID = 0x02,
    VIDEO_SHIFT = 2,
    MODEL_SHIFT = 4,
    CHOICE_BITS = 2,
    CHOICE_MASK = 3,

    IO_START = 0xd000,
    ADDRESS_UNIT = 16,
    FIRST_SID = 0xd400,
    SID_SIZE = 0x20,
    COLOUR_RAM = 0xd800,
    EXPANSION_IO = 0xde00,
    IO_END = 0xe000,
};

gboolean b65_psid_has_signature(GBytes *contents)
{
    B65Reader reader = b65_reader(contents);
    return b65_reader_accept(&reader, "PSID") || b65_reader_accept(&reader, "RSID");
}

/* After a load address come the lengths of three voices, each of which ends with a HALT. */
gboolean b65_psid_is_mus(GBytes *contents)
{
    const guint16 halt = 0x014f;
    B65Reader reader = b65_reader(contents);
    b65_read_u16(&reader);
    gsize lengths[3];
    for (gsize voice = 0; voice < G_N_ELEMENTS(lengths); voice++)
        lengths[voice] = b65_read_u16(&reader);
    for (gsize voice = 0; voice < G_N_ELEMENTS(lengths); voice++) {
        if (lengths[voice] < sizeof halt)
            return FALSE;
        b65_read_span(&reader, lengths[voice] - sizeof halt);
        if (b65_read_be16(&reader) != halt)
            return FALSE;
    }
    return !reader.overrun;
}

static gboolean refuse_mus(GError **error)
{
    return b65_fail(error, _("this is a Compute! Sidplayer (MUS) tune, which holds no player of "
                             "its own and cannot be played"));
}

static char *read_text(B65Reader *reader)
{
    guint8 field[TEXT_SIZE] = {0};
    b65_read_into(reader, field, sizeof field);
    return g_strstrip(b65_text_from_1252(field, sizeof field));
}

/* A place where no SID can be means that there is none. */
static guint16 extra_address(guint8 code)
{
    const guint address = IO_START + (guint)code * ADDRESS_UNIT;
    const gboolean free = (address > FIRST_SID && address < COLOUR_RAM) ||
                          (address >= EXPANSION_IO && address < IO_END);
    return free && address % SID_SIZE == 0 ? (guint16)address : 0;
}

static gboolean read_extension(B65Psid *psid, B65Reader *reader, GError **error)
{
    const guint flags = b65_read_be16(reader);
    psid->basic = psid->real && flags & FLAG_BASIC_OR_PLAYSID;
    psid->playsid = !psid->real && flags & FLAG_BASIC_OR_PLAYSID;
    psid->video = flags >> VIDEO_SHIFT & CHOICE_MASK;
    psid->free_page = b65_read_u8(reader);
    psid->free_pages = b65_read_u8(reader);

    /* Version 3 added the second SID, and version 4 the third. */
    psid->models[0] = flags >> MODEL_SHIFT & CHOICE_MASK;
    for (guint chip = 1; chip < psid->version - 1 && psid->addresses[chip - 1]; chip++) {
        const guint16 address = extra_address(b65_read_u8(reader));
        psid->addresses[chip] = address == psid->addresses[chip - 1] ? 0 : address;
        psid->models[chip] = flags >> (MODEL_SHIFT + chip * CHOICE_BITS) & CHOICE_MASK;
    }
    return !(flags & FLAG_MUS) || refuse_mus(error);
}

static gboolean read_image(B65Psid *psid, GBytes *contents, gsize offset, GError **error)
{
    if (offset < HEADER_SIZE_V1)
        return b65_fail(error, _("the tune's data is said to begin inside its header"));
    B65Reader reader = b65_reader(contents);
    b65_read_span(&reader, offset);
    if (!psid->load)
        psid->load = b65_read_u16(&reader);
    if (!b65_reader_check(&reader, error))
        return FALSE;

    const gsize size = b65_reader_left(&reader);
    if (!size)
        return b65_fail(error, _("the file holds a header but no tune"));
    if (psid->load + size > MEMORY_SIZE)
        return b65_fail(error, _("the tune runs past the end of the C64's memory"));
    psid->image = g_bytes_new_from_bytes(contents, reader.position, size);
    if (!psid->init && !psid->basic)
        psid->init = psid->load;
    return TRUE;
}

static gboolean read_psid(B65Psid *psid, GBytes *contents, GError **error)
{
    B65Reader reader = b65_reader(contents);
    psid->real = b65_reader_accept(&reader, "RSID");
    if (!psid->real && !b65_reader_accept(&reader, "PSID")) {
        return b65_psid_is_mus(contents) ? refuse_mus(error)
                                         : b65_fail(error, _("this is not a PSID or RSID tune"));
    }

    psid->version = b65_read_be16(&reader);
    const gsize offset = b65_read_be16(&reader);
    psid->load = b65_read_be16(&reader);
    psid->init = b65_read_be16(&reader);
    psid->play = b65_read_be16(&reader);
    const guint songs = b65_read_be16(&reader);
    const guint first_song = b65_read_be16(&reader);
    psid->speed = b65_read_be32(&reader);
    psid->title = read_text(&reader);
    psid->author = read_text(&reader);
    psid->released = read_text(&reader);
    if (!b65_reader_check(&reader, error))
        return FALSE;
    if (psid->version < 1 || psid->version > LAST_VERSION)
        return b65_fail(error, _("version %u of the SID format is not known"), psid->version);

    psid->songs = CLAMP(songs, 1, B65_PSID_MAX_SONGS);
    psid->first_song = first_song >= 1 && first_song <= psid->songs ? first_song : 1;
    psid->addresses[0] = FIRST_SID;
    if (psid->real)
        psid->play = 0;
    return (psid->version == 1 || read_extension(psid, &reader, error)) &&
           read_image(psid, contents, offset, error);
}

B65Psid *b65_psid_parse(GBytes *contents, GError **error)
{
    g_autoptr(B65Psid) psid = g_new0(B65Psid, 1);
    return read_psid(psid, contents, error) ? g_steal_pointer(&psid) : NULL;
}

void b65_psid_free(B65Psid *psid)
{
    g_free(psid->title);
    g_free(psid->author);
    g_free(psid->released);
    g_bytes_unref(psid->image);
    g_free(psid);
}

static void write_text(GByteArray *out, const char *text)
{
    guint8 field[TEXT_SIZE];
    b65_text_to_1252(text ? text : "", field, sizeof field);
    g_byte_array_append(out, field, sizeof field);
}

GBytes *b65_psid_serialise(const B65Psid *psid)
{
    const guint chips = b65_psid_chip_count(psid);
    guint flags = psid->video << VIDEO_SHIFT;
    if (psid->basic || psid->playsid)
        flags |= FLAG_BASIC_OR_PLAYSID;
    for (guint chip = 0; chip < chips; chip++)
        flags |= psid->models[chip] << (MODEL_SHIFT + chip * CHOICE_BITS);

    GByteArray *out = g_byte_array_new();
    g_byte_array_append(out, (const guint8 *)(psid->real ? "RSID" : "PSID"), MAGIC_SIZE);
    b65_write_be16(out, chips + 1);
    b65_write_be16(out, HEADER_SIZE);
    b65_write_be16(out, 0); /* the load address comes before the image */
    b65_write_be16(out, psid->init);
    b65_write_be16(out, psid->play);
    b65_write_be16(out, psid->songs);
    b65_write_be16(out, psid->first_song);
    b65_write_be32(out, psid->speed);
    write_text(out, psid->title);
    write_text(out, psid->author);
    write_text(out, psid->released);
    b65_write_be16(out, flags);
    b65_write_u8(out, psid->free_page);
    b65_write_u8(out, psid->free_pages);
    for (guint chip = 1; chip < B65_PSID_MAX_CHIPS; chip++)
        b65_write_u8(out,
                     chip < chips ? (psid->addresses[chip] - (guint)IO_START) / ADDRESS_UNIT : 0);
    b65_write_u16(out, psid->load);
    g_byte_array_append(out, g_bytes_get_data(psid->image, NULL),
                        (guint)g_bytes_get_size(psid->image));
    return g_byte_array_free_to_bytes(out);
}

gboolean b65_psid_uses_timer(const B65Psid *psid, guint song)
{
    const gboolean wraps = psid->version == 1 || psid->playsid;
    const guint bit = wraps ? (song - 1) % SPEED_BITS : MIN(song - 1, SPEED_BITS - 1);
    return psid->real || psid->speed >> bit & 1;
}

guint b65_psid_chip_count(const B65Psid *psid)
{
    guint count = 1;
    while (count < B65_PSID_MAX_CHIPS && psid->addresses[count])
        count++;
    return count;
}

const char *b65_psid_model_name(const B65Psid *psid, guint chip)
{
    B65PsidModel model = psid->models[chip];
    if (model == B65_PSID_MODEL_UNKNOWN || model == B65_PSID_MODEL_EITHER)
        model = psid->models[0];
    return model == B65_PSID_MODEL_8580 ? "8580" : "6581";
}

const char *b65_psid_video_name(const B65Psid *psid)
{
    return psid->video == B65_PSID_VIDEO_NTSC ? "ntsc" : "pal";
}
