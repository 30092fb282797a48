/* What the chips that make sound accept from a snapshot. */
#include <math.h>
#include <string.h>

#include "support/bench.h"

static bool accepts(const char *id, const char *name, float value)
{
    g_autofree b65_chip_t *chip = test_chip_new(id, NULL);
    const b65_field_t *field = chip->type->fields;
    while (field->name && !g_str_equal(field->name, name))
        field++;
    g_assert_cmpuint(field->size, ==, sizeof value);
    memcpy((guint8 *)chip + field->offset, &value, sizeof value);
    return chip->type->restore(chip);
}

static void test_filters_are_bounded(void)
{
    static const char *const filters[][2] = {
        {"vic", "sound.low_pass"},
        {"vic", "sound.high_pass"},
        {"speaker", "rest"},
        {"sid", "output.state.smoothed"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(filters); i++) {
        g_assert_true(accepts(filters[i][0], filters[i][1], 1.5F));
        g_assert_false(accepts(filters[i][0], filters[i][1], 3e38F));
        g_assert_false(accepts(filters[i][0], filters[i][1], -3e38F));
        g_assert_false(accepts(filters[i][0], filters[i][1], NAN));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/restore/filters-are-bounded", test_filters_are_bounded);
    return g_test_run();
}
