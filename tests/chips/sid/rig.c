#include "rig.h"

void put(b65_chip_t *sid, unsigned reg, unsigned value)
{
    b65_chip_write(sid, sid->cycle, (uint16_t)reg, (uint8_t)value);
}

void put_word(b65_chip_t *sid, unsigned reg, unsigned value)
{
    put(sid, reg, value);
    put(sid, reg + 1, value >> 8);
}

unsigned after(b65_chip_t *sid, b65_cycle_t cycles, unsigned reg)
{
    return b65_chip_read(sid, sid->cycle + cycles, (uint16_t)reg);
}

float *record(b65_chip_t *sid, gsize count)
{
    sid->audio->samples = g_new(float, count);
    sid->audio->count = 0;
    test_chip_run(sid, count * sid->audio->cycles_per_sample);
    g_assert_cmpuint(sid->audio->count, ==, count);
    return g_steal_pointer(&sid->audio->samples);
}

void add_for_models(const char *path, GTestDataFunc test)
{
    static const char *const models[] = {"6581", "8580"};
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autofree char *name = g_strconcat(path, "/", models[i], NULL);
        g_test_add_data_func(name, models[i], test);
    }
}
