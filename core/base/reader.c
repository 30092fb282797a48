#include "base/reader.h"

#include "base/error.h"

B65Reader b65_reader(GBytes *bytes)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    return (B65Reader){.data = data ? data : (const guint8 *)"", .size = size};
}

gsize b65_reader_left(const B65Reader *reader)
{
    return reader->size - reader->position;
}

void b65_reader_seek(B65Reader *reader, gsize position)
{
    reader->overrun |= position > reader->size;
    reader->position = MIN(position, reader->size);
}

gboolean b65_reader_accept(B65Reader *reader, const char *magic)
{
    const gsize length = strlen(magic);
    if (b65_reader_left(reader) < length ||
        memcmp(reader->data + reader->position, magic, length) != 0)
        return FALSE;
    reader->position += length;
    return TRUE;
}

const guint8 *b65_read_span(B65Reader *reader, gsize count)
{
    if (count > b65_reader_left(reader)) {
        reader->overrun = TRUE;
        reader->position = reader->size;
        return NULL;
    }
    reader->position += count;
    return reader->data + reader->position - count;
}

void b65_read_into(B65Reader *reader, void *out, gsize count)
{
    const guint8 *span = b65_read_span(reader, count);
    if (count == 0)
        return;
    if (span)
        memcpy(out, span, count);
    else
        memset(out, 0, count);
}

guint8 b65_read_u8(B65Reader *reader)
{
    const guint8 *span = b65_read_span(reader, 1);
    return span ? *span : 0;
}

guint16 b65_read_u16(B65Reader *reader)
{
    guint16 value = 0;
    b65_read_into(reader, &value, sizeof value);
    return GUINT16_FROM_LE(value);
}

guint32 b65_read_u32(B65Reader *reader)
{
    guint32 value = 0;
    b65_read_into(reader, &value, sizeof value);
    return GUINT32_FROM_LE(value);
}

guint16 b65_read_be16(B65Reader *reader)
{
    const guint16 value = b65_read_u16(reader);
    return GUINT16_SWAP_LE_BE(value);
}

guint32 b65_read_be32(B65Reader *reader)
{
    const guint32 value = b65_read_u32(reader);
    return GUINT32_SWAP_LE_BE(value);
}

gboolean b65_reader_check(const B65Reader *reader, GError **error)
{
    return !reader->overrun || b65_fail(error, _("the file is cut short"));
}

void b65_write_u8(GByteArray *out, guint value)
{
    const guint8 byte = (guint8)value;
    g_byte_array_append(out, &byte, 1);
}

void b65_write_u16(GByteArray *out, guint value)
{
    b65_write_u8(out, value);
    b65_write_u8(out, value >> 8);
}

void b65_write_u32(GByteArray *out, guint32 value)
{
    b65_write_u16(out, value);
    b65_write_u16(out, value >> 16);
}

void b65_write_be16(GByteArray *out, guint value)
{
    b65_write_u8(out, value >> 8);
    b65_write_u8(out, value);
}

void b65_write_be32(GByteArray *out, guint32 value)
{
    b65_write_be16(out, value >> 16);
    b65_write_be16(out, value);
}
