/* An input can name files, in a monitor command or an `include`. The linker's --wrap sends the
 * reading and writing of files here, so that it reaches none of the user's. */
#include "feed.h"
#include "host/paths.h"

GBytes *read_real_file(const char *path, GError **error) __asm__("__real_b65_file_read");
GBytes *read_file(const char *path, GError **error) __asm__("__wrap_b65_file_read");
gboolean write_file(const char *path, GBytes *contents,
                    GError **error) __asm__("__wrap_b65_file_write");

static GBytes *served;

void sandbox_serve(GBytes *contents)
{
    g_clear_pointer(&served, g_bytes_unref);
    served = g_bytes_ref(contents);
}

GBytes *read_file(const char *path, GError **error)
{
    g_autofree char *data = b65_data_path("."), *build = g_canonicalize_filename("..", data);
    const gboolean ours = g_str_has_prefix(path, build) && !strstr(path, "..");
    return ours ? read_real_file(path, error) : g_bytes_ref(served);
}

gboolean write_file(G_GNUC_UNUSED const char *path, G_GNUC_UNUSED GBytes *contents,
                    G_GNUC_UNUSED GError **error)
{
    return TRUE;
}
