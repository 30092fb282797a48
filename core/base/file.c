#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"

static gboolean fail_with_errno(GError **error, const char *path)
{
    const int cause = errno;
    g_set_error_literal(error, G_FILE_ERROR, (int)g_file_error_from_errno(cause),
                        g_strerror(cause));
    return b65_blame(error, path);
}

static GBytes *read_all(int descriptor, const char *path, GError **error)
{
    g_autoptr(GByteArray) contents = g_byte_array_sized_new(1);
    guint8 block[65536];
    ssize_t count = 0;
    while ((count = TEMP_FAILURE_RETRY(read(descriptor, block, sizeof block))) > 0) {
        if (contents->len + (gsize)count > B65_FILE_SIZE_LIMIT) {
            b65_fail(error, _("the file is larger than the limit of %u MB"),
                     (guint)(B65_FILE_SIZE_LIMIT >> 20));
            b65_blame(error, path);
            return NULL;
        }
        g_byte_array_append(contents, block, (guint)count);
    }
    if (count < 0) {
        fail_with_errno(error, path);
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&contents));
}

GBytes *b65_file_read(const char *path, GError **error)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        fail_with_errno(error, path);
        return NULL;
    }
    GBytes *contents = read_all(descriptor, path, error);
    close(descriptor);
    return contents;
}

/* Writes, flushes and closes. On failure errno holds the first cause. */
static gboolean write_and_close(int descriptor, GBytes *contents)
{
    gsize left = 0;
    const guint8 *data = g_bytes_get_data(contents, &left);
    ssize_t count = 0;
    while (left > 0 && (count = TEMP_FAILURE_RETRY(write(descriptor, data, left))) > 0) {
        data += count;
        left -= (gsize)count;
    }
    if (left > 0 || (fsync(descriptor) != 0 && errno != EINVAL)) {
        const int cause = errno;
        close(descriptor);
        errno = cause;
        return FALSE;
    }
    return close(descriptor) == 0;
}

gboolean b65_file_write(const char *path, GBytes *contents, GError **error)
{
    struct stat old;
    const gboolean exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) { /* a pipe or a device must not be replaced */
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return (descriptor >= 0 && write_and_close(descriptor, contents)) ||
               fail_with_errno(error, path);
    }
    if (exists && access(path, W_OK) != 0)
        return fail_with_errno(error, path);

    g_autofree char *resolved = realpath(path, NULL); /* write through a symbolic link */
    const char *target = resolved ? resolved : path;
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *temporary = g_build_filename(folder, ".banco65-XXXXXX", NULL);
    const int mode = exists ? (int)(old.st_mode & 0777) : 0666;
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, mode);
    if (descriptor < 0)
        return fail_with_errno(error, path);
    if (write_and_close(descriptor, contents) && rename(temporary, target) == 0)
        return TRUE;
    fail_with_errno(error, path);
    unlink(temporary);
    return FALSE;
}

char *b65_file_stem(const char *path)
{
    const char *dot = strrchr(path, '.');
    if (!dot || dot == path || dot[-1] == G_DIR_SEPARATOR || strchr(dot, G_DIR_SEPARATOR))
        return g_strdup(path);
    return g_strndup(path, (gsize)(dot - path));
}

gboolean b65_file_has_extension(const char *path, const char *extensions)
{
    const char *dot = strrchr(path, '.');
    g_auto(GStrv) wanted = g_strsplit(extensions, " ", -1);
    for (char **extension = wanted; dot && *extension; extension++) {
        if (g_ascii_strcasecmp(dot + 1, *extension) == 0)
            return TRUE;
    }
    return FALSE;
}
