/* What the monitor's commands share. */
#pragma once

#include "base/error.h"
#include "debug/disassembler.h"
#include "debug/monitor.h"

struct B65Monitor {
    B65Debugger *debugger;
    B65MonitorWidth width;
    guint space;
    guint16 next_byte, next_code; /* where `m` and `d` go on */
    guint stops;                  /* of the debugger, as last described */
    gboolean listed;              /* `d` has been used since then */
    gboolean assembling;
    gboolean has_quit;
    b65_cycle_t stopwatch;
};

/* One command being carried out. The functions that take arguments fail through `error`. */
typedef struct {
    B65Monitor *monitor;
    B65Debugger *debugger;
    B65Machine *machine;
    B65Notation notation;
    int variant; /* from the command's table row */
    const char *rest;
    GString *out;
    GError **error;
} B65Call;

typedef struct {
    const char *names; /* with spaces between; the help shows the first */
    const char *arguments;
    const char *help;
    gboolean (*run)(B65Call *call);
    int variant;
} B65MonitorCommand;

/* Each ends with a zeroed entry. */
extern const B65MonitorCommand b65_memory_commands[];
extern const B65MonitorCommand b65_code_commands[];
extern const B65MonitorCommand b65_run_commands[];
extern const B65MonitorCommand b65_file_commands[];

gboolean b65_call_has_more(B65Call *call);
gboolean b65_call_end(B65Call *call); /* fails if there is more */

/* Fails if VICE would take the next argument for a drive, lest it be taken for something else. */
gboolean b65_call_refuse_drive(B65Call *call);

/* The next argument, without its quotes. */
char *b65_call_word(B65Call *call);
gboolean b65_call_number(B65Call *call, guint32 max, guint32 *value);
gboolean b65_call_address(B65Call *call, guint16 *address);
gboolean b65_call_range(B65Call *call, guint16 *start, guint16 *end);

/* The rest of the line. Without a start, `start` is left alone; without an end, `size` gives it. */
gboolean b65_call_optional_range(B65Call *call, guint size, guint16 *start, guint16 *end);

/* The rest of the line, which is a decimal count or empty; `value` is then left alone. */
gboolean b65_call_count(B65Call *call, guint *value);

/* Prints one line of a disassembly without its end, and returns the instruction's size. */
guint b65_monitor_print_instruction(const B65Monitor *monitor, guint space, guint16 address,
                                    GString *out);
gboolean b65_monitor_assemble(B65Call *call);
