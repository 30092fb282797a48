#include "formats/songs/native.h"

#include "base/error.h"
#include "formats/document-json.h"
#include "formats/songs/sng.h"

#define KIND    "song"
#define VERSION 1

gboolean b65_native_holds_song(GBytes *contents)
{
    return b65_json_has_kind(contents, KIND);
}

B65Song *b65_native_song_read(GBytes *contents, GError **error)
{
    g_autoptr(JsonObject) document = b65_json_parse(contents, error);
    const char *kind = document ? b65_json_envelope_kind(document, VERSION, error) : NULL;
    if (!kind)
        return NULL;
    const char *encoded = b65_json_string(document, "sng");
    if (!g_str_equal(kind, KIND) || !encoded) {
        b65_fail(error, _("this document holds no song"));
        return NULL;
    }
    gsize size = 0;
    guint8 *data = g_base64_decode(encoded, &size);
    g_autoptr(GBytes) sng = g_bytes_new_take(data, size);
    B65Song *song = b65_sng_read(sng, error);
    if (!song)
        return NULL;
    B65SongSettings *settings = &song->settings;
    settings->speed = (guint8)MAX(b65_json_number(document, "speed", B65_SONG_MAX_SPEED, 1), 1);
    settings->ntsc = g_strcmp0(b65_json_string(document, "video"), "ntsc") == 0;
    settings->sid_8580 = g_strcmp0(b65_json_string(document, "sid"), "8580") == 0;
    settings->hard_restart =
        (guint16)b65_json_number(document, "hard_restart", G_MAXUINT16, B65_DEFAULT_HARD_RESTART);
    return song;
}

GBytes *b65_native_song_write(const B65Song *song)
{
    g_autoptr(GBytes) sng = b65_sng_write(song);
    g_autofree char *encoded = g_base64_encode(g_bytes_get_data(sng, NULL), g_bytes_get_size(sng));
    g_autoptr(JsonObject) document = b65_json_envelope_new(KIND, VERSION);
    json_object_set_int_member(document, "speed", song->settings.speed);
    json_object_set_string_member(document, "video", song->settings.ntsc ? "ntsc" : "pal");
    json_object_set_string_member(document, "sid", song->settings.sid_8580 ? "8580" : "6581");
    json_object_set_int_member(document, "hard_restart", song->settings.hard_restart);
    json_object_set_string_member(document, "sng", encoded);
    return b65_json_to_bytes(document, TRUE);
}
