#include "base/error.h"
#include "formats/file-type.h"
#include "formats/tunes/psid.h"

static gboolean describe_psid(const B65File *file, JsonObject *facts, GError **error)
{
    g_autoptr(B65Psid) psid = b65_psid_parse(file->contents, error);
    if (!psid)
        return FALSE;
    json_object_set_string_member(facts, "name", psid->title);
    json_object_set_string_member(facts, "author", psid->author);
    json_object_set_string_member(facts, "released", psid->released);
    json_object_set_string_member(facts, "kind", psid->real ? "RSID" : "PSID");
    json_object_set_int_member(facts, "version", psid->version);
    json_object_set_int_member(facts, "subtunes", psid->songs);
    json_object_set_int_member(facts, "first_subtune", psid->first_song);
    json_object_set_int_member(facts, "load", psid->load);
    json_object_set_int_member(facts, "init", psid->init);
    json_object_set_int_member(facts, "play", psid->play);
    json_object_set_int_member(facts, "sids", b65_psid_chip_count(psid));
    json_object_set_string_member(facts, "model", b65_psid_model_name(psid, 0));
    json_object_set_string_member(facts, "video", b65_psid_video_name(psid));
    return TRUE;
}

static const B65FileType types[] = {
    {"sid", N_("SID tune"), "sid psid rsid", B65_FILE_TUNE, b65_psid_has_signature, describe_psid},
    {"mus", N_("Compute! Sidplayer tune"), "mus", B65_FILE_TUNE, b65_psid_is_mus, describe_psid},
    {0},
};

const B65FileFamily b65_tune_files = {types};
