#include "panels/screen/keymap.h"

#define KEYCODE_OFFSET 8 /* of an XKB key code from Linux's */

static const B65Chord no_chord = {B65_NO_INPUT, B65_SHIFT_AS_HELD, B65_NO_INPUT};

int b65_keymap_find(const b65_input_t *inputs, b65_input_kind_t kind, guint port)
{
    for (int i = 0; inputs != NULL && inputs[i].name != NULL; i++)
        if (inputs[i].kind == kind && (port == 0 || inputs[i].port == port))
            return i;
    return B65_NO_INPUT;
}

/* What a dead key types when a space follows it. */
static guint revive(guint keyval)
{
    switch (keyval) {
    case GDK_KEY_dead_circumflex:
        return GDK_KEY_asciicircum;
    case GDK_KEY_dead_acute:
        return GDK_KEY_apostrophe;
    case GDK_KEY_dead_diaeresis:
        return GDK_KEY_quotedbl;
    case GDK_KEY_dead_grave:
        return GDK_KEY_grave;
    case GDK_KEY_dead_tilde:
        return GDK_KEY_asciitilde;
    default:
        return keyval;
    }
}

gboolean b65_keyval_is_dead(guint keyval)
{
    return revive(keyval) != keyval;
}

static gboolean is_listed(const char *names, const char *name)
{
    if (names == NULL || name == NULL)
        return FALSE;
    g_auto(GStrv) list = g_strsplit(names, " ", -1);
    return g_strv_contains((const char *const *)list, name) ||
           (g_str_has_prefix(name, "KP_") && is_listed(names, name + strlen("KP_")));
}

B65Chord b65_keymap_by_symbol(const b65_input_t *inputs, guint keyval, gboolean shifted)
{
    keyval = revive(keyval);
    /* Caps Lock has no say: capitals that it makes would come out as graphics. */
    gunichar character = gdk_keyval_to_unicode(keyval);
    if (character < 0x80 && g_ascii_isalpha((char)character))
        character = shifted ? g_unichar_toupper(character) : g_unichar_tolower(character);
    char text[8] = {0};
    g_unichar_to_utf8(character, text);
    B65ShiftNeed plain = g_unichar_isgraph(character) ? B65_SHIFT_OFF : B65_SHIFT_AS_HELD;

    for (int i = 0; inputs != NULL && inputs[i].name != NULL; i++)
        for (int level = 0; level < 2; level++)
            if (g_strcmp0(inputs[i].symbols[level], text) == 0 ||
                is_listed(inputs[i].host_keys[level], gdk_keyval_name(keyval)))
                return (B65Chord){i, level == 0 ? plain : B65_SHIFT_ON, B65_NO_INPUT};
    return no_chord;
}

B65Chord b65_keymap_by_position(const b65_input_t *inputs, guint keycode, guint keyval)
{
    for (int i = 0; inputs != NULL && inputs[i].name != NULL; i++)
        if (inputs[i].scancode != 0 && inputs[i].scancode + (guint)KEYCODE_OFFSET == keycode)
            return (B65Chord){i, B65_SHIFT_AS_HELD, B65_NO_INPUT};
    /* Keys with no counterpart, such as Up or the keypad's, still do what they say. */
    return b65_keymap_by_symbol(inputs, keyval, FALSE);
}
