#include "via.h"

static const b65_bit_field_t AUXILIARY[] = {
    {"PB7", 7, 1, N_("Timer 1 drives PB7")},
    {"T1", 6, 1, N_("Timer 1 interrupts: 0 once, 1 at every time-out")},
    {"T2", 5, 1, N_("Timer 2 counts: 0 cycles, 1 pulses on PB6")},
    {"SR", 2, 3,
     N_("Shifting: 0 off; 1, 2, 3 in by timer 2, the clock, CB1; 4 out for ever; 5, 6, 7 out by "
        "timer 2, the clock, CB1")},
    {"PB", 1, 1, N_("CB1 latches port B")},
    {"PA", 0, 1, N_("CA1 latches port A")},
    {0},
};

#define C2_MEANING                                                                                 \
    N_("0, 1 input on a fall; 2, 3 input on a rise; 4 handshake; 5 pulse; 6 low; 7 high")
#define C1_MEANING N_("The active edge: 0 falling, 1 rising")

static const b65_bit_field_t PERIPHERAL[] = {
    {"CB2", 5, 3, C2_MEANING},
    {"CB1", 4, 1, C1_MEANING},
    {"CA2", 1, 3, C2_MEANING},
    {"CA1", 0, 1, C1_MEANING},
    {0},
};

/* clang-format off */
#define SOURCES \
    {"T1", 6, 1, N_("Timer 1 ran out")}, \
    {"T2", 5, 1, N_("Timer 2 ran out")}, \
    {"CB1", 4, 1, N_("An active edge on CB1")}, \
    {"CB2", 3, 1, N_("An active edge on CB2")}, \
    {"SR", 2, 1, N_("Eight bits have been shifted")}, \
    {"CA1", 1, 1, N_("An active edge on CA1")}, \
    {"CA2", 0, 1, N_("An active edge on CA2")}
/* clang-format on */

static const b65_bit_field_t FLAGS[] = {
    {"IRQ", 7, 1, N_("An enabled source has fired")},
    SOURCES,
    {0},
};

static const b65_bit_field_t ENABLES[] = {
    {"SET", 7, 1, N_("Writing: 1 enables, 0 disables the bits given")},
    SOURCES,
    {0},
};

const b65_register_t via_registers[] = {
    {"ORB", ORB, B65_READ_WRITE, N_("Port B")},
    {"ORA", ORA, B65_READ_WRITE, N_("Port A")},
    {"DDRB", DDRB, B65_READ_WRITE, N_("Direction of port B: 1 makes a line an output")},
    {"DDRA", DDRA, B65_READ_WRITE, N_("Direction of port A: 1 makes a line an output")},
    {"T1C-L", T1C_L, B65_READ_WRITE, N_("Timer 1, low byte; reading clears its flag")},
    {"T1C-H", T1C_H, B65_READ_WRITE, N_("Timer 1, high byte; writing starts it")},
    {"T1L-L", T1L_L, B65_READ_WRITE, N_("The latch of timer 1, low byte")},
    {"T1L-H", T1L_H, B65_READ_WRITE, N_("The latch of timer 1, high byte")},
    {"T2C-L", T2C_L, B65_READ_WRITE, N_("Timer 2, low byte; reading clears its flag")},
    {"T2C-H", T2C_H, B65_READ_WRITE, N_("Timer 2, high byte; writing starts it")},
    {"SR", SR, B65_READ_WRITE, N_("Shift register")},
    {"ACR", ACR, B65_READ_WRITE, N_("Auxiliary control"), AUXILIARY},
    {"PCR", PCR, B65_READ_WRITE, N_("Peripheral control"), PERIPHERAL},
    {"IFR", IFR, B65_READ_WRITE, N_("Interrupt flags; writing 1 clears one"), FLAGS},
    {"IER", IER, B65_READ_WRITE, N_("Interrupt enable"), ENABLES},
    {"ORA-NH", ORA_NO_HANDSHAKE, B65_READ_WRITE, N_("Port A, without handshake")},
    {0},
};

const b65_field_t via_fields[] = {
    B65_FIELD(b65_via_t, port_a_in, 0),
    B65_FIELD(b65_via_t, port_b_in, 0),
    B65_FIELD(b65_via_t, ca1, 0),
    B65_FIELD(b65_via_t, ca2_in, 0),
    B65_FIELD(b65_via_t, cb1_in, 0),
    B65_FIELD(b65_via_t, cb2_in, 0),
    B65_FIELD(via_t, acr, 0),
    B65_FIELD(via_t, pcr, 0),
    B65_FIELD(via_t, flags, IRQ_SOURCES),
    B65_FIELD(via_t, enabled, IRQ_SOURCES),
    B65_FIELD_EACH(via_t, port, output, 0),
    B65_FIELD_EACH(via_t, port, direction, 0),
    B65_FIELD_EACH(via_t, port, latch, 0),
    B65_FIELD_EACH(via_t, port, c1_seen, 0),
    B65_FIELD_EACH(via_t, port, c2_seen, 0),
    B65_FIELD_EACH(via_t, port, handshaking, 0),
    B65_FIELD_EACH(via_t, port, pulse, 0),
    B65_FIELD(via_t, t1.counter, 0),
    B65_FIELD(via_t, t1.latch, 0),
    B65_FIELD(via_t, t1.armed, 0),
    B65_FIELD(via_t, t1.reloading, 0),
    B65_FIELD(via_t, t2.counter, 0),
    B65_FIELD(via_t, t2.latch, UINT8_MAX),
    B65_FIELD(via_t, t2.armed, 0),
    B65_FIELD(via_t, t2.reloading, 0),
    B65_FIELD(via_t, pb7, 0),
    B65_FIELD(via_t, t2_counts_pb6, 0),
    B65_FIELD(via_t, pb6_seen, 0),
    B65_FIELD(via_t, shift.data, 0),
    B65_FIELD(via_t, shift.edges, 0),
    B65_FIELD(via_t, shift.pending, 0),
    B65_FIELD(via_t, shift.out, 0),
    {0},
};
