#include <glib/gstdio.h>

#include "formats/basic/listing.h"
#include "support/support.h"

/* A ROM for $A000 that copies the byte at $6000 to $1000, after its load address. */
static GByteArray *starter(void)
{
    static const guint8 head[] = {0x00, 0xA0, 0x09, 0xA0, 0x09, 0xA0, 'A',  '0',  0xC3, 0xC2,
                                  0xCD, 0xAD, 0x00, 0x60, 0x8D, 0x00, 0x10, 0x4C, 0x09, 0xA0};
    GByteArray *rom = g_byte_array_new_take(g_malloc0(2 + 0x2000), 2 + 0x2000);
    memcpy(rom->data, head, sizeof head);
    return rom;
}

static void assert_copied(B65Machine *machine, guint8 expected)
{
    test_run_cycles(machine, 1000);
    g_assert_cmphex(test_peek(machine, 0x1000), ==, expected);
    b65_machine_free(machine);
}

static void test_cartridge_forms(void)
{
    g_autoptr(GByteArray) rom = starter();
    assert_copied(test_launch("vic20", NULL, "game.prg", rom->data, rom->len), 0x60);
    assert_copied(test_launch("vic20", NULL, "game.crt", rom->data + 2, 0x1000), 0x60);

    g_autoptr(GByteArray) crt = test_crt_new("VIC20 CARTRIDGE ", 0, 0, 0);
    test_crt_add(crt, 0, 0x6000, 0x2000, 0x42);
    test_crt_add(crt, 0, 0xA000, 0x2000, 0);
    memcpy(crt->data + crt->len - 0x2000, rom->data + 2, 0x2000);
    assert_copied(test_launch("vic20", NULL, "game.crt", crt->data, crt->len), 0x42);
    crt->data[0x17] = 1;
    g_autofree char *refusal = test_refusal("vic20", "game.crt", crt->data, crt->len);
    g_assert_nonnull(strstr(refusal, "Mega-Cart"));
}

static void test_cartridge_partner(void)
{
    static const char *const names[][2] = {
        {"Game-a000.prg", "Game-6000.prg"},
        {"GAME.A0", "GAME.60"},
        {"game 20 [a0].prg", "game 20 [60].prg"},
    };
    g_autofree char *folder = g_dir_make_tmp("banco65-XXXXXX", NULL);
    g_autoptr(GByteArray) high = starter();
    g_autoptr(GByteArray) low = starter();
    memcpy(low->data, (guint8[]){0x00, 0x60, 0x42, 0, 0, 0, 0}, 7);
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(names); i++) {
        g_autofree char *opened = g_build_filename(folder, names[i / 2][i % 2], NULL);
        g_autofree char *partner = g_build_filename(folder, names[i / 2][!(i % 2)], NULL);
        const GByteArray *own = i % 2 ? low : high, *other = i % 2 ? high : low;
        g_assert_true(g_file_set_contents(partner, (char *)other->data, other->len, NULL));
        assert_copied(test_launch("vic20", NULL, opened, own->data, own->len), 0x42);
        g_unlink(partner);
    }
    g_rmdir(folder);
}

static void test_program_is_no_cartridge(void)
{
    g_autofree guint8 *prg = g_malloc0(2 + 0x2000);
    prg[1] = 0x20;
    g_autoptr(B65Machine) machine = test_launch("vic20", NULL, "data-2000.prg", prg, 2 + 0x2000);
    test_wait_for_prompt(machine);
    test_poke(machine, 0x2000, 0x42);
    g_assert_cmphex(test_peek(machine, 0x2000), ==, 0x42);
}

static B65Machine *run_saved_at(guint16 address, const char *settings)
{
    g_autoptr(GBytes) prg = b65_basic_from_listing("10 goto 20\n20 print peek(44)", address, NULL);
    B65Machine *machine = test_launch("vic20", settings, "program.prg", g_bytes_get_data(prg, NULL),
                                      g_bytes_get_size(prg));
    test_wait_for_prompt(machine);
    return machine;
}

static void test_expansion_follows_the_file(void)
{
    static const struct {
        guint16 address;
        const char *settings, *ram, *printed;
    } cases[] = {
        {0x1201, "ram=auto", "24k", "\n 18\n"},
        {0x0401, NULL, "3k", "\n 4\n"},
        {0x1001, NULL, "none", "\n 16\n"},
        {0x0401, "ram=none", "none", "\n 16\n"}, /* as from a PET */
        {0x1001, "ram=8k", "8k", "\n 18\n"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(B65Machine) machine = run_saved_at(cases[i].address, cases[i].settings);
        g_assert_cmpstr(b65_config_get(b65_machine_info(machine)->config, "ram"), ==, cases[i].ram);
        test_assert_on_screen(machine, cases[i].printed);
    }
}

static void assert_machine_for(const char *name, const char *data, gsize size, const char *id)
{
    g_autoptr(GBytes) contents = g_bytes_new_static(data, size);
    g_autoptr(B65File) file = b65_file_new(name, contents);
    g_assert_cmpstr(b65_machine_for_file(file, NULL, NULL)->id, ==, id);
}

static void test_files_find_their_machine(void)
{
    static const char from_zero[] = "\x00\x12\x00\x07\x12\x0A\x00\x80\x00\x00";
    assert_machine_for("a.prg", from_zero, sizeof from_zero, "vic20");
    assert_machine_for("a.prg", "\x00\x10\x60", 3, "c64");
    assert_machine_for("a.bas", "10 poke36879,8", 14, "vic20");
    assert_machine_for("a.bas", "36879 print", 11, "c64");
}

static void test_overlapping_selects(void)
{
    g_autoptr(B65Machine) machine = test_power_on("vic20", NULL);
    test_poke(machine, 0x9132, 0x0F);
    g_assert_cmphex(test_peek(machine, 0x9112), ==, 0x0F);
    test_poke(machine, 0x9122, 0x3C);
    g_assert_cmphex(test_peek(machine, 0x9132), ==, 0x0C);
    test_poke(machine, 0x9012, 0x16);
    g_assert_cmphex(test_peek(machine, 0x9002), ==, 0x16);
    g_assert_cmphex(test_peek(machine, 0x9112), ==, 0x16);
}

static void test_open_bus(void)
{
    /* LDX #2; LDA $1FFF,X, whose dummy read of $1F01 is the last byte on the bus; STA $00 */
    static const guint8 code[] = {0xA2, 0x02, 0xBD, 0xFF, 0x1F, 0x85, 0x00};
    g_autoptr(B65Machine) machine = test_power_on("vic20", NULL);
    test_poke(machine, 0x1F01, 0x42);
    test_jump_to_code(machine, 0x1000, code, sizeof code);
    test_run_cycles(machine, 10);
    g_assert_cmphex(test_peek(machine, 0), ==, 0x42);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vic20/cartridge-forms", test_cartridge_forms);
    g_test_add_func("/vic20/cartridge-partner", test_cartridge_partner);
    g_test_add_func("/vic20/program-is-no-cartridge", test_program_is_no_cartridge);
    g_test_add_func("/vic20/expansion-follows-the-file", test_expansion_follows_the_file);
    g_test_add_func("/vic20/overlapping-selects", test_overlapping_selects);
    g_test_add_func("/vic20/files-find-their-machine", test_files_find_their_machine);
    g_test_add_func("/vic20/open-bus", test_open_bus);
    return g_test_run();
}
