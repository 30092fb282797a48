/* What the CIA and the VIA have in common, so that one panel shows either: two timers, two ports
 * and an interrupt mask. */
#pragma once

#include "host/machine.h"

#define B65_PORT_LINES     8
#define B65_PORT_REGISTERS 16

typedef struct {
    guint counter, latch;
    guint64 period_cycles; /* 0 while it does not repeat by the clock */
    const char *doing;     /* then says what it does instead; marked with N_ */
} B65TimerState;

typedef struct {
    guint8 registers[B65_PORT_REGISTERS];
    B65TimerState timers[2];
    struct {
        guint8 direction, pins;
    } ports[2];
    guint8 flags, mask;
    guint8 clocks[2][4]; /* the time and the alarm: tenths, seconds, minutes, hours */
} B65PortsState;

/* A bit of a control register. The texts of all these tables are marked with N_, but a timer's
 * labels with NC_ and the context "timer". */
typedef struct {
    const char *label, *meaning;
    guint8 reg, mask;
} B65ControlBit;

typedef struct {
    const char *chip;
    struct {
        const char *name;
        guint8 latch_reg; /* the low byte; the high one follows */
        B65ControlBit controls[2];
    } timers[2];
    struct {
        guint8 output_reg, direction_reg, shown_reg;
    } ports[2];
    guint8 flags_reg, mask_reg;
    B65ControlBit sources[B65_PORT_LINES]; /* ends with a zeroed entry; `reg` is not used */

    /* [machine thread] `registers` is filled already. */
    void (*capture)(const B65Machine *machine, guint chip, B65PortsState *state);

    /* NULL without a time of day. `clock` indexes `clocks`. */
    guint8 clock_reg;
    void (*set_clock)(B65Machine *machine, guint chip, guint clock, const guint8 time[4]);
} B65PortsChip;

extern const B65PortsChip b65_cia_ports, b65_via_ports;
