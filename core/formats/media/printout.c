#include "formats/media/printout.h"

/* Steps over up to a letter's width of dots. */
static const char *take_shade(const char **at)
{
    static const char *const shades[] = {" ", "░", "▒", "▓", "█"};
    const guint all = B65_DOTS_PER_LETTER * B65_NEEDLES, darkest = G_N_ELEMENTS(shades) - 1;
    guint inked = 0;
    for (guint i = 0; i < B65_DOTS_PER_LETTER && b65_is_dots(g_utf8_get_char(*at)); i++) {
        inked += (guint)__builtin_popcount(g_utf8_get_char(*at) - B65_DOTS);
        *at = g_utf8_next_char(*at);
    }
    return shades[(inked * darkest + all - 1) / all];
}

GBytes *b65_printout_to_text(GBytes *paper)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(paper, &size);
    g_autofree char *lines = g_utf8_make_valid(size ? bytes : "", (gssize)size);
    GString *text = g_string_new(NULL);
    for (const char *at = lines; *at;) {
        if (b65_is_dots(g_utf8_get_char(at))) {
            g_string_append(text, take_shade(&at));
        } else {
            g_string_append_unichar(text, g_utf8_get_char(at));
            at = g_utf8_next_char(at);
        }
    }
    return g_string_free_to_bytes(text);
}
