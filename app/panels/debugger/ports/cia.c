#include "panels/debugger/ports/ports.h"

#include "base/error.h"

#include <banco65/chips/cia.h>

enum {
    PRA = 0,
    PRB = 1,
    DDRA = 2,
    DDRB = 3,
    TA_LO = 4,
    TB_LO = 6,
    TOD_10THS = 8,
    ICR = 13,
    CRA = 14,
    CRB = 15,
};

enum {
    CR_START = 0x01,
    CR_ONE_SHOT = 0x08,
    CR_COUNT_CNT = 0x20,
    CRB_COUNT_A = 0x40,
    CRB_ALARM = 0x80,
    HOURS_PM = 0x80,
    HOURS_TWELVE = 0x12,
};

static B65TimerState timer_state(const B65Machine *machine, guint chip, guint index, guint8 control,
                                 guint64 timer_a_cycles)
{
    B65TimerState timer = {(guint)b65_machine_field(machine, chip, "timer.counter", index),
                           (guint)b65_machine_field(machine, chip, "timer.latch", index)};
    gboolean counts_a = index == 1 && control & CRB_COUNT_A;

    if (!(control & CR_START))
        timer.doing = N_("Stopped");
    else if (control & CR_ONE_SHOT)
        timer.doing = N_("Runs out once");
    else if (counts_a)
        timer.doing = N_("Counts timer A");
    else if (control & CR_COUNT_CNT)
        timer.doing = N_("Counts pulses on CNT");
    if ((control & (CR_START | CR_ONE_SHOT | CR_COUNT_CNT)) == CR_START)
        timer.period_cycles = (timer.latch + 1) * (counts_a ? timer_a_cycles : 1);
    return timer;
}

static void capture(const B65Machine *machine, guint chip, B65PortsState *state)
{
    const b65_cia_t *pins = (const b65_cia_t *)b65_machine_chip(machine, chip);
    for (guint i = 0; i < 2; i++) {
        state->timers[i] = timer_state(machine, chip, i, state->registers[CRA + i],
                                       state->timers[0].period_cycles);
        state->ports[i].direction = state->registers[DDRA + i];
    }
    state->ports[0].pins = pins->port_a_out & pins->port_a_in;
    state->ports[1].pins = pins->port_b_out & pins->port_b_in;
    state->flags = (guint8)b65_machine_field(machine, chip, "interrupt.flags", 0);
    state->mask = (guint8)b65_machine_field(machine, chip, "interrupt.mask", 0);
    for (guint i = 0; i < 4; i++) {
        state->clocks[0][i] = (guint8)b65_machine_field(machine, chip, "tod.time", i);
        state->clocks[1][i] = (guint8)b65_machine_field(machine, chip, "tod.alarm", i);
    }
}

/* The hours go first, as they stop the clock and the tenths start it again. */
static void set_clock(B65Machine *machine, guint chip, guint clock, const guint8 time[4])
{
    guint8 control = b65_machine_register(machine, chip, CRB);
    b65_machine_set_register(machine, chip, CRB,
                             clock ? control | CRB_ALARM : control & (guint8)~CRB_ALARM);
    for (guint i = 4; i-- > 0;) {
        /* The chip flips PM when the time is set to twelve o'clock. */
        gboolean flips = !clock && i == 3 && (time[i] & ~HOURS_PM) == HOURS_TWELVE;
        b65_machine_set_register(machine, chip, (guint16)(TOD_10THS + i),
                                 flips ? time[i] ^ HOURS_PM : time[i]);
    }
    b65_machine_set_register(machine, chip, CRB, control);
}

/* clang-format off */
#define TIMER_CONTROLS(reg) { \
    {NC_("timer", "Run"), N_("The timer counts"), reg, CR_START}, \
    {NC_("timer", "Once"), N_("The timer stops when it runs out"), reg, CR_ONE_SHOT}}
/* clang-format on */

const B65PortsChip b65_cia_ports = {
    .chip = "cia",
    .timers = {{N_("Timer A"), TA_LO, TIMER_CONTROLS(CRA)},
               {N_("Timer B"), TB_LO, TIMER_CONTROLS(CRB)}},
    .ports = {{PRA, DDRA, PRA}, {PRB, DDRB, PRB}},
    .flags_reg = ICR,
    .mask_reg = ICR,
    .sources =
        {
            {"TA", N_("Timer A ran out"), 0, 0x01},
            {"TB", N_("Timer B ran out"), 0, 0x02},
            {"ALRM", N_("The clock has reached the alarm time"), 0, 0x04},
            {"SP", N_("The serial port is full or empty"), 0, 0x08},
            {"FLG", N_("The FLAG pin fell"), 0, 0x10},
        },
    .capture = capture,
    .clock_reg = TOD_10THS,
    .set_clock = set_clock,
};
