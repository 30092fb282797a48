#include "formats/media/folder.h"

#include <glib/gstdio.h>

#include "base/error.h"
#include "base/file.h"
#include "base/reader.h"

#define SIGNATURE       "Banco65 folder 1"
#define EXTENSIONS      "prg seq usr rel p00 s00 u00 r00 txt"
#define MAX_FILE_SIZE   (16 << 20) /* 65535 blocks */
#define MAX_BLOCK_COUNT 65535

gboolean b65_folder_has_signature(GBytes *image)
{
    B65Reader reader = b65_reader(image);
    return b65_reader_accept(&reader, SIGNATURE);
}

static B65Name read_name(B65Reader *reader)
{
    const guint8 length = b65_read_u8(reader);
    const guint8 *text = b65_read_span(reader, length);
    return b65_name(text, text ? length : 0, -1);
}

static void write_counted(GByteArray *out, const void *bytes, gsize size)
{
    b65_write_u8(out, (guint)size);
    g_byte_array_append(out, bytes, (guint8)size);
}

B65Catalogue *b65_folder_catalogue(GBytes *image, GError **error)
{
    g_autoptr(B65Catalogue) catalogue = b65_catalogue_new(B65_MEDIUM_FOLDER);
    B65Reader reader = b65_reader(image);
    b65_reader_accept(&reader, SIGNATURE);
    catalogue->title = read_name(&reader);
    catalogue->blocks_free = MAX_BLOCK_COUNT;
    while (!reader.overrun && b65_reader_left(&reader)) {
        B65Entry entry = {.name = read_name(&reader)};
        entry.type = b65_read_u8(&reader);
        entry.record_size = b65_read_u8(&reader);
        entry.changed = b65_read_u8(&reader);
        const guint8 host_length = b65_read_u8(&reader);
        const char *host_name = (const char *)b65_read_span(&reader, host_length);
        const guint32 size = b65_read_u32(&reader);
        b65_read_span(&reader, size);
        if (reader.overrun)
            break;
        entry.host_name = host_length ? g_strndup(host_name, host_length) : NULL;
        entry.data = g_bytes_new_from_bytes(image, reader.position - size, size);
        b65_catalogue_add(catalogue, entry);
    }
    return b65_reader_check(&reader, error) ? g_steal_pointer(&catalogue) : NULL;
}

GBytes *b65_folder_pack(const B65Catalogue *catalogue)
{
    GByteArray *out = g_byte_array_new();
    g_byte_array_append(out, (const guint8 *)SIGNATURE, strlen(SIGNATURE));
    write_counted(out, catalogue->title.text, catalogue->title.length);
    for (guint i = 0; i < catalogue->entries->len; i++) {
        const B65Entry *entry = b65_catalogue_entry(catalogue, i);
        const char *host_name = entry->host_name ? entry->host_name : "";
        const guint size = (guint)g_bytes_get_size(entry->data);
        write_counted(out, entry->name.text, entry->name.length);
        b65_write_u8(out, entry->type);
        b65_write_u8(out, entry->record_size);
        b65_write_u8(out, entry->changed != FALSE);
        write_counted(out, host_name, strlen(host_name));
        b65_write_u32(out, size);
        g_byte_array_append(out, g_bytes_get_data(entry->data, NULL), size);
    }
    return g_byte_array_free_to_bytes(out);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* A link could lead out of the folder. */
static gboolean is_for_the_drive(const char *path)
{
    GStatBuf facts;
    return b65_file_has_extension(path, EXTENSIONS) && g_lstat(path, &facts) == 0 &&
           S_ISREG(facts.st_mode) && facts.st_size <= MAX_FILE_SIZE;
}

GBytes *b65_folder_read(const char *path, GError **error)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, error);
    if (!folder)
        return NULL;
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; (name = g_dir_read_name(folder));) {
        g_autofree char *file = g_build_filename(path, name, NULL);
        if (name[0] != '.' && is_for_the_drive(file))
            g_ptr_array_add(paths, g_steal_pointer(&file));
    }
    g_ptr_array_sort(paths, compare_names);

    g_autoptr(B65Catalogue) catalogue = b65_catalogue_new(B65_MEDIUM_FOLDER);
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    g_auto(B65Entry) label = b65_entry_from_file(path, nothing);
    catalogue->title = label.name;
    gsize total = 0;
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(GBytes) contents = b65_file_read(paths->pdata[i], error);
        if (!contents)
            return NULL;
        total += g_bytes_get_size(contents);
        if (total > B65_FILE_SIZE_LIMIT) {
            b65_fail(error, _("its files are too large for a drive"));
            b65_blame(error, path);
            return NULL;
        }
        B65Entry entry = b65_entry_from_file(paths->pdata[i], contents);
        entry.host_name = g_path_get_basename(paths->pdata[i]);
        b65_catalogue_add(catalogue, entry);
    }
    return b65_folder_pack(catalogue);
}

/* A stored name may come from a snapshot, so it is distrusted. */
static gboolean is_plain_name(const char *name)
{
    return name && name[0] != '.' && !strchr(name, '/') && b65_file_has_extension(name, EXTENSIONS);
}

static gboolean write_entry(const char *folder, const B65Entry *entry, GError **error)
{
    g_autofree char *made_name = b65_entry_host_name(entry);
    const char *name = is_plain_name(entry->host_name) ? entry->host_name : made_name;
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
        b65_fail(error, _("it is a link, which is not written through"));
        return b65_blame(error, path);
    }
    g_autoptr(GBytes) old = b65_file_read(path, NULL);
    if (!old)
        return b65_file_write(path, entry->data, error);
    g_auto(B65Entry) stored = b65_entry_from_file(path, old);
    if (g_bytes_equal(stored.data, entry->data))
        return TRUE;

    /* A P00 keeps its header. */
    g_autoptr(GByteArray) contents = g_byte_array_new();
    g_byte_array_append(contents, g_bytes_get_data(old, NULL),
                        (guint)(g_bytes_get_size(old) - g_bytes_get_size(stored.data)));
    g_byte_array_append(contents, g_bytes_get_data(entry->data, NULL),
                        (guint)g_bytes_get_size(entry->data));
    g_autoptr(GBytes) bytes = g_bytes_new_static(contents->data, contents->len);
    return b65_file_write(path, bytes, error);
}

gboolean b65_folder_write(const char *path, GBytes *image, GError **error)
{
    g_autoptr(B65Catalogue) catalogue = b65_folder_catalogue(image, error);
    if (!catalogue)
        return b65_blame(error, path);
    for (guint i = 0; i < catalogue->entries->len; i++) {
        const B65Entry *entry = b65_catalogue_entry(catalogue, i);
        if (entry->changed && !write_entry(path, entry, error))
            return FALSE;
    }
    return TRUE;
}
