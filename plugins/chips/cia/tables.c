#include "cia.h"

static const b65_bit_field_t HOURS[] = {
    {"PM", 7, 1, N_("1 from noon to midnight")},
    {"HH", 4, 1, N_("Tens of hours")},
    {"HL", 0, 4, N_("Hours")},
    {0},
};

static const b65_bit_field_t INTERRUPTS[] = {
    {"IR", 7, 1,
     N_("Read: an enabled source has fired. Write: 1 enables, 0 disables the bits given")},
    {"FLG", 4, 1, N_("The FLAG pin fell")},
    {"SP", 3, 1, N_("The serial port is full or empty")},
    {"ALRM", 2, 1, N_("The clock has reached the alarm time")},
    {"TB", 1, 1, N_("Timer B ran out")},
    {"TA", 0, 1, N_("Timer A ran out")},
    {0},
};

/* clang-format off */
#define TIMER_CONTROL \
    {"LOAD", 4, 1, N_("Writing 1 loads the counter from its latch")}, \
    {"RUNMODE", 3, 1, N_("1 stops the timer when it runs out; 0 starts it again")}, \
    {"OUTMODE", 2, 1, N_("1 toggles the port line when the timer runs out; 0 pulses it")}, \
    {"PBON", 1, 1, N_("The timer drives a port line: PB6 for A, PB7 for B")}, \
    {"START", 0, 1, N_("The timer runs")}
/* clang-format on */

static const b65_bit_field_t CONTROL_A[] = {
    {"TODIN", 7, 1, N_("The mains frequency for the clock: 0 for 60 Hz, 1 for 50 Hz")},
    {"SPMODE", 6, 1, N_("The serial port: 0 receives, 1 sends")},
    {"INMODE", 5, 1, N_("What is counted: 0 cycles, 1 pulses on CNT")},
    TIMER_CONTROL,
    {0},
};

static const b65_bit_field_t CONTROL_B[] = {
    {"ALARM", 7, 1, N_("Writing the time sets: 0 the clock, 1 the alarm")},
    {"INMODE", 5, 2,
     N_("What is counted: 0 cycles, 1 pulses on CNT, 2 timer A, 3 timer A while CNT is high")},
    TIMER_CONTROL,
    {0},
};

const b65_register_t cia_registers[] = {
    {"PRA", PRA, B65_READ_WRITE, N_("Port A")},
    {"PRB", PRB, B65_READ_WRITE, N_("Port B")},
    {"DDRA", DDRA, B65_READ_WRITE, N_("Direction of port A: 1 makes a line an output")},
    {"DDRB", DDRB, B65_READ_WRITE, N_("Direction of port B: 1 makes a line an output")},
    {"TA LO", TA_LO, B65_READ_WRITE, N_("Timer A, low byte: reads the counter, writes the latch")},
    {"TA HI", TA_HI, B65_READ_WRITE, N_("Timer A, high byte: reads the counter, writes the latch")},
    {"TB LO", TB_LO, B65_READ_WRITE, N_("Timer B, low byte: reads the counter, writes the latch")},
    {"TB HI", TB_HI, B65_READ_WRITE, N_("Timer B, high byte: reads the counter, writes the latch")},
    {"TOD 10THS", TOD_10THS, B65_READ_WRITE, N_("Tenths of a second; writing starts the clock")},
    {"TOD SEC", TOD_SEC, B65_READ_WRITE, N_("Seconds, in BCD")},
    {"TOD MIN", TOD_MIN, B65_READ_WRITE, N_("Minutes, in BCD")},
    {"TOD HR", TOD_HR, B65_READ_WRITE, N_("Hours, in BCD; writing stops the clock"), HOURS},
    {"SDR", SDR, B65_READ_WRITE, N_("Serial data")},
    {"ICR", ICR, B65_READ_WRITE, N_("Interrupts: reading clears the flags, writing sets the mask"),
     INTERRUPTS},
    {"CRA", CRA, B65_READ_WRITE, N_("Control of timer A"), CONTROL_A},
    {"CRB", CRB, B65_READ_WRITE, N_("Control of timer B"), CONTROL_B},
    {0},
};

const b65_field_t cia_fields[] = {
    B65_FIELD(b65_cia_t, port_a_in, 0),
    B65_FIELD(b65_cia_t, port_b_in, 0),
    B65_FIELD(b65_cia_t, flag, 0),
    B65_FIELD(b65_cia_t, cnt_in, 0),
    B65_FIELD(b65_cia_t, sp_in, 0),
    B65_FIELD(b65_cia_t, cnt_out, 0),
    B65_FIELD(b65_cia_t, sp_out, 0),
    B65_FIELD_ARRAY(cia_t, port, 0),
    B65_FIELD_ARRAY(cia_t, direction, 0),
    B65_FIELD(cia_t, flag_seen, 0),
    B65_FIELD(cia_t, cnt_seen, 0),
    B65_FIELD_EACH(cia_t, timer, counter, 0),
    B65_FIELD_EACH(cia_t, timer, latch, 0),
    B65_FIELD_EACH(cia_t, timer, control, 0),
    B65_FIELD_EACH(cia_t, timer, pipeline, 0),
    B65_FIELD_EACH(cia_t, timer, on_clock, 0),
    B65_FIELD_EACH(cia_t, timer, toggle, 0),
    B65_FIELD_EACH(cia_t, timer, underflow, 0),
    B65_FIELD(cia_t, interrupt.flags, ICR_SOURCES),
    B65_FIELD(cia_t, interrupt.mask, ICR_SOURCES),
    B65_FIELD(cia_t, interrupt.stale, 0),
    B65_FIELD(cia_t, interrupt.hidden, 0),
    B65_FIELD(cia_t, interrupt.raising, 0),
    B65_FIELD(cia_t, interrupt.reads, 0),
    B65_FIELD_ARRAY(cia_t, tod.time, 0),
    B65_FIELD_ARRAY(cia_t, tod.alarm, 0),
    B65_FIELD_ARRAY(cia_t, tod.latch, 0),
    B65_FIELD(cia_t, tod.latched, 0),
    B65_FIELD(cia_t, tod.stopped, 0),
    B65_FIELD(cia_t, tod.matching, 0),
    B65_FIELD(cia_t, tod.divider, 0),
    B65_FIELD(cia_t, tod.phase, 0),
    B65_FIELD(cia_t, serial.data, 0),
    B65_FIELD(cia_t, serial.shifter, 0),
    B65_FIELD(cia_t, serial.edges, 0),
    B65_FIELD(cia_t, serial.loaded, 0),
    B65_FIELD(cia_t, serial.written, 0),
    B65_FIELD(cia_t, serial.finishing, 0),
    B65_FIELD(cia_t, serial.cnt_was_low, 0),
    B65_FIELD(cia_t, serial.saw_underflow, 0),
    B65_FIELD(cia_t, serial.cut_off, 0),
    {0},
};
