#include "panels/media/machine-font.h"

#include <banco65/text.h>

#include "formats/basic/petscii.h"

#define SET_SIZE      256
#define FIRST_GRAPHIC 0x40
#define REVERSED      0x80
#define BOX_DRAWING   0x2500 /* Unicode has letters and signs before it */

GBytes *b65_machine_font_copy(B65Machine *machine)
{
    const b65_text_t *text = b65_machine_extension(machine, B65_EXTENSION_TEXT);
    size_t count = 0;
    const uint8_t *font =
        text && text->font ? text->font(b65_machine_board(machine), &count) : NULL;
    return count >= SET_SIZE ? g_bytes_new(font, count * B65_GLYPH_SIZE) : NULL;
}

const guint8 *b65_machine_font_graphic(GBytes *font, gunichar character)
{
    if (!font || character < BOX_DRAWING)
        return NULL;
    gsize size = 0;
    const guint8 *glyphs = g_bytes_get_data(font, &size);
    for (gsize set = 0; set < size / B65_GLYPH_SIZE / SET_SIZE; set++) {
        for (guint8 code = FIRST_GRAPHIC; code < REVERSED; code++) {
            if (b65_screen_code_to_unicode(code, set != 0) == character)
                return glyphs + (set * SET_SIZE + code) * B65_GLYPH_SIZE;
        }
    }
    return NULL;
}
