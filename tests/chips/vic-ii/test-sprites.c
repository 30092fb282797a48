/* Sprites: their pixels, priorities, collisions and quirks. Sprite n has colour 7 + n. */
#include "rig.h"

enum {
    Y = 99,
    LINE = Y + 1,
    CYCLE = 30,
    X = 8 * (CYCLE - 14),
    SHAPES = 0x0800,
    ROWS = 21,
};

static guint8 *add_sprite(Rig *rig, guint n, guint x, guint8 pattern)
{
    guint shape = SHAPES + n * B65_VIC_II_SPRITE_SIZE;
    rig->memory[RIG_MATRIX + B65_VIC_II_SPRITE_POINTERS + n] =
        (guint8)(shape / B65_VIC_II_SPRITE_SIZE);
    rig_write(rig, B65_VIC_II_M0X + 2 * n, x);
    rig_write(rig, B65_VIC_II_M0Y + 2 * n, Y);
    rig_write(rig, B65_VIC_II_MX8, rig_read(rig, B65_VIC_II_MX8) | x >> 8 << n);
    rig_write(rig, B65_VIC_II_ME, rig_read(rig, B65_VIC_II_ME) | 1u << n);
    return memset(rig->memory + shape, pattern, B65_VIC_II_SPRITE_SIZE);
}

static void test_shapes(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
    add_sprite(rig, 0, X, 0x1B);
    rig_finish_frame(rig);
    assert_pixels(rig, Y, X, "11111111");
    assert_pixels(rig, Y + 1, X, "111771771117717711177177111");
    assert_pixels(rig, Y + ROWS, X, "11177177");
    assert_pixels(rig, Y + ROWS + 1, X, "11111111");

    rig_write(rig, B65_VIC_II_MMC, 1);
    rig_write(rig, B65_VIC_II_MXE, 1);
    rig_write(rig, B65_VIC_II_MYE, 1);
    rig_finish_frame(rig);
    assert_pixels(rig, Y + 2 * ROWS, X + 32, "11115555777766661");
    assert_pixels(rig, Y + 2 * ROWS + 1, X, "11111111");
}

/* The lowest sprite wins the pixel first, and only then goes behind the graphics. */
static void test_priority(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0xCC);
    add_sprite(rig, 0, X, 0xF0);
    add_sprite(rig, 1, X, 0xFF);
    rig_write(rig, B65_VIC_II_MDP, 1);
    rig_finish_frame(rig);
    assert_pixels(rig, LINE, X, "dd778888");
}

static void test_collisions(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0x80);
    add_sprite(rig, 0, X, 0x01);
    add_sprite(rig, 1, X, 0x81);
    add_sprite(rig, 2, X, 0x10);
    rig_write(rig, B65_VIC_II_IRQ_ENABLE, 0x04);
    rig_run_to(rig, LINE, CYCLE);
    g_assert_false(rig->chip->irq);
    rig_run_to(rig, LINE, CYCLE + 1);
    g_assert_true(rig->chip->irq);

    rig_write(rig, B65_VIC_II_IRQ, 0xFF);
    rig_finish_frame(rig);
    g_assert_false(rig->chip->irq);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_MM), ==, 0x03);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_MD), ==, 0x02);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_MM), ==, 0);
}

static void test_read_hides_twelve_pixels(void)
{
    for (guint offset = 11; offset <= 12; offset++) {
        g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
        add_sprite(rig, 0, X + offset, 0)[0] = 0x80;
        add_sprite(rig, 1, X + offset, 0)[0] = 0x80;
        rig_run_to(rig, LINE, CYCLE);
        g_assert_cmpuint(rig_read(rig, B65_VIC_II_MM), ==, 0);
        rig_finish_frame(rig);
        g_assert_cmpuint(rig_read(rig, B65_VIC_II_MM), ==, offset == 12 ? 0x03 : 0);
    }
}

static void test_hidden_layers_still_collide(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0xFF);
    add_sprite(rig, 0, 20, 0xFF);
    add_sprite(rig, 1, 20, 0xCC);
    rig->vic->hidden_layers = 1 | B65_VIC_II_LAYER_GRAPHICS | B65_VIC_II_LAYER_BORDER;
    rig_finish_frame(rig);
    assert_pixels(rig, LINE, 20, "88118811");
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_MM), ==, 0x03);
    g_assert_cmpuint(rig_read(rig, B65_VIC_II_MD), ==, 0x03);
}

static void test_x_that_never_comes(void)
{
    for (guint model = 0; model < RIG_MODELS; model++) {
        g_autoptr(Rig) rig = rig_new_screen(model, 0);
        add_sprite(rig, 0, 0x1F8, 0xFF);
        add_sprite(rig, 1, 0x1F8, 0xFF);
        rig_run_to(rig, LINE + ROWS, 1);
        g_assert_cmpuint(rig_read(rig, B65_VIC_II_MM), ==, model <= RIG_8565 ? 0 : 0x03);
    }
}

static void test_fetch_stalls_the_sprite(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
    add_sprite(rig, 0, 0x160, 0xAA);
    rig->vic->hidden_layers = B65_VIC_II_LAYER_BORDER;
    rig_finish_frame(rig);
    assert_pixels(rig, LINE, 0x160, "71777777771111");
}

static void test_stall_cuts_a_pair(void)
{
    static const char *const wanted[] = {[RIG_6569] = "66666666661", [RIG_8565] = "66777777771"};
    for (guint model = RIG_6569; model <= RIG_8565; model++) {
        g_autoptr(Rig) rig = rig_new_screen(model, 0);
        add_sprite(rig, 0, 0x136, 0xFF);
        rig_write(rig, B65_VIC_II_MMC, 1);
        rig_write(rig, B65_VIC_II_MXE, 1);
        rig->vic->hidden_layers = B65_VIC_II_LAYER_BORDER;
        rig_finish_frame(rig);
        g_assert_cmpstr(rig_pixels(rig, LINE, 0x160, 11), ==, wanted[model]);
    }
}

/* In its first line, a sprite far right shows what was on the bus in place of its fetch. */
static void test_bus_in_place_of_a_fetch(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
    add_sprite(rig, 3, 0x164, 0);
    rig->vic->hidden_layers = B65_VIC_II_LAYER_BORDER;
    rig->memory[0x3FFF] = 0x81;
    rig_write_at(rig, Y, 1, B65_VIC_II_LPX, 0x3C);
    rig_finish_frame(rig);
    assert_pixels(rig, Y, 0x164, "11aaaa11a111111aaaaa");
}

static void test_crunch(void)
{
    for (guint cycle = 14; cycle <= 15; cycle++) {
        g_autoptr(Rig) rig = rig_new_screen(RIG_6569, 0);
        guint8 *shape = add_sprite(rig, 0, X, 0);
        shape[1] = 0xF0;
        shape[3] = 0x0F;
        rig_write(rig, B65_VIC_II_MYE, 1);
        rig_write_at(rig, LINE, cycle, B65_VIC_II_MYE, 0);
        rig_finish_frame(rig);
        g_assert_cmpstr(rig_pixels(rig, LINE + 1, X, 8), ==, cycle == 15 ? "77771111" : "11117777");
    }
}

/* The pair flip-flop steps at the end of a wide pixel, so the first pair comes a pixel late. */
static void test_multicolour_begins(void)
{
    g_autoptr(Rig) rig = rig_new_screen(RIG_8565, 0);
    add_sprite(rig, 0, X - 1, 0x1C);
    rig_write(rig, B65_VIC_II_MXE, 1);
    rig_write_at(rig, LINE, CYCLE, B65_VIC_II_MMC, 1);
    rig_finish_frame(rig);
    assert_pixels(rig, LINE, X - 1, "11111177777777");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vic-ii/sprites/shapes", test_shapes);
    g_test_add_func("/vic-ii/sprites/priority", test_priority);
    g_test_add_func("/vic-ii/sprites/collisions", test_collisions);
    g_test_add_func("/vic-ii/sprites/read-hides-twelve-pixels", test_read_hides_twelve_pixels);
    g_test_add_func("/vic-ii/sprites/hidden-layers", test_hidden_layers_still_collide);
    g_test_add_func("/vic-ii/sprites/x-that-never-comes", test_x_that_never_comes);
    g_test_add_func("/vic-ii/sprites/stall", test_fetch_stalls_the_sprite);
    g_test_add_func("/vic-ii/sprites/bus-in-place-of-a-fetch", test_bus_in_place_of_a_fetch);
    g_test_add_func("/vic-ii/sprites/stall-cuts-a-pair", test_stall_cuts_a_pair);
    g_test_add_func("/vic-ii/sprites/crunch", test_crunch);
    g_test_add_func("/vic-ii/sprites/multicolour-begins", test_multicolour_begins);
    return g_test_run();
}
