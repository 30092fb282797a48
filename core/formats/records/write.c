#include "base/error.h"
#include "base/file.h"
#include "formats/records/records.h"

#define BYTES_PER_RECORD 16

/* `head` is what comes between the count and the data, and `digits` its length in hex. */
static guint append_body(GString *out, guint count, guint head, int digits, const guint8 *data,
                         guint size)
{
    g_string_append_printf(out, "%02X%0*X", count, digits, head);
    guint total = count + (head & 0xFF) + (head >> 8 & 0xFF) + (head >> 16);
    for (guint i = 0; i < size; i++) {
        g_string_append_printf(out, "%02X", data[i]);
        total += data[i];
    }
    return total;
}

static void append_intel(GString *out, guint type, guint address, const guint8 *data, guint size)
{
    g_string_append_c(out, ':');
    const guint total = append_body(out, size, address << 8 | type, 6, data, size);
    g_string_append_printf(out, "%02X\n", -total & 0xFF);
}

static void append_motorola(GString *out, guint type, guint address, const guint8 *data, guint size)
{
    g_string_append_printf(out, "S%u", type);
    const guint total = append_body(out, size + 3, address, 4, data, size);
    g_string_append_printf(out, "%02X\n", ~total & 0xFF);
}

static void append_mos(GString *out, guint address, const guint8 *data, guint size)
{
    g_string_append_c(out, ';');
    const guint total = append_body(out, size, address, 4, data, size);
    g_string_append_printf(out, "%04X\n", total);
}

static void append_end(GString *out, const B65LoadImage *image, B65RecordFormat format,
                       guint records)
{
    if (format == B65_RECORDS_MOS) {
        append_mos(out, records & 0xFFFF, NULL, 0);
    } else if (format == B65_RECORDS_MOTOROLA) {
        append_motorola(out, 9, image->has_start ? image->start : 0, NULL, 0);
    } else {
        if (image->has_start)
            append_intel(out, 5, 0,
                         (guint8[]){0, 0, (guint8)(image->start >> 8), (guint8)image->start}, 4);
        append_intel(out, 1, 0, NULL, 0);
    }
}

static GBytes *write_text(const B65LoadImage *image, B65RecordFormat format)
{
    GString *out = g_string_new(NULL);
    guint records = 0;
    for (guint at = b65_load_image_next(image, 0); at < B65_LOAD_IMAGE_SIZE; records++) {
        guint size = 0;
        while (size < BYTES_PER_RECORD && at + size < B65_LOAD_IMAGE_SIZE &&
               image->present[at + size])
            size++;
        if (format == B65_RECORDS_INTEL)
            append_intel(out, 0, at, &image->bytes[at], size);
        else if (format == B65_RECORDS_MOTOROLA)
            append_motorola(out, 1, at, &image->bytes[at], size);
        else
            append_mos(out, at, &image->bytes[at], size);
        at = b65_load_image_next(image, at + size);
    }
    append_end(out, image, format, records);
    return g_string_free_to_bytes(out);
}

static GBytes *write_raw(const B65LoadImage *image)
{
    GString *out = g_string_new(NULL);
    const guint first = b65_load_image_next(image, 0);
    for (guint at = first; at < B65_LOAD_IMAGE_SIZE; at = b65_load_image_next(image, at + 1)) {
        while (first + out->len < at)
            g_string_append_c(out, '\xFF');
        g_string_append_c(out, (char)image->bytes[at]);
    }
    return g_string_free_to_bytes(out);
}

GBytes *b65_records_write(const B65LoadImage *image, const char *path, GError **error)
{
    if (b65_file_has_extension(path, B65_INTEL_EXTENSIONS))
        return write_text(image, B65_RECORDS_INTEL);
    if (b65_file_has_extension(path, B65_MOTOROLA_EXTENSIONS))
        return write_text(image, B65_RECORDS_MOTOROLA);
    if (b65_file_has_extension(path, B65_MOS_EXTENSIONS))
        return write_text(image, B65_RECORDS_MOS);
    if (b65_file_has_extension(path, B65_RAW_EXTENSIONS))
        return write_raw(image);
    b65_fail_usage(error, _("memory is saved as .hex, .s19, .ptp or .bin"));
    return NULL;
}
