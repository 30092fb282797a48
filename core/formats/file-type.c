#include "formats/file-type.h"

B65File *b65_file_new(const char *path, GBytes *contents)
{
    B65File *file = g_new(B65File, 1);
    *file = (B65File){g_strdup(path), g_bytes_ref(contents)};
    return file;
}

void b65_file_free(B65File *file)
{
    g_free(file->path);
    g_bytes_unref(file->contents);
    g_free(file);
}
