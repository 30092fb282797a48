#include "tracker/analysis.h"

#include "base/error.h"
#include "host/plugins.h"
#include "tracker/export.h"

#define LONGEST_SECONDS 1800
#define CALLER          0x0200
#define ADDRESS         0x0300
#define DONE_PAGE       0xFF00 /* a write to it ends a run */
#define CALLER_CYCLES   13     /* its JSR, STA and JMP */
#define PATIENCE        100000

typedef struct {
    b65_machine_t board;
    guint8 memory[0x10000];
} Bench;

static void on_done(b65_machine_t *board, G_GNUC_UNUSED uint16_t address,
                    G_GNUC_UNUSED uint8_t value)
{
    b65_cpu_yield_at(board->cpu, 0);
}

static b65_cpu_t *cpu_new(Bench *bench, const b65_chip_class_t *type, guint subtune)
{
    /* clang-format off */
    const guint8 caller[] = {
        0xA9, (guint8)subtune, 0x20, B65_PLAYER_INIT, ADDRESS >> 8, /* LDA #subtune; JSR init */
        0x8D, 0x00, DONE_PAGE >> 8,                                 /* again: STA DONE_PAGE */
        0x20, B65_PLAYER_PLAY, ADDRESS >> 8, 0x4C, 0x05, CALLER >> 8, /* JSR play; JMP again */
    };
    /* clang-format on */
    memcpy(&bench->memory[CALLER], caller, sizeof caller);
    b65_cpu_t *cpu = bench->board.cpu = g_malloc0(type->size);
    cpu->chip.type = type;
    type->init(&cpu->chip, 0);
    cpu->board = &bench->board;
    cpu->write = on_done;
    b65_cpu_map(cpu, 0, sizeof bench->memory, bench->memory, bench->memory);
    b65_cpu_map(cpu, DONE_PAGE, B65_PAGE_SIZE, bench->memory, NULL);
    type->write(&cpu->chip, B65_CPU_PCH, CALLER >> 8);
    return cpu;
}

static guint run_call(b65_cpu_t *cpu)
{
    const b65_cycle_t start = cpu->chip.cycle;
    b65_chip_run_until(&cpu->chip, start + PATIENCE);
    return (guint)(cpu->chip.cycle - start) - CALLER_CYCLES;
}

/* How often the slowest voice that runs has come round. */
static guint times_round(const Bench *bench, guint voices)
{
    guint least = G_MAXUINT;
    for (guint voice = 0; voice < voices; voice++) {
        const guint8 *player = &bench->memory[ADDRESS];
        if (player[b65_player_variable(voices, voice, B65_VOICE_POSITION)] > 0)
            least = MIN(least, player[b65_player_variable(voices, voice, B65_VOICE_LOOPS)]);
    }
    return least;
}

gboolean b65_song_analyse(const B65Song *song, guint subtune, B65SongFacts *facts, GError **error)
{
    const b65_plugin_t *processor = b65_plugin_find("mos6502");
    if (!processor || !processor->chip)
        return b65_fail(error, _("the chip plugin “%s” was not found"), "mos6502");
    g_autoptr(B65Packed) packed =
        b65_song_pack(song, &(B65PackOptions){ADDRESS, B65_USUAL_ZERO_PAGE}, error);
    if (!packed)
        return FALSE;
    const gsize size = g_bytes_get_size(packed->image);
    *facts = (B65SongFacts){packed->player_size, size - packed->player_size};
    g_autofree Bench *bench = g_new0(Bench, 1);
    memcpy(&bench->memory[ADDRESS], g_bytes_get_data(packed->image, NULL), size);
    g_autofree b65_cpu_t *cpu = cpu_new(bench, processor->chip, subtune);
    run_call(cpu);

    const double call_seconds = (double)b65_song_call_cycles(song) / b65_song_clock_hz(song);
    for (guint rounds = 0;
         rounds < 2 && MAX(facts->seconds, facts->loop_seconds) < LONGEST_SECONDS;) {
        const guint cycles = run_call(cpu);
        facts->worst_cycles = MAX(facts->worst_cycles, cycles);
        *(rounds == 0 ? &facts->seconds : &facts->loop_seconds) += call_seconds;
        rounds = times_round(bench, song->voices);
    }
    facts->worst_lines =
        (facts->worst_cycles + b65_song_line_cycles(song) - 1) / b65_song_line_cycles(song);
    return TRUE;
}
