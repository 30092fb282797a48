/* The key queue against the real firmware, the key map, and the scaler. */
#include "panels/screen/key-queue.h"
#include "panels/screen/scaler.h"
#include "support/support.h"

#include <banco65/typing.h>

/* Returns the milliseconds that it took. */
static guint step(B65KeyQueue *queue, B65Machine *machine)
{
    g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(B65KeyChange));
    guint ms = b65_key_queue_step(queue, changes);
    for (guint i = 0; i < changes->len; i++) {
        const B65KeyChange *change = &g_array_index(changes, B65KeyChange, i);
        b65_machine_set_input(machine, change->input, (guint32)change->down);
    }
    test_run_seconds(machine, ms / 1000.0);
    return ms;
}

static void drain(B65KeyQueue *queue, B65Machine *machine)
{
    while (step(queue, machine) != 0)
        ;
}

static gboolean reads_one_key(B65Machine *machine)
{
    const b65_typing_t *typing = b65_machine_extension(machine, B65_EXTENSION_TYPING);
    return typing->reads_one_key(b65_machine_board(machine));
}

static B65Machine *run_listing(const char *id, const char *listing)
{
    B65Machine *machine = test_launch(id, NULL, "keys.bas", listing, strlen(listing));
    test_run_seconds(machine, 1.2);
    g_assert_false(b65_machine_is_ready(machine));
    return machine;
}

static void assert_typed(const B65Machine *machine, const char *expected)
{
    g_autofree char *text = b65_machine_screen_text(machine);
    g_auto(GStrv) rows = g_strsplit(text, "\n", -1);
    g_autofree char *unwrapped = g_strjoinv("", rows);
    if (strstr(unwrapped, expected) == NULL)
        g_error("“%s” is not in\n%s", expected, text);
}

/* Up to three keys are down at once, and Shift comes and goes whatever the symbols need. */
static void test_overlapping_typing(gconstpointer id)
{
    static const char symbols[] = "0112233aabbcz:*+@=;<>?!#$%&()[]";
    g_autoptr(B65Machine) machine = test_boot(id, NULL);
    const b65_input_t *inputs = b65_machine_info(machine)->plugin->machine->inputs;
    g_autoptr(B65KeyQueue) queue = b65_key_queue_new(inputs);
    g_autoptr(GRand) random = g_rand_new_with_seed(20);
    const guint shift_finger = 1000;

    for (int line = 0; line < 8; line++) {
        char expected[21] = {0};
        b65_key_queue_press(queue, 0, b65_keymap_by_symbol(inputs, GDK_KEY_Down, FALSE), TRUE);
        for (guint i = 1; i < sizeof expected; i++) {
            char symbol = symbols[g_rand_int_range(random, 0, sizeof symbols - 1)];
            expected[i - 1] = g_ascii_toupper(symbol);
            if (g_rand_boolean(random))
                b65_key_queue_press(queue, shift_finger,
                                    b65_keymap_by_symbol(inputs, GDK_KEY_Shift_R, FALSE), TRUE);
            else
                b65_key_queue_release(queue, shift_finger);
            b65_key_queue_press(queue, i, b65_keymap_by_symbol(inputs, (guint)symbol, FALSE), TRUE);
            b65_key_queue_release(queue, i - 2);
        }
        b65_key_queue_release_all(queue);
        drain(queue, machine);
        assert_typed(machine, expected);
    }
    for (guint input = 0; inputs[input].name != NULL; input++)
        g_assert_false(b65_key_queue_is_down(queue, input));
}

/* Sixteen keys a second, each held for a time of its own, so that they also end out of order. */
static void type_in_real_time(B65Machine *machine, const char *text)
{
    enum {
        INTERVAL_MS = 60,
        LONGEST_MS = 200,
        MAX_KEYS = 64
    };
    const b65_input_t *inputs = b65_machine_info(machine)->plugin->machine->inputs;
    g_autoptr(B65KeyQueue) queue = b65_key_queue_new(inputs);
    g_autoptr(GRand) random = g_rand_new_with_seed(16);
    const guint count = (guint)strlen(text);
    guint ends[MAX_KEYS] = {0}, typed = 0;
    for (guint now = 0; now < count * INTERVAL_MS + 2 * LONGEST_MS;) {
        for (guint i = 0; i < typed; i++)
            if (ends[i] <= now)
                b65_key_queue_release(queue, i);
        if (typed < count && typed * INTERVAL_MS <= now) {
            b65_key_queue_press(queue, typed,
                                b65_keymap_by_symbol(inputs, (guint)text[typed], FALSE),
                                reads_one_key(machine));
            ends[typed++] = now + (guint)g_rand_int_range(random, 20, LONGEST_MS);
        }
        const guint ms = step(queue, machine);
        if (ms == 0)
            test_run_seconds(machine, 0.001);
        now += MAX(ms, 1);
    }
}

static void test_typing_into_programs(gconstpointer id)
{
    static const char *const listings[] = {"1 input a$", "1 geta$:printa$;:goto1"};
    for (gsize i = 0; i < G_N_ELEMENTS(listings); i++) {
        g_autoptr(B65Machine) machine = run_listing(id, listings[i]);
        type_in_real_time(machine, "quick.brown.foxes.jump.over.1234567890.lazy.dogs/");
        assert_typed(machine, "QUICK.BROWN.FOXES.JUMP.OVER.1234567890.LAZY.DOGS/");
    }
}

static void test_games_get_every_key(gconstpointer id)
{
    const guint sense = g_str_equal(id, "c64") ? 0xDC01 : 0x9121;
    g_autofree char *listing = g_strdup_printf("1 a=peek(%u):goto1", sense);
    g_autoptr(B65Machine) machine = run_listing(id, listing);
    g_assert_false(reads_one_key(machine));

    static const guint8 waits[] = {0x58, 0x4C, 0x3D, 0x03}, takes_over[] = {0x78, 0x4C, 0x3D, 0x03};
    test_jump_to_code(machine, 0x033C, waits, sizeof waits);
    test_run_seconds(machine, 0.6);
    g_assert_true(reads_one_key(machine));
    test_jump_to_code(machine, 0x033C, takes_over, sizeof takes_over);
    test_run_seconds(machine, 0.6);
    g_assert_false(reads_one_key(machine));
}

/* A game that watches the KERNAL's key: steering goes on after a shot. */
static void test_lifted_key_returns(void)
{
    g_autoptr(B65Machine) machine = run_listing("c64", "1 print\"{home}key\"peek(197):goto1");
    const b65_input_t *inputs = b65_machine_info(machine)->plugin->machine->inputs;
    g_autoptr(B65KeyQueue) queue = b65_key_queue_new(inputs);
    b65_key_queue_press(queue, 1, b65_keymap_by_symbol(inputs, GDK_KEY_q, FALSE), TRUE);
    b65_key_queue_press(queue, 2, b65_keymap_by_symbol(inputs, GDK_KEY_a, FALSE), TRUE);
    drain(queue, machine);
    test_run_seconds(machine, 0.1);
    test_assert_on_screen(machine, "KEY 10");
    b65_key_queue_release(queue, 2);
    drain(queue, machine);
    test_run_seconds(machine, 0.1);
    test_assert_on_screen(machine, "KEY 62");
}

static void test_keys_held_together(void)
{
    g_autoptr(B65Machine) machine = test_boot("c64", NULL);
    const b65_input_t *inputs = b65_machine_info(machine)->plugin->machine->inputs;
    g_autoptr(B65KeyQueue) queue = b65_key_queue_new(inputs);
    const B65Chord w = b65_keymap_by_symbol(inputs, GDK_KEY_w, FALSE);
    const B65Chord d = b65_keymap_by_symbol(inputs, GDK_KEY_d, FALSE);
    b65_key_queue_press(queue, 1, w, FALSE);
    b65_key_queue_press(queue, 2, d, FALSE);
    drain(queue, machine);
    g_assert_true(b65_key_queue_is_down(queue, (guint)w.input));
    g_assert_true(b65_key_queue_is_down(queue, (guint)d.input));
}

static void test_caps_lock_types_letters(void)
{
    const b65_input_t *inputs = b65_plugin_find("c64")->machine->inputs;
    const B65Chord locked = b65_keymap_by_symbol(inputs, GDK_KEY_A, FALSE);
    g_assert_cmpstr(inputs[locked.input].name, ==, "A");
    g_assert_cmpint(locked.shift, ==, B65_SHIFT_OFF);
    g_assert_cmpint(b65_keymap_by_symbol(inputs, GDK_KEY_A, TRUE).shift, ==, B65_SHIFT_ON);
    g_assert_cmpint(b65_keymap_by_symbol(inputs, GDK_KEY_udiaeresis, FALSE).input, ==,
                    B65_NO_INPUT);
}

static const b65_colour_t palette[] = {{0x000000, "black"}, {0xFFFFFF, "white"}};

static void test_only_edges_are_mixed(void)
{
    const b65_video_t video = {.width = 2, .height = 1, .palette = palette, .colour_count = 2};
    static const guint32 expected[] = {0, 0, 0x7F7F7F, 0xFFFFFF, 0xFFFFFF};
    guint32 out[G_N_ELEMENTS(expected)];
    guint first = 0, end = 1;
    B65Scaler *scaler = b65_scaler_new(&video, G_N_ELEMENTS(out), 1);
    b65_scaler_draw(scaler, (const guint8[]){0, 1}, out, G_N_ELEMENTS(out), &first, &end);
    b65_scaler_free(scaler);
    g_assert_cmpint(memcmp(out, expected, sizeof out), ==, 0);
}

static void test_rows_equal_the_whole(void)
{
    enum {
        SIDE = 9,
        MAX_SIDE = 30
    };
    const b65_video_t video = {
        .width = SIDE, .height = SIDE, .palette = palette, .colour_count = 2};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint side = 1; side <= MAX_SIDE; side++) {
        guint8 frame[SIDE * SIDE] = {0};
        guint32 patched[MAX_SIDE * MAX_SIDE] = {0}, whole[MAX_SIDE * MAX_SIDE] = {0};
        B65Scaler *scaler = b65_scaler_new(&video, side, side);
        for (int round = 0; round < 50; round++) {
            guint pixel = (guint)g_rand_int_range(random, 0, sizeof frame);
            guint first = pixel / SIDE, end = first + 1;
            frame[pixel] ^= 1;
            b65_scaler_draw(scaler, frame, patched, MAX_SIDE, &first, &end);
            b65_scaler_draw(scaler, frame, whole, MAX_SIDE, &(guint){0}, &(guint){SIDE});
            g_assert_cmpint(memcmp(patched, whole, sizeof whole), ==, 0);
        }
        b65_scaler_free(scaler);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/keys/overlapping-typing/c64", "c64", test_overlapping_typing);
    g_test_add_data_func("/keys/overlapping-typing/vic20", "vic20", test_overlapping_typing);
    g_test_add_data_func("/keys/into-programs/c64", "c64", test_typing_into_programs);
    g_test_add_data_func("/keys/into-programs/vic20", "vic20", test_typing_into_programs);
    g_test_add_data_func("/keys/games/c64", "c64", test_games_get_every_key);
    g_test_add_data_func("/keys/games/vic20", "vic20", test_games_get_every_key);
    g_test_add_func("/keys/lifted-key-returns", test_lifted_key_returns);
    g_test_add_func("/keys/held-together", test_keys_held_together);
    g_test_add_func("/keys/caps-lock-types-letters", test_caps_lock_types_letters);
    g_test_add_func("/scaler/only-edges-are-mixed", test_only_edges_are_mixed);
    g_test_add_func("/scaler/rows-equal-the-whole", test_rows_equal_the_whole);
    return g_test_run();
}
