/* Building a machine from its plugins, and the services that they get from the host. */
#include "base/error.h"
#include "host/fields.h"
#include "host/machine-private.h"
#include "host/paths.h"

#define CACHE_LINE 64

static B65Machine *machine_of(const b65_host_t *host)
{
    return (B65Machine *)host;
}

static bool host_fail(const b65_host_t *host, const char *cause)
{
    B65Machine *machine = machine_of(host);
    if (!machine->failure) /* the first cause is the telling one */
        machine->failure = g_strdup(cause);
    return false;
}

G_GNUC_PRINTF(2, 3) static void *refuse(const b65_host_t *host, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    host_fail(host, cause);
    return NULL;
}

static const char *host_setting(const b65_host_t *host, const char *key)
{
    return b65_config_get(machine_of(host)->info->config, key);
}

static GBytes *cached_data_file(const b65_host_t *host, const char *name)
{
    GHashTable *cache = machine_of(host)->data_files;
    g_autoptr(GError) error = NULL;
    GBytes *contents = g_hash_table_lookup(cache, name);
    if (!contents && (contents = b65_data_read(name, &error)))
        g_hash_table_insert(cache, g_strdup(name), contents);
    return contents ? contents : refuse(host, "%s", error->message);
}

static const uint8_t *host_data_file(const b65_host_t *host, const char *name, size_t *size)
{
    GBytes *contents = cached_data_file(host, name);
    return contents ? g_bytes_get_data(contents, size) : NULL;
}

static const uint8_t *host_rom(const b65_host_t *host, const char *id, const char *built_in)
{
    B65MachineInfo *info = machine_of(host)->info;
    const b65_rom_slot_t *slot = b65_plugin_rom_slot(info->plugin, id);
    GBytes *image = slot ? g_hash_table_lookup(info->config->roms, slot->id) : NULL;
    if (!image) {
        built_in = built_in || !slot ? built_in : slot->built_in;
        if (!slot || !built_in)
            return refuse(host, _("the ROM “%s” must be chosen first"), id);
        if (!(image = cached_data_file(host, built_in)))
            return NULL;
        if (g_bytes_get_size(image) != slot->size)
            return refuse(host, _("the data file %s is damaged"), built_in);
        g_hash_table_insert(info->built_in_roms, (char *)slot->id, g_strdup(built_in));
    }
    g_hash_table_insert(info->roms, (char *)slot->id, g_bytes_ref(image));
    return g_bytes_get_data(image, NULL);
}

static int model_index(const char *const *models, const char *model)
{
    for (int i = 0; model && models && models[i]; i++) {
        if (g_str_equal(models[i], model))
            return i;
    }
    return model ? -1 : 0;
}

static void describe_chip(B65MachineInfo *info, const b65_chip_t *chip, B65ChipInfo entry)
{
    if (chip->audio) {
        entry.voice_count = MIN(chip->audio->voice_count, B65_MAX_VOICES);
        entry.voice_names = chip->audio->voice_names;
    }
    info->chips = g_renew(B65ChipInfo, info->chips, info->chip_count + 1);
    info->chips[info->chip_count++] = entry;
}

static b65_chip_t *host_add_chip(const b65_host_t *host, const b65_socket_t *socket)
{
    B65Machine *machine = machine_of(host);
    const b65_plugin_t *board = machine->info->plugin;
    const b65_plugin_t *plugin = b65_plugin_find(socket->id);
    if (!plugin || !plugin->chip)
        return refuse(host, _("the %s needs the chip plugin “%s” (%s.so), which was not found"),
                      b65_plugin_text(board, board->name), socket->id, socket->id);
    const b65_chip_class_t *type = plugin->chip;
    const int model = model_index(type->models, socket->model);
    if (model < 0)
        return refuse(host, _("the chip plugin “%s” has no model “%s”"), socket->id, socket->model);

    b65_chip_t *chip = g_aligned_alloc0(1, type->size + (-type->size % CACHE_LINE), CACHE_LINE);
    *chip = (b65_chip_t){type, host, machine->board->clock_hz, .next_event = B65_NEVER};
    type->init(chip, (uint32_t)model);
    g_ptr_array_add(machine->chips, chip);
    describe_chip(machine->info, chip,
                  (B65ChipInfo){plugin, g_strdup(socket->name),
                                type->models ? type->models[model] : NULL, socket->address,
                                socket->wiring});
    return chip;
}

static void host_notify(const b65_host_t *host, const char *message)
{
    b65_machine_notify(machine_of(host), message);
}

static void host_debug_exit(const b65_host_t *host, uint8_t status)
{
    const B65Machine *machine = machine_of(host);
    for (guint i = 0; i < machine->listeners->len; i++) {
        const B65Subscription *listener = b65_machine_listener(machine, i);
        if (listener->calls->debug_exit)
            listener->calls->debug_exit(listener->data, status);
    }
}

static B65MachineInfo *info_new(const B65Config *config)
{
    B65MachineInfo *info = g_atomic_rc_box_new0(B65MachineInfo);
    info->plugin = config->machine;
    info->config = b65_config_copy(config);
    info->roms =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_bytes_unref);
    info->built_in_roms = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    return info;
}

static void info_clear(void *data)
{
    B65MachineInfo *info = data;
    for (guint i = 0; i < info->chip_count; i++)
        g_free(info->chips[i].name);
    g_free(info->chips);
    g_hash_table_unref(info->built_in_roms);
    g_hash_table_unref(info->roms);
    b65_config_free(info->config);
}

const B65MachineInfo *b65_machine_info_ref(const B65MachineInfo *info)
{
    return g_atomic_rc_box_acquire((void *)info);
}

void b65_machine_info_unref(const B65MachineInfo *info)
{
    g_atomic_rc_box_release_full((void *)info, info_clear);
}

int b65_machine_info_find_chip(const B65MachineInfo *info, const char *id, guint nth)
{
    for (guint i = 0; i < info->chip_count; i++) {
        if (g_str_equal(info->chips[i].plugin->id, id) && nth-- == 0)
            return (int)i;
    }
    return -1;
}

static gboolean describe_outputs(B65Machine *machine, GError **error)
{
    B65MachineInfo *info = machine->info;
    info->clock_hz = machine->board->clock_hz;
    guint32 cycles_per_sample = 0;
    gboolean sound_fits = TRUE;
    for (guint i = 0; i < info->chip_count; i++) {
        const b65_chip_t *chip = machine->chips->pdata[i];
        if (chip->video && !machine->video) {
            machine->video = chip->video;
            info->has_video = TRUE;
            info->video = *chip->video;
            info->video.pixels = NULL;
        }
        if (chip->audio) {
            if (!cycles_per_sample)
                cycles_per_sample = chip->audio->cycles_per_sample;
            sound_fits &= cycles_per_sample && cycles_per_sample == chip->audio->cycles_per_sample;
            info->channels = MAX(info->channels, chip->audio->pan != 0 ? 2u : 1u);
        }
    }
    if (!info->clock_hz || !machine->board->cpu || !sound_fits)
        return b65_fail(error, _("the plugin “%s” left its clock, CPU or sample rate unset"),
                        info->plugin->id);
    info->sample_rate = cycles_per_sample ? (double)info->clock_hz / cycles_per_sample : 0;
    return TRUE;
}

static void free_chip(void *data)
{
    b65_chip_t *chip = data;
    if (chip->type->finish)
        chip->type->finish(chip);
    b65_fields_free_blobs(chip->type->fields, chip);
    g_aligned_free(chip);
}

B65Machine *b65_machine_new(const B65Config *config, GError **error)
{
    g_autoptr(B65Machine) machine = g_new(B65Machine, 1);
    *machine = (B65Machine){
        .host = {host_setting, host_rom, host_add_chip, host_data_file, host_fail, host_notify,
                 host_debug_exit},
        .info = info_new(config),
        .type = config->machine->machine,
        .board = g_malloc0(config->machine->machine->size),
        .chips = g_ptr_array_new_with_free_func(free_chip),
        .data_files =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref),
        .unheard = g_ptr_array_new_with_free_func(g_free),
        .listeners = g_array_new(FALSE, FALSE, sizeof(B65Subscription)),
    };
    machine->board->host = &machine->host;
    if (!b65_machine_check(machine, machine->type->init(machine->board), error) ||
        !describe_outputs(machine, error))
        return NULL;
    b65_machine_rewire(machine);
    return g_steal_pointer(&machine);
}

static gboolean open_file(B65Machine *machine, const B65File *file, guint entry, gboolean start,
                          GError **error)
{
    const b65_file_t borrowed = b65_file_for_plugin(file, entry);
    const gboolean opened = machine->type->open
                                ? machine->type->open(machine->board, &borrowed, start)
                                : host_fail(&machine->host, _("this machine cannot open files"));
    b65_machine_edited(machine);
    return b65_machine_check(machine, opened, error) || b65_blame(error, file->path);
}

B65Machine *b65_machine_launch(const B65Config *config, const B65File *file, guint entry,
                               GError **error)
{
    g_autoptr(B65Config) suited = b65_config_copy(config);
    b65_config_suit_file(suited, file);
    g_autoptr(B65Machine) machine = b65_machine_new(suited, error);
    if (!machine || !open_file(machine, file, entry, TRUE, error))
        return NULL;
    return g_steal_pointer(&machine);
}

gboolean b65_machine_attach(B65Machine *machine, const B65File *file, GError **error)
{
    return open_file(machine, file, 0, FALSE, error);
}

gboolean b65_machine_check(B65Machine *machine, gboolean succeeded, GError **error)
{
    g_autofree char *cause = g_steal_pointer(&machine->failure);
    return succeeded || b65_fail(error, "%s", cause ? cause : _("the plugin gave no reason"));
}

void b65_machine_free(B65Machine *machine)
{
    b65_mixer_connect(machine, FALSE, FALSE);
    if (machine->type->finish)
        machine->type->finish(machine->board);
    b65_fields_free_blobs(machine->type->fields, machine->board);
    g_ptr_array_unref(machine->chips);
    g_free(machine->board);
    g_array_unref(machine->listeners);
    g_ptr_array_unref(machine->unheard);
    g_hash_table_unref(machine->data_files);
    b65_machine_info_unref(machine->info);
    g_free(machine->failure);
    g_free(machine);
}
