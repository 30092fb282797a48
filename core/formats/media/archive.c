#include "formats/media/archive.h"

#include <archive.h>
#include <archive_entry.h>

#include "base/error.h"
#include "base/file.h"
#include "base/reader.h"

#define MEMBER_LIMIT 65535 /* later ones are not looked at */

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

/* Best first. Among equals the first by name wins, which is side one of a game. */
static const char *const WANTED[] = {
    "d64", "crt", "prg p00 t64", "tap", "sid sng spd spm ctm b65 bas hex s19 ptp 64c a0",
};

static gboolean is_gzip(GBytes *contents)
{
    B65Reader reader = b65_reader(contents);
    return b65_reader_accept(&reader, "\x1F\x8B\x08");
}

gboolean b65_archive_has_signature(GBytes *contents)
{
    B65Reader reader = b65_reader(contents);
    return b65_reader_accept(&reader, "PK\3\4") || is_gzip(contents);
}

static gboolean fail_damaged(GError **error)
{
    return b65_fail(error, _("the archive is damaged, encrypted or cut short"));
}

static GBytes *read_member(Archive *archive, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    guint8 buffer[16384];
    for (la_ssize_t count; (count = archive_read_data(archive, buffer, sizeof buffer)) != 0;) {
        if (count < 0) {
            fail_damaged(error);
            return NULL;
        }
        if (g_byte_array_append(bytes, buffer, (guint)count)->len > B65_FILE_SIZE_LIMIT) {
            b65_fail(error, _("the file in the archive is too large"));
            return NULL;
        }
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

static Archive *open_archive(GBytes *contents)
{
    g_autoptr(Archive) archive = archive_read_new();
    if (is_gzip(contents)) {
        archive_read_append_filter(archive, ARCHIVE_FILTER_GZIP); /* one layer only */
        archive_read_support_format_raw(archive);
    } else {
        /* By its directory. Without one, each file would be unpacked just to find the next. */
        archive_read_support_format_zip_seekable(archive);
    }
    const int status = archive_read_open_memory(archive, g_bytes_get_data(contents, NULL),
                                                g_bytes_get_size(contents));
    return status == ARCHIVE_OK ? g_steal_pointer(&archive) : NULL;
}

/* The name of the next file, without its folders; NULL after the last. */
static char *next_name(Archive *archive, const B65File *file)
{
    struct archive_entry *entry = NULL;
    for (int status; archive && archive_file_count(archive) < MEMBER_LIMIT &&
                     (status = archive_read_next_header(archive, &entry)) >= ARCHIVE_WARN &&
                     status != ARCHIVE_EOF;) {
        if (is_gzip(file->contents)) {
            char *name = g_path_get_basename(file->path);
            if (b65_file_has_extension(name, "gz"))
                name[strlen(name) - strlen(".gz")] = '\0';
            return name;
        }
        const char *path = archive_entry_pathname(entry);
        if (archive_entry_filetype(entry) == AE_IFREG)
            return g_path_get_basename(path ? path : "unnamed");
    }
    return NULL;
}

static gsize rank_of(const char *name)
{
    gsize rank = 0;
    while (rank < G_N_ELEMENTS(WANTED) && !b65_file_has_extension(name, WANTED[rank]))
        rank++;
    return name[0] == '.' ? G_N_ELEMENTS(WANTED) + 1 : rank; /* macOS adds hidden twins */
}

static char *choose_member(const B65File *file)
{
    g_autoptr(Archive) archive = open_archive(file->contents);
    char *best = NULL;
    for (char *name; (name = next_name(archive, file)); g_free(name)) {
        if (!best || rank_of(name) < rank_of(best) ||
            (rank_of(name) == rank_of(best) && g_ascii_strcasecmp(name, best) < 0)) {
            g_free(best);
            best = g_strdup(name);
        }
    }
    return best;
}

static int compare_names(const void *a, const void *b)
{
    return g_ascii_strcasecmp(*(char *const *)a, *(char *const *)b);
}

GStrv b65_archive_members(const B65File *file, const char *extensions)
{
    g_autoptr(Archive) archive =
        b65_archive_has_signature(file->contents) ? open_archive(file->contents) : NULL;
    GPtrArray *names = g_ptr_array_new();
    for (char *name; (name = next_name(archive, file)); g_free(name)) {
        if (name[0] != '.' && b65_file_has_extension(name, extensions))
            g_ptr_array_add(names, g_strdup(name));
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

B65File *b65_archive_unpack(const B65File *file, const char *member, GError **error)
{
    if (!member && !b65_archive_has_signature(file->contents))
        return b65_file_new(file->path, file->contents);
    g_autofree char *wanted = member ? g_strdup(member) : choose_member(file);
    g_autoptr(Archive) archive = open_archive(file->contents);
    for (char *name; wanted && (name = next_name(archive, file));) {
        const gboolean found = g_str_equal(name, wanted);
        g_free(name);
        if (found) {
            g_autoptr(GBytes) contents = read_member(archive, error);
            g_autofree char *path = g_build_filename(file->path, wanted, NULL);
            return contents ? b65_file_new(path, contents) : NULL;
        }
    }
    if (member)
        b65_fail(error, _("the archive has no such file"));
    else
        fail_damaged(error);
    return NULL;
}
