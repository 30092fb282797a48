/* What must hold for every machine. */
#include "host/snapshot.h"
#include "support/support.h"

#define BURSTS 300

/* Random code that mostly loads and stores, so that it reaches the chips. */
static void start_wild_code(B65Machine *machine, GRand *random)
{
    const B65MachineInfo *info = b65_machine_info(machine);
    guint8 code[255];
    for (gsize i = 0; i < sizeof code; i++)
        code[i] = (guint8)g_rand_int(random);
    for (gsize i = 0; i < 200; i += 5) {
        const B65ChipInfo *chip = &info->chips[g_rand_int(random) % info->chip_count];
        const guint address =
            chip->address < 0 ? g_rand_int(random) : (guint)chip->address + code[i] % 48u;
        memcpy(&code[i],
               (guint8[]){0xA9, code[i + 1], code[i + 2] % 4 ? 0x8D : 0xAD, (guint8)address,
                          (guint8)(address >> 8)},
               5);
    }
    test_jump_to_code(machine, 0x0200, code, sizeof code);
}

static void fill_memory(B65Machine *machine, GRand *random)
{
    g_autofree guint8 *noise = g_malloc(0x10000);
    for (gsize i = 0; i < 0x10000; i++)
        noise[i] = (guint8)g_rand_int(random);
    b65_machine_write(machine, B65_SPACE_CPU, 0, noise, 0x10000);
}

/* Also shows that no program crashes the host. */
static void test_slices_do_not_matter(const void *id)
{
    g_autoptr(B65Machine) whole = test_power_on(id, NULL);
    g_autoptr(B65Machine) sliced = test_power_on(id, NULL);
    b65_machine_listen(whole, &test_deaf_listener, NULL);
    b65_machine_listen(sliced, &test_deaf_listener, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(64);
    for (int burst = 0; burst < BURSTS; burst++) {
        g_autoptr(GRand) twin = g_rand_copy(random);
        if (burst % 50 == 0) {
            fill_memory(whole, random);
            fill_memory(sliced, twin);
        }
        start_wild_code(whole, random);
        start_wild_code(sliced, twin);
        test_run_cycles(whole, (b65_cycle_t)g_rand_int_range(random, 1, 8000));
        for (b65_cycle_t left; (left = b65_machine_cycle(whole) - b65_machine_cycle(sliced));) {
            const b65_cycle_t slice = (b65_cycle_t)g_rand_int_range(random, 1, 40);
            test_run_cycles(sliced, MIN(left, slice));
        }
        g_autoptr(B65Snapshot) a = b65_snapshot_take(whole, NULL);
        g_autoptr(B65Snapshot) b = b65_snapshot_take(sliced, a);
        g_assert_cmpstr(b65_snapshot_difference(a, b), ==, NULL);
    }
}

static void test_regions_cover_each_space(const void *id)
{
    g_autoptr(B65Machine) machine = test_power_on(id, NULL);
    const b65_space_t *spaces = b65_machine_info(machine)->plugin->machine->spaces;
    for (guint space = 0; spaces[space].id; space++) {
        b65_region_t regions[B65_MAX_REGIONS];
        const gsize count = b65_machine_regions(machine, space, regions);
        guint32 next = spaces[space].start;
        for (gsize i = 0; i < count; next = regions[i++].end + 1)
            g_assert_cmphex(regions[i].start, ==, next);
        g_assert_cmphex(next, ==, spaces[space].start + spaces[space].size);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add_for_machines("/machines/slices-do-not-matter", test_slices_do_not_matter);
    test_add_for_machines("/machines/regions-cover-each-space", test_regions_cover_each_space);
    return g_test_run();
}
