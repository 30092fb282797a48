/* A machine under the debugger, stopped at its prompt. */
#pragma once

#include "debug/monitor.h"
#include "support/support.h"

typedef struct {
    B65Machine *machine;
    b65_cpu_t *cpu;
    B65Debugger *debugger;
    B65Monitor *monitor;
    GString *out; /* of the last script */
} Desk;

/* Like test_boot, but also for a machine that cannot tell when it is ready. */
B65Machine *desk_boot(const char *id);

Desk desk_new(const char *id);
void desk_clear(Desk *desk);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Desk, desk_clear)

/* Runs until the debugger stops. */
void desk_run(Desk *desk);

/* Gives lines to the monitor, each of which must succeed, and returns what they printed. */
const char *desk_script(Desk *desk, const char *lines);

/* The line must fail, with an error that holds `cause`. */
void desk_assert_refused(Desk *desk, const char *line, const char *cause);

/* Puts this program in RAM that every machine has, and makes `start` the next instruction:
 *
 *     0340 start: SEI            0350 count: INX
 *     0341        LDX #0         0351        PHA
 *     0343 loop:  JSR count      0352        JSR leaf
 *     0346        STX $03F0      0355        PLA
 *     0349        LDA $03F1      0356        RTS
 *     034C        JMP loop       0357 leaf:  RTS
 */
void desk_load_program(Desk *desk);
