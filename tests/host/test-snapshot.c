#include "host/snapshot-private.h"
#include "support/support.h"

static GBytes *saved(const char *id)
{
    g_autoptr(B65Machine) machine = test_power_on(id, NULL);
    test_run_cycles(machine, 123457);
    g_autoptr(B65Snapshot) snapshot = b65_snapshot_take(machine, NULL);
    return b65_snapshot_serialise(snapshot);
}

static void test_round_trip(const void *id)
{
    g_autoptr(GBytes) file = saved(id);
    g_autoptr(B65Snapshot) parsed = b65_snapshot_parse(file, NULL);
    g_autoptr(B65Machine) machine = b65_snapshot_revive(parsed, NULL);
    g_autoptr(B65Snapshot) again = b65_snapshot_take(machine, NULL);
    g_autoptr(GBytes) second = b65_snapshot_serialise(again);
    g_assert_true(g_bytes_equal(file, second));
}

static void test_cut_short(void)
{
    g_autoptr(GBytes) file = saved(NULL);
    for (gsize size = 0; size < g_bytes_get_size(file); size += size < 400 ? 1 : 997) {
        g_autoptr(GBytes) part = g_bytes_new_from_bytes(file, 0, size);
        g_autoptr(GError) error = NULL;
        g_assert_null(b65_snapshot_parse(part, &error));
        g_assert_nonnull(error);
    }
}

static void test_newer_is_refused(void)
{
    g_autoptr(GByteArray) bytes = g_bytes_unref_to_array(saved(NULL));
    g_autoptr(GBytes) file = g_bytes_new_static(bytes->data, bytes->len);
    g_autoptr(B65Snapshot) snapshot = b65_snapshot_parse(file, NULL);
    g_hash_table_insert(snapshot->fields, g_strdup("CPU/future"), g_bytes_new("", 1));
    g_autoptr(GError) unknown = NULL;
    g_assert_null(b65_snapshot_revive(snapshot, &unknown));
    g_assert_nonnull(strstr(unknown->message, "newer version"));

    bytes->data[strlen("Banco65 snapshot\n")] = 99;
    g_autoptr(GError) newer = NULL;
    g_assert_null(b65_snapshot_parse(file, &newer));
    g_assert_cmpstr(newer->message, ==, "the snapshot has version 99; it needs a newer Banco65");
}

/* Each small field in turn gets wild values. The machine is refused, or it runs. */
static void test_fields_are_distrusted(const void *id)
{
    g_autoptr(GBytes) file = saved(id);
    g_autoptr(B65Snapshot) snapshot = b65_snapshot_parse(file, NULL);
    g_autoptr(GList) names = g_hash_table_get_keys(snapshot->fields);
    guint refused = 0;
    for (const GList *name = names; name; name = name->next) {
        GBytes *sound = g_bytes_ref(g_hash_table_lookup(snapshot->fields, name->data));
        const gsize size = MAX(g_bytes_get_size(sound), 1);
        for (int fill = 0; fill <= 0xFF; fill += 0xFF) {
            GBytes *wild = g_bytes_new_take(memset(g_malloc(size), fill, size), size);
            g_hash_table_insert(snapshot->fields, g_strdup(name->data), wild);
            g_test_message("%s: %02X", (char *)name->data, fill);
            g_autoptr(B65Machine) machine = b65_snapshot_revive(snapshot, NULL);
            refused += machine == NULL;
            if (machine) {
                b65_machine_listen(machine, &test_deaf_listener, NULL);
                test_run_cycles(machine, 25000);
            }
        }
        g_hash_table_insert(snapshot->fields, g_strdup(name->data), sound);
    }
    g_assert_cmpuint(refused, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add_for_machines("/snapshot/round-trip", test_round_trip);
    test_add_for_machines("/snapshot/fields-are-distrusted", test_fields_are_distrusted);
    g_test_add_func("/snapshot/cut-short", test_cut_short);
    g_test_add_func("/snapshot/newer-is-refused", test_newer_is_refused);
    return g_test_run();
}
