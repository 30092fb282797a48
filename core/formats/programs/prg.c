#include "formats/programs/prg.h"

#include "base/error.h"
#include "base/reader.h"

#define P00_SIGNATURE "C64File"
#define P00_NAME_AT   8
#define P00_DATA_AT   26

#define ADDRESS_SPACE 0x10000
#define LINE_HEAD     4 /* the link and the line number */

gboolean b65_p00_has_signature(GBytes *contents)
{
    B65Reader reader = b65_reader(contents);
    return b65_reader_accept(&reader, P00_SIGNATURE) && b65_read_u8(&reader) == 0;
}

gboolean b65_program_parse(GBytes *contents, B65Program *program, GError **error)
{
    B65Reader reader = b65_reader(contents);
    *program = (B65Program){0};
    if (b65_p00_has_signature(contents)) {
        b65_reader_seek(&reader, P00_NAME_AT);
        program->name = b65_read_span(&reader, B65_P00_NAME_SIZE);
        b65_reader_seek(&reader, P00_DATA_AT);
    }
    program->address = b65_read_u16(&reader);
    program->size = b65_reader_left(&reader);
    program->data = b65_read_span(&reader, program->size);
    if (!b65_reader_check(&reader, error))
        return FALSE;
    if (program->size == 0)
        return b65_fail(error, _("the program has a load address and nothing else"));
    if (program->address + program->size > ADDRESS_SPACE)
        return b65_fail(error,
                        ngettext("a program of %zu byte does not fit at $%04X",
                                 "a program of %zu bytes does not fit at $%04X", program->size),
                        program->size, program->address);
    return TRUE;
}

gboolean b65_program_is_basic(const B65Program *program)
{
    if (program->size <= LINE_HEAD)
        return FALSE;
    const guint8 *end = memchr(program->data + LINE_HEAD, 0, program->size - LINE_HEAD);
    const gsize link = (gsize)(program->data[0] | program->data[1] << 8);
    return end && link == program->address + (gsize)(end + 1 - program->data);
}

B65Program b65_program_without_leading_zero(B65Program program)
{
    const B65Program rest = {(guint16)(program.address + 1), program.data + 1, program.size - 1,
                             program.name};
    return program.address % 256 == 0 && program.data[0] == 0 && b65_program_is_basic(&rest)
               ? rest
               : program;
}

GBytes *b65_program_to_prg(const B65Program *program)
{
    GByteArray *out = g_byte_array_new();
    b65_write_u16(out, program->address);
    g_byte_array_append(out, program->data, (guint)program->size);
    return g_byte_array_free_to_bytes(out);
}
