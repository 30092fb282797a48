/* Runs a machine under control: it stops at breakpoints, takes steps and travels in time.
 *
 * The debugger is either running or stopped. Resuming and stepping only set it running, towards a
 * goal; whoever keeps time then calls b65_debugger_run_until() for as long as it runs. Without
 * breakpoints or a goal it does not trace the bus. It belongs to the machine's thread.
 */
#pragma once

#include "debug/breakpoints.h"
#include "debug/timeline.h"

typedef struct B65Debugger B65Debugger;

/* It starts out running. */
B65Debugger *b65_debugger_new(void);
void b65_debugger_free(B65Debugger *debugger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(B65Debugger, b65_debugger_free)

/* Borrows `machine`, which may be NULL. Breakpoints and the user's labels stay. */
void b65_debugger_set_machine(B65Debugger *debugger, B65Machine *machine);
B65Machine *b65_debugger_machine(const B65Debugger *debugger);

B65Symbols *b65_debugger_symbols(const B65Debugger *debugger);
B65Breakpoints *b65_debugger_breakpoints(const B65Debugger *debugger);

/* Sets a breakpoint from text that b65_breakpoint_parse() takes. */
B65Breakpoint *b65_debugger_break(B65Debugger *debugger, const char *text, B65BreakKinds kinds,
                                  gboolean hex, GError **error);

/* Adds labels, and sets the breakpoints that came with them. */
void b65_debugger_add_labels(B65Debugger *debugger, const B65Labels *labels);

/* Drops the user's labels, and the breakpoints that came with them. */
void b65_debugger_forget_labels(B65Debugger *debugger);

/* Running */

gboolean b65_debugger_is_running(const B65Debugger *debugger);
void b65_debugger_run_until(B65Debugger *debugger, b65_cycle_t cycle);

/* After going back in time, this starts a new future. */
void b65_debugger_resume(B65Debugger *debugger);

/* Stops, once the present instruction is complete. */
void b65_debugger_pause(B65Debugger *debugger);

typedef enum {
    B65_STEP_CYCLE,
    B65_STEP_LINE, /* of the raster; 64 cycles on a machine without a screen */
    B65_STEP_FRAME,
    B65_STEP_INTO,
    B65_STEP_OVER, /* a subroutine or an interrupt counts as part of the instruction */
    B65_STEP_OUT,
} B65StepKind;

/* Each of these ends early at a breakpoint. */
void b65_debugger_step(B65Debugger *debugger, B65StepKind step, guint count);
void b65_debugger_run_to(B65Debugger *debugger, guint16 address);
void b65_debugger_run_to_cycle(B65Debugger *debugger, b65_cycle_t cycle);

/* Runs for this long, and then to the end of the instruction. */
void b65_debugger_run_for(B65Debugger *debugger, b65_cycle_t cycles);

/* Makes `address` the next instruction. */
void b65_debugger_jump(B65Debugger *debugger, guint16 address);

/* How often it has stopped or travelled, so that a view can tell a new stop. */
guint b65_debugger_stops(const B65Debugger *debugger);

/* Why it last stopped, translated; NULL if it was only asked to. */
const char *b65_debugger_reason(const B65Debugger *debugger);

/* Time travel. Each of these leaves the debugger stopped. */

/* Starts to remember the past, of later machines too. */
void b65_debugger_keep_history(B65Debugger *debugger);

/* NULL if none is kept. */
const B65Timeline *b65_debugger_history(const B65Debugger *debugger);

/* While stopped, runs the last frame again, for a picture with other layers or a new tracer. */
void b65_debugger_repeat_frame(B65Debugger *debugger);

/* Whether the past is being run again, so that its sound and notices have been passed on before. */
gboolean b65_debugger_is_seeking(const B65Debugger *debugger);

/* Goes to the first instruction at or after `cycle`, as far as the history reaches. */
gboolean b65_debugger_seek(B65Debugger *debugger, b65_cycle_t cycle, GError **error);
gboolean b65_debugger_step_back(B65Debugger *debugger, guint count, GError **error);

/* Goes back to the start of the instruction that last wrote to `address`. */
gboolean b65_debugger_back_to_write(B65Debugger *debugger, guint16 address, GError **error);
