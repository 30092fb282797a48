/* Files and text that go into a machine. The requests end with CYCLES MACHINE [SETTING...]. */
#include "machines.h"

static b65_cycle_t cycles_of(const char *word)
{
    return g_ascii_strtoull(word, NULL, 10);
}

gboolean feed_launch(const Feed *feed, GError **error)
{
    g_autoptr(B65File) file = b65_file_new(feed->words[0], feed->contents);
    g_autoptr(B65Config) config = machines_config(feed->words + 2);
    b65_machine_for_file(file, NULL, NULL);
    g_autoptr(B65Machine) machine = b65_machine_launch(config, file, 0, error);
    if (machine)
        machines_exercise(feed, machine, cycles_of(feed->words[1]));
    return machine != NULL;
}

gboolean feed_attach(const Feed *feed, GError **error)
{
    g_autoptr(B65File) file = b65_file_new(feed->words[0], feed->contents);
    g_autoptr(B65Machine) machine = machines_revive(feed->words + 2);
    const gboolean attached = b65_machine_attach(machine, file, error);
    machines_exercise(feed, machine, cycles_of(feed->words[1]));
    return attached;
}

gboolean feed_type(const Feed *feed, GError **error)
{
    g_autofree char *text = feed_text(feed);
    g_autoptr(B65Machine) machine = machines_revive(feed->words + 2);
    if (!b65_machine_type(machine, text, g_str_equal(feed->words[0], "pasted"), error))
        return FALSE;
    machines_exercise(feed, machine, cycles_of(feed->words[1]));
    return TRUE;
}
