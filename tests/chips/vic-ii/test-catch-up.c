/* Properties that hold for any program and any loaded state. */
#include "rig.h"

enum {
    SEEDS = 6,
    CYCLES = 150000,
};

static guint pick(GRand *rand, guint count)
{
    return (guint)g_rand_int_range(rand, 0, (gint32)count);
}

static Rig *new_random_rig(guint model, guint32 seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    Rig *rig = rig_new(model);
    for (gsize i = 0; i < sizeof rig->memory; i++)
        rig->memory[i] = pick(rand, 4) ? (guint8)pick(rand, 256) : 0;
    for (gsize i = 0; i < sizeof rig->colour_ram; i++)
        rig->colour_ram[i] = (guint8)pick(rand, 16);
    rig->vic->rom_pages = UINT64_C(0xFFFF) << 16;
    return rig;
}

static guint8 *element(const Rig *rig, const b65_field_t *field, gsize index)
{
    return (guint8 *)rig->chip + field->offset + index * field->stride;
}

static void assert_same_state(const Rig *a, const Rig *b, gsize longest_field)
{
    for (const b65_field_t *field = a->chip->type->fields; field->name; field++)
        for (gsize i = 0; i < field->count && field->count <= longest_field; i++)
            if (memcmp(element(a, field, i), element(b, field, i), field->size) != 0)
                g_error("%s[%zu] differs in line %u, cycle %u", field->name, i,
                        a->chip->video->line, a->chip->video->line_cycle + 1);
    g_assert_cmpuint(a->chip->next_event, ==, b->chip->next_event);
    g_assert_cmpuint(a->chip->video->frame_end, ==, b->chip->video->frame_end);
    g_assert_cmpint(a->chip->irq, ==, b->chip->irq);
    g_assert_cmpint(a->vic->ba, ==, b->vic->ba);
}

/* Something that a program might do, leaning towards what keeps the chip busy. */
static void act(Rig *rig, guint32 seed)
{
    static const guint favourites[] = {
        B65_VIC_II_CR1, B65_VIC_II_CR1, B65_VIC_II_CR2, B65_VIC_II_MYE,        B65_VIC_II_MMC,
        B65_VIC_II_MXE, B65_VIC_II_IRQ, B65_VIC_II_IRQ, B65_VIC_II_IRQ_ENABLE, B65_VIC_II_RASTER,
    };
    guint value = seed & 0xFF;
    guint choice = seed >> 8 & 0xFF;
    guint line = rig->chip->video->line;

    switch (seed >> 16 & 7) {
    case 0:
        rig_read(rig, B65_VIC_II_MM + choice % 2);
        break;
    case 1:
        rig_write(rig, B65_VIC_II_M0Y + 2 * (choice % 8), line + value % 3);
        break;
    case 2:
        b65_chip_drive(rig->chip, rig->chip->cycle, &rig->vic->light_pen, value < 64);
        rig->vic->cpu_bus = (guint8)choice;
        break;
    case 3:
    case 4:
    case 5: {
        guint reg = favourites[choice % G_N_ELEMENTS(favourites)];
        if (reg == B65_VIC_II_RASTER)
            value = line + value % 3;
        rig_write(rig, reg, reg == B65_VIC_II_CR1 && choice > 32 ? value | B65_VIC_II_DEN : value);
        break;
    }
    default:
        rig_write(rig, choice % 64, value);
    }
}

static guint random_gap(GRand *rand)
{
    static const guint longest[] = {2, 8, 70, 400};
    return 1 + pick(rand, longest[pick(rand, G_N_ELEMENTS(longest))]);
}

static void test_long_equals_short(gconstpointer model)
{
    for (guint32 seed = 1; seed <= SEEDS; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(Rig) long_runs = new_random_rig(GPOINTER_TO_UINT(model), seed);
        g_autoptr(Rig) single_cycles = new_random_rig(GPOINTER_TO_UINT(model), seed);

        for (guint step = 0; long_runs->chip->cycle < CYCLES; step++) {
            b65_cycle_t cycle = long_runs->chip->cycle + random_gap(rand);
            b65_chip_run_until(long_runs->chip, cycle);
            while (single_cycles->chip->cycle < cycle)
                b65_chip_run_until(single_cycles->chip, single_cycles->chip->cycle + 1);
            assert_same_state(long_runs, single_cycles, step % 256 ? 1024 : G_MAXSIZE);

            guint32 action = g_rand_int(rand);
            act(long_runs, action);
            act(single_cycles, action);
        }
        assert_same_state(long_runs, single_cycles, G_MAXSIZE);
    }
}

/* A board that trusts the forecast and the watched pages misses nothing. */
static void test_announcements(gconstpointer model)
{
    for (guint32 seed = 1; seed <= SEEDS; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(Rig) lazy = new_random_rig(GPOINTER_TO_UINT(model), seed);
        g_autoptr(Rig) eager = new_random_rig(GPOINTER_TO_UINT(model), seed);
        b65_cycle_t next_action = 1;

        for (b65_cycle_t cycle = 1; cycle < CYCLES; cycle++) {
            b65_chip_run_until(eager->chip, cycle);
            b65_chip_run_if_due(lazy->chip, cycle);
            g_assert_cmpuint(lazy->chip->next_event, >, cycle);
            g_assert_cmpint(lazy->vic->ba, ==, eager->vic->ba);
            g_assert_cmpint(lazy->chip->irq, ==, eager->chip->irq);

            guint address = pick(rand, RIG_MEMORY);
            if (!eager->vic->ba && !(lazy->vic->watched_pages >> address / 256 & 1))
                lazy->memory[address] = eager->memory[address] = (guint8)pick(rand, 256);

            if (cycle == next_action) {
                guint32 action = g_rand_int(rand);
                b65_chip_run_until(lazy->chip, cycle);
                act(lazy, action);
                act(eager, action);
                next_action += random_gap(rand);
            }
        }
        b65_chip_run_until(lazy->chip, CYCLES);
        b65_chip_run_until(eager->chip, CYCLES);
        assert_same_state(lazy, eager, G_MAXSIZE);
    }
}

static void scramble(Rig *rig, const b65_field_t *field, GRand *rand)
{
    for (gsize i = 0; i < MIN(field->count, 1024); i++) {
        guint64 value = (guint64)g_rand_int(rand) << 32 | g_rand_int(rand);
        if (field->max)
            value = pick(rand, 4) ? value % (field->max + 1) : field->max;
        union {
            guint8 of_1;
            guint16 of_2;
            guint32 of_4;
            guint64 of_8;
        } sized;
        if (field->size == 1)
            sized.of_1 = (guint8)value;
        else if (field->size == 2)
            sized.of_2 = (guint16)value;
        else if (field->size == 4)
            sized.of_4 = (guint32)value;
        else
            sized.of_8 = value;
        memcpy(element(rig, field, i), &sized, field->size);
    }
}

/* Any state within the fields' limits is either refused, or runs and shows nothing but colours. */
static void test_wild_state(void)
{
    guint accepted = 0;
    for (guint32 seed = 1; seed <= 400; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(Rig) rig = new_random_rig(seed % RIG_MODELS, 1);
        for (const b65_field_t *field = rig->chip->type->fields; field->name; field++)
            if (pick(rand, 3))
                scramble(rig, field, rand);
        if (!rig->chip->type->restore(rig->chip))
            continue;

        accepted++;
        for (guint step = 0; step < 20; step++) {
            g_assert_cmpuint(rig->chip->next_event, >, rig->chip->cycle);
            b65_chip_run_until(rig->chip, rig->chip->cycle + random_gap(rand));
            act(rig, g_rand_int(rand));
        }
        const b65_video_t *video = rig->chip->video;
        guint seen = 0;
        for (guint i = 0; i < video->width * video->height; i++)
            seen |= video->pixels[i];
        g_assert_cmpuint(seen, <, video->colour_count);
    }
    g_assert_cmpuint(accepted, >, 40);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint model = 0; model < RIG_MODELS; model++) {
        const char *name = rig_models[model];
        g_autofree char *equal = g_strconcat("/vic-ii/long-equals-short/", name, NULL);
        g_autofree char *announce = g_strconcat("/vic-ii/announcements/", name, NULL);
        g_test_add_data_func(equal, GUINT_TO_POINTER(model), test_long_equals_short);
        g_test_add_data_func(announce, GUINT_TO_POINTER(model), test_announcements);
    }
    g_test_add_func("/vic-ii/wild-state", test_wild_state);
    return g_test_run();
}
