#include "keys.h"

void press(B65Machine *machine, const char *keys)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);
    test_run_seconds(machine, 0.05);
    for (char **name = names; *name; name++) {
        test_set_input(machine, *name, 1);
        test_run_seconds(machine, 0.05);
        test_set_input(machine, *name, g_str_equal(*name, "STEP") ? 1 : 0);
        test_run_seconds(machine, 0.05);
    }
}

void assert_display(const B65Machine *machine, const char *expected)
{
    g_autofree char *text = b65_machine_screen_text(machine);
    g_assert_cmpstr(g_strchomp(text), ==, expected);
}

void store(B65Machine *machine, guint16 address, const char *bytes)
{
    for (char *next = (char *)bytes; *next;)
        test_poke(machine, address++, (guint8)g_ascii_strtoull(next, &next, 16));
}

void assert_memory(const B65Machine *machine, guint16 address, const char *bytes)
{
    g_autoptr(GString) found = g_string_new(NULL);
    while (found->len < strlen(bytes))
        g_string_append_printf(found, found->len ? " %02X" : "%02X", test_peek(machine, address++));
    g_assert_cmpstr(found->str, ==, bytes);
}
