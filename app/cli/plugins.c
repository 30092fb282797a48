#include "cli.h"

static const char *const KINDS[] = {
    [B65_PLUGIN_CHIP] = "chip",
    [B65_PLUGIN_DEVICE] = "device",
    [B65_PLUGIN_MACHINE] = "machine",
};

void cli_report_skipped_plugins(void)
{
    static guint reported;
    for (; reported < b65_plugin_complaints()->len; reported++)
        cli_message(b65_plugin_complaints()->pdata[reported]);
}

static void print_json(const GPtrArray *plugins)
{
    JsonArray *list = json_array_new();
    for (guint i = 0; i < plugins->len; i++) {
        const B65Plugin *entry = plugins->pdata[i];
        g_autofree char *path = g_utf8_make_valid(entry->path, -1);
        JsonObject *item = json_object_new();
        json_object_set_string_member(item, "id", entry->plugin->id);
        json_object_set_string_member(item, "kind", KINDS[entry->plugin->kind]);
        json_object_set_string_member(item, "name", entry->plugin->name);
        json_object_set_string_member(item, "path", path);
        json_array_add_object_element(list, item);
    }
    g_autoptr(JsonObject) root = json_object_new();
    json_object_set_array_member(root, "plugins", list);
    cli_print_json(root);
}

static void print_settings(const b65_setting_t *setting)
{
    for (; setting && setting->key; setting++) {
        cli_print("%22s--set %s=", "", setting->key);
        for (const b65_choice_t *choice = setting->choices; choice && choice->value; choice++)
            cli_print("%s%s", choice == setting->choices ? "" : "|", choice->value);
        cli_print("%s\n", setting->choices ? "" : setting->fallback);
    }
}

static void print_table(const GPtrArray *plugins)
{
    for (guint i = 0; i < plugins->len; i++) {
        const b65_plugin_t *plugin = ((const B65Plugin *)plugins->pdata[i])->plugin;
        cli_print("%-8s %-10s %s\n", KINDS[plugin->kind], plugin->id,
                  b65_plugin_text(plugin, plugin->name));
        if (plugin->machine)
            print_settings(plugin->machine->settings);
    }
}

int cli_plugins(char **argv, GError **error)
{
    static const CliUsage usage = {
        .summary = N_("Lists the chips, devices and machines, with the machines' settings."),
    };
    gboolean json = FALSE;
    const GOptionEntry entries[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Answer in JSON")},
        {0},
    };
    g_auto(GStrv) arguments = cli_parse(argv, &usage, entries, error);
    if (!arguments)
        return EXIT_FAILURE;
    cli_report_skipped_plugins();
    if (json)
        print_json(b65_plugins());
    else
        print_table(b65_plugins());
    return EXIT_SUCCESS;
}
