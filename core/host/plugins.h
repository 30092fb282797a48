/* The loaded plugins. They are searched for at first use and stay for good; any thread may ask. */
#pragma once

#include <banco65/machine.h>
#include <glib.h>

typedef struct {
    const b65_plugin_t *plugin;
    const char *path;
} B65Plugin;

/* Of B65Plugin: machines by rank, so the default one is first, then chips and devices by id. */
const GPtrArray *b65_plugins(void);

/* One translated line for each file that was skipped, saying why. */
const GPtrArray *b65_plugin_complaints(void);

/* NULL if there is none. */
const b65_plugin_t *b65_plugin_find(const char *id);

/* The machine with this id, or the default one for NULL. The error lists those that there are. */
const b65_plugin_t *b65_plugin_find_machine(const char *id, GError **error);

/* Translates a text from one of the plugin's tables. NULL gives "". */
const char *b65_plugin_text(const b65_plugin_t *plugin, const char *text);

/* The data of an extension of the plugin's chip or machine, or NULL. */
const void *b65_plugin_extension(const b65_plugin_t *plugin, const char *id);

/* Look-ups in a machine's tables. They give NULL or -1 for what it lacks. */
const b65_setting_t *b65_plugin_setting(const b65_plugin_t *machine, const char *key);
const b65_rom_slot_t *b65_plugin_rom_slot(const b65_plugin_t *machine, const char *id);
int b65_plugin_space(const b65_plugin_t *machine, const char *id);
int b65_plugin_input(const b65_plugin_t *machine, const char *name);
