#include "tracker/export.h"

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "formats/document-json.h"
#include "formats/songs/native.h"
#include "formats/songs/sng.h"
#include "formats/tunes/psid.h"
#include "host/paths.h"

#define USUAL_ADDRESS  0x1000
#define LOWEST_ADDRESS 0x0520 /* leaves a page for the driver of a .sid player */
#define DRIVER_PAGE    0x04
#define SECOND_SID     0xD420
#define BASIC_START    0x0801

/* The fields that end data/players/tracker/runner.s. */
#define CREDITS_SIZE 128
#define FIELDS_SIZE  (CREDITS_SIZE + 3)

B65Song *b65_song_read(GBytes *contents, GError **error)
{
    B65Reader reader = b65_reader(contents);
    const gboolean native =
        b65_reader_accept(&reader, "{") || b65_json_mentions(contents, "banco65");
    return native ? b65_native_song_read(contents, error) : b65_sng_read(contents, error);
}

GBytes *b65_song_write(const B65Song *song, const char *path, GPtrArray *warnings, GError **error)
{
    if (b65_file_has_extension(path, "b65"))
        return b65_native_song_write(song);
    if (!b65_file_has_extension(path, "sng")) {
        b65_fail_usage(error, _("a song converts to .sid, .prg, .bin, .sng or .b65"));
        return NULL;
    }
    if (!b65_song_has_usual_settings(song))
        g_ptr_array_add(warnings,
                        g_strdup(_("A .sng file cannot hold the song's speed, video standard, "
                                   "SID model and hard restart. A .b65 document can.")));
    return b65_sng_write(song);
}

guint b65_song_line_cycles(const B65Song *song)
{
    return song->settings.ntsc ? 65 : 63;
}

guint b65_song_call_cycles(const B65Song *song)
{
    return b65_song_line_cycles(song) * (song->settings.ntsc ? 263 : 312) / song->settings.speed;
}

guint b65_song_clock_hz(const B65Song *song)
{
    return song->settings.ntsc ? 1022727 : 985248;
}

/* Both calls switch BASIC out, since the song may lie under it. */
static GBytes *with_stub(const B65Song *song, const B65Packed *packed)
{
    const guint latch = b65_song_call_cycles(song) - 1;
    const guint init = packed->address + B65_PLAYER_INIT, play = packed->address + B65_PLAYER_PLAY;
    /* clang-format off */
    const guint8 stub[B65_SID_STUB_SIZE] = {
        0xA2, 0x36, 0x86, 0x01,                             /* LDX #$36; STX $01 */
        0x4C, (guint8)play, (guint8)(play >> 8),            /* JMP play */
        [B65_SID_STUB_SIZE / 4] =
        0xA2, 0x36, 0x86, 0x01,
        0xA2, (guint8)latch, 0x8E, 0x04, 0xDC,              /* timer A of CIA 1 */
        0xA2, (guint8)(latch >> 8), 0x8E, 0x05, 0xDC,
        0x4C, (guint8)init, (guint8)(init >> 8),
    };
    /* clang-format on */
    GByteArray *image = g_byte_array_append(g_byte_array_new(), stub, sizeof stub);
    g_byte_array_append(image, g_bytes_get_data(packed->image, NULL),
                        (guint)g_bytes_get_size(packed->image));
    return g_byte_array_free_to_bytes(image);
}

GBytes *b65_packed_to_sid(const B65Song *song, const B65Packed *packed, guint subtune)
{
    g_autofree char *title = b65_text_from_1252(song->title, sizeof song->title);
    g_autofree char *author = b65_text_from_1252(song->author, sizeof song->author);
    g_autofree char *released = b65_text_from_1252(song->copyright, sizeof song->copyright);
    g_autoptr(GBytes) image = with_stub(song, packed);
    const B65PsidModel model = song->settings.sid_8580 ? B65_PSID_MODEL_8580 : B65_PSID_MODEL_6581;
    const gboolean stereo = song->voices > B65_VOICES_PER_SID;
    const guint16 load = (guint16)(packed->address - B65_SID_STUB_SIZE);
    return b65_psid_serialise(&(B65Psid){
        .load = load,
        .play = load,
        .init = load + B65_SID_STUB_SIZE / 4,
        .songs = song->subtune_count,
        .first_song = subtune + 1,
        .speed = song->settings.speed > 1 ? G_MAXUINT32 : 0,
        .title = title,
        .author = author,
        .released = released,
        .video = song->settings.ntsc ? B65_PSID_VIDEO_NTSC : B65_PSID_VIDEO_PAL,
        .models = {model, stereo ? model : B65_PSID_MODEL_UNKNOWN},
        .addresses = {0, stereo ? SECOND_SID : 0},
        .free_page = DRIVER_PAGE,
        .free_pages = 1,
        .image = image,
    });
}

GBytes *b65_song_to_sid(const B65Song *song, guint subtune, GError **error)
{
    g_autoptr(B65Packed) packed =
        b65_song_pack(song, &(B65PackOptions){USUAL_ADDRESS, B65_USUAL_ZERO_PAGE}, NULL);
    if (!packed)
        packed = b65_song_pack(song, &(B65PackOptions){LOWEST_ADDRESS, B65_USUAL_ZERO_PAGE}, error);
    return packed ? b65_packed_to_sid(song, packed, subtune) : NULL;
}

/* In the set with small letters, and nothing that could be a control code. */
static void append_credit(GString *petscii, const char field[B65_SONG_TEXT_SIZE])
{
    g_autofree char *text = b65_text_from_1252(field, B65_SONG_TEXT_SIZE);
    g_autofree char *plain = g_str_to_ascii(text, "C");
    g_string_append(petscii, "\r\r    ");
    for (gsize i = 0; plain[i] && i < B65_SONG_TEXT_SIZE; i++) {
        const char letter = plain[i];
        g_string_append_c(petscii, g_ascii_isupper(letter)        ? (char)(letter | 0x80)
                                   : g_ascii_islower(letter)      ? g_ascii_toupper(letter)
                                   : letter < ' ' || letter > ']' ? ' '
                                   : letter == '"'                ? '\''
                                                                  : letter);
    }
}

static GBytes *with_load_address(guint address, GBytes *head, GBytes *image)
{
    GByteArray *out = g_byte_array_new();
    b65_write_u16(out, address);
    if (head)
        g_byte_array_append(out, g_bytes_get_data(head, NULL), (guint)g_bytes_get_size(head));
    g_byte_array_append(out, g_bytes_get_data(image, NULL), (guint)g_bytes_get_size(image));
    return g_byte_array_free_to_bytes(out);
}

GBytes *b65_song_to_program(const B65Song *song, guint subtune, GError **error)
{
    GBytes *runner = b65_data_read("players/tracker/runner.bin", error);
    if (!runner)
        return NULL;
    GByteArray *filled = g_bytes_unref_to_array(runner);
    g_autoptr(GString) credits =
        g_string_new("\x93\x0E\x05\r\r\r\r\r"); /* clear, small letters, white */
    append_credit(credits, song->title);
    append_credit(credits, song->author);
    append_credit(credits, song->copyright);
    g_byte_array_set_size(filled, MAX(filled->len, FIELDS_SIZE) - FIELDS_SIZE);
    for (gsize i = 0; i < CREDITS_SIZE; i++)
        b65_write_u8(filled, i < credits->len ? (guint8)credits->str[i] : 0);
    b65_write_u16(filled, b65_song_call_cycles(song) - 1);
    b65_write_u8(filled, subtune);

    const B65PackOptions options = {BASIC_START + filled->len, B65_USUAL_ZERO_PAGE};
    g_autoptr(GBytes) head = g_byte_array_free_to_bytes(filled);
    g_autoptr(B65Packed) packed = b65_song_pack(song, &options, error);
    return packed ? with_load_address(BASIC_START, head, packed->image) : NULL;
}

GBytes *b65_song_to_module(const B65Song *song, const B65PackOptions *options, const char *path,
                           GError **error)
{
    g_autoptr(B65Packed) packed = b65_song_pack(song, options, error);
    if (!packed)
        return NULL;
    return b65_file_has_extension(path, "bin")
               ? g_bytes_ref(packed->image)
               : with_load_address(packed->address, NULL, packed->image);
}
