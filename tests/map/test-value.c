/* Values by type, and edits as BASIC and as assembly. */
#include "map/machine-map.h"
#include "map/value.h"
#include "support/support.h"

static B65Map *c64_map(void)
{
    g_autoptr(B65Config) config = test_config("c64", NULL);
    return b65_map_for_config(config, "en", NULL);
}

static void test_format(void)
{
    static const struct {
        const char *symbol;
        guint8 bytes[B65_MAP_VALUE_LIMIT];
        const char *text;
    } CASES[] = {
        {"CINV", {0x31, 0xea}, "59953 ($EA31) KEY"},
        {"TIME", {3, 75, 192}, "216000 ($034BC0)"},
        {"RNDX", {0x80, 0x4f, 0xc7, 0x52, 0x58}, "0.811635157"},
        {"FAC", {0x84, 0xa0, 0, 0, 0, 0xff}, "-10"},
        {"TODSEC", {0x59}, "89 ($59) = 59"},
        {"CHARAC", {'A'}, "65 ($41) “A”"},
        {"RVS", {0}, "0 ($00) clear"},
        {"VARNAM", {'A', 0}, "A·"},
        {"LAT", {1, 2}, "01 02 00 00 00 00 00 00…"},
    };
    g_autoptr(B65Map) map = c64_map();
    for (guint i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = b65_map_format_value(b65_map_lookup(map, CASES[i].symbol),
                                                     CASES[i].bytes, &(B65ValueContext){map});
        g_assert_cmpstr(text, ==, CASES[i].text);
    }
}

static void test_floats_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(65);
    guint8 bytes[B65_FLOAT_SIZE], again[B65_FLOAT_SIZE];
    for (guint round = 0; round < 10000; round++) {
        for (guint i = 0; i < sizeof bytes; i++)
            bytes[i] = (guint8)g_rand_int_range(random, i == 0, 256);
        g_assert_true(b65_float_pack(b65_float_unpack(bytes), again));
        g_assert_cmpint(memcmp(bytes, again, sizeof bytes), ==, 0);
    }
    g_assert_false(b65_float_pack(2e38, bytes));
    g_assert_true(b65_float_pack(1e-50, bytes) && !bytes[0]);
    g_assert_true(b65_float_pack(1 - 1e-12, bytes) && bytes[0] == 0x81);
}

static void test_typed_edits(void)
{
    static const struct {
        const char *symbol, *typed, *basic; /* NULL if it is refused */
    } CASES[] = {
        {"EXTCOL", " 2 ", "POKE 53280,2"},
        {"TXTTAB", "$1001", "POKE 43,1:POKE 44,16"},
        {"TIME", "258", "POKE 160,0:POKE 161,1:POKE 162,2"},
        {"RNDX", "-0,5", "POKE 139,128:POKE 140,128:POKE 141,0:POKE 142,0:POKE 143,0"},
        {"EXTCOL", "256", NULL},
        {"EXTCOL", "", NULL},
        {"RNDX", "nan", NULL},
    };
    g_autoptr(B65Map) map = c64_map();
    for (guint i = 0; i < G_N_ELEMENTS(CASES); i++) {
        B65MapEdit edit;
        gboolean good =
            b65_map_parse_edit(b65_map_lookup(map, CASES[i].symbol), CASES[i].typed, &edit, NULL);
        g_autofree char *basic = good ? b65_map_edit_as_basic(&edit) : NULL;
        g_assert_cmpstr(basic, ==, CASES[i].basic);
    }
}

static void test_bit_edits(void)
{
    static const struct {
        guint8 value, mask;
        const char *basic;
    } CASES[] = {
        {0x3b, 0x20, "POKE 53265,PEEK(53265) OR 32"},
        {0x0b, 0x10, "POKE 53265,PEEK(53265) AND 239"},
        {0x1d, 0x07, "POKE 53265,PEEK(53265) AND 248 OR 5"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *basic =
            b65_map_edit_as_basic(&(B65MapEdit){0xd011, 1, {CASES[i].value}, CASES[i].mask});
        g_assert_cmpstr(basic, ==, CASES[i].basic);
    }
    g_autoptr(B65Map) map = c64_map();
    g_autofree char *source =
        b65_map_edit_as_assembly(&(B65MapEdit){0xd011, 1, {0x1d}, 0x07}, map, B65_MAP_IO);
    g_assert_cmpstr(
        source, ==,
        "        lda $D011\n        and #$F8\n        ora #$05\n        sta $D011 ; SCROLY\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/value/format", test_format);
    g_test_add_func("/value/floats", test_floats_round_trip);
    g_test_add_func("/value/typed-edits", test_typed_edits);
    g_test_add_func("/value/bit-edits", test_bit_edits);
    return g_test_run();
}
