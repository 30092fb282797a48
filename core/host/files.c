#include "host/files.h"

#include "base/error.h"
#include "base/file.h"
#include "formats/media/archive.h"

const B65FileFamily *const b65_file_families[] = {
    &b65_snapshot_files, &b65_tune_files,   &b65_song_files,
    &b65_graphics_files, &b65_media_files,  &b65_program_files,
    &b65_basic_files,    &b65_record_files, NULL,
};

B65File *b65_file_open(const char *path, GError **error)
{
    g_autofree char *parent = g_path_get_dirname(path), *member = g_path_get_basename(path);
    const gboolean is_member = g_file_test(parent, G_FILE_TEST_IS_REGULAR);
    g_autoptr(GBytes) contents = b65_file_read(is_member ? parent : path, error);
    if (!contents)
        return NULL;
    g_autoptr(B65File) file = b65_file_new(is_member ? parent : path, contents);
    B65File *unpacked = b65_archive_unpack(file, is_member ? member : NULL, error);
    if (!unpacked)
        b65_blame(error, path);
    return unpacked;
}

static gboolean has_signature(const B65FileType *type, const B65File *file)
{
    return type->has_signature && type->has_signature(file->contents);
}

static gboolean has_extension(const B65FileType *type, const B65File *file)
{
    return b65_file_has_extension(file->path, type->extensions);
}

static const B65FileType *find_type(gboolean (*matches)(const B65FileType *, const B65File *),
                                    const B65File *file)
{
    for (const B65FileFamily *const *family = b65_file_families; *family; family++) {
        for (const B65FileType *type = (*family)->types; type->id; type++) {
            if (matches(type, file))
                return type;
        }
    }
    return NULL;
}

const B65FileType *b65_file_identify(const B65File *file, GError **error)
{
    const gboolean empty = g_bytes_get_size(file->contents) == 0;
    const B65FileType *type = empty ? NULL : find_type(has_signature, file);
    if (!type && !empty)
        type = find_type(has_extension, file);
    if (!type) {
        b65_fail(error, empty ? _("the file is empty") : _("this kind of file is not known"));
        b65_blame(error, file->path);
    }
    return type;
}

JsonObject *b65_file_describe(const B65File *file, GError **error)
{
    const B65FileType *type = b65_file_identify(file, error);
    if (!type)
        return NULL;
    g_autoptr(JsonObject) facts = json_object_new();
    json_object_set_string_member(facts, "format", type->id);
    if (type->describe && !type->describe(file, facts, error)) {
        b65_blame(error, file->path);
        return NULL;
    }
    return g_steal_pointer(&facts);
}
