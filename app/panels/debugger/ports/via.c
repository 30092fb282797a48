#include "panels/debugger/ports/ports.h"

#include "base/error.h"

#include <banco65/chips/via.h>

enum {
    ORB = 0,
    ORA = 1,
    DDRB = 2,
    DDRA = 3,
    T1L_L = 6,
    T2C_L = 8,
    ACR = 11,
    IFR = 13,
    IER = 14,
    ORA_NO_HANDSHAKE = 15,
};

enum {
    ACR_T2_COUNTS_PB6 = 0x20,
    ACR_T1_CONTINUOUS = 0x40,
    ACR_T1_DRIVES_PB7 = 0x80,
};

#define RELOAD_CYCLES 2 /* the counter passes through 0 and $FFFF */

static void capture(const B65Machine *machine, guint chip, B65PortsState *state)
{
    static const char *const fields[2][3] = {{"t1.counter", "t1.latch", "t1.armed"},
                                             {"t2.counter", "t2.latch", "t2.armed"}};
    const b65_via_t *pins = (const b65_via_t *)b65_machine_chip(machine, chip);

    for (guint i = 0; i < 2; i++) {
        gboolean armed = b65_machine_field(machine, chip, fields[i][2], 0) != 0;
        state->timers[i] = (B65TimerState){(guint)b65_machine_field(machine, chip, fields[i][0], 0),
                                           (guint)b65_machine_field(machine, chip, fields[i][1], 0),
                                           0, armed ? N_("Runs out once") : N_("Has run out")};
        state->ports[i].direction = state->registers[i ? DDRB : DDRA];
    }
    if (state->registers[ACR] & ACR_T1_CONTINUOUS)
        state->timers[0].period_cycles = state->timers[0].latch + RELOAD_CYCLES;
    if (state->registers[ACR] & ACR_T2_COUNTS_PB6)
        state->timers[1].doing = N_("Counts pulses on PB6");
    state->ports[0].pins = pins->port_a_out & pins->port_a_in;
    state->ports[1].pins = pins->port_b_out & pins->port_b_in;
    state->flags = (guint8)b65_machine_field(machine, chip, "flags", 0);
    state->mask = (guint8)b65_machine_field(machine, chip, "enabled", 0);
}

const B65PortsChip b65_via_ports = {
    .chip = "via",
    .timers =
        {
            {N_("Timer 1"),
             T1L_L,
             {{NC_("timer", "Repeat"), N_("The timer starts again when it runs out"), ACR,
               ACR_T1_CONTINUOUS},
              {"PB7", N_("The timer drives PB7"), ACR, ACR_T1_DRIVES_PB7}}},
            {N_("Timer 2"),
             T2C_L,
             {{"PB6", N_("The timer counts pulses on PB6"), ACR, ACR_T2_COUNTS_PB6}}},
        },
    .ports = {{ORA_NO_HANDSHAKE, DDRA, ORA}, {ORB, DDRB, ORB}},
    .flags_reg = IFR,
    .mask_reg = IER,
    .sources =
        {
            {"T1", N_("Timer 1 ran out"), 0, 0x40},
            {"T2", N_("Timer 2 ran out"), 0, 0x20},
            {"CA1", N_("An edge came on CA1"), 0, 0x02},
            {"CA2", N_("An edge came on CA2"), 0, 0x01},
            {"CB1", N_("An edge came on CB1"), 0, 0x10},
            {"CB2", N_("An edge came on CB2"), 0, 0x08},
            {"SR", N_("Eight bits have been shifted"), 0, 0x04},
        },
    .capture = capture,
};
