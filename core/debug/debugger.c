#include "debug/debugger.h"

#include "base/error.h"
#include "debug/disassembler.h"

#include <string.h>

#define CYCLES_PER_LINE_WITHOUT_VIDEO 64
#define LONGEST_INSTRUCTION_CYCLES    128 /* with an interrupt, a bad line and sprites */

typedef enum {
    GOAL_NONE,
    GOAL_CYCLE,
    GOAL_ADDRESS,
    GOAL_INTO,
    GOAL_OVER,
    GOAL_OUT,
} GoalKind;

typedef struct {
    GoalKind kind;
    b65_cycle_t cycle;
    guint16 address;
    guint count;                /* of the steps still to take */
    gboolean whole_instruction; /* after `cycle`, the one in progress is to end */

    guint8 opcode;      /* of the instruction in progress */
    gboolean in_call;   /* a subroutine or an interrupt is being passed over */
    guint8 call_stack;  /* the stack pointer that its return brings back */
    guint8 start_stack; /* a return that leaves it no higher is a jump in disguise */
    gboolean completed; /* the routine that the step began in has returned */
    gboolean midway;    /* the step began within the instruction in progress */
} Goal;

struct B65Debugger {
    B65Machine *machine;
    B65Symbols *symbols;
    B65Breakpoints *breakpoints;
    B65Timeline *history;
    gboolean keeps_history;

    gboolean running;
    Goal goal;
    char *reason; /* while running: a watchpoint has been hit, and its instruction is to end */
    guint stops;
};

B65Debugger *b65_debugger_new(void)
{
    B65Debugger *debugger = g_new0(B65Debugger, 1);
    debugger->symbols = b65_symbols_new();
    debugger->breakpoints = b65_breakpoints_new();
    debugger->running = TRUE;
    return debugger;
}

void b65_debugger_free(B65Debugger *debugger)
{
    b65_debugger_set_machine(debugger, NULL);
    b65_symbols_free(debugger->symbols);
    b65_breakpoints_free(debugger->breakpoints);
    g_free(debugger);
}

void b65_debugger_set_machine(B65Debugger *debugger, B65Machine *machine)
{
    g_clear_pointer(&debugger->history, b65_timeline_free);
    g_clear_pointer(&debugger->reason, g_free);
    debugger->goal = (Goal){GOAL_NONE};
    debugger->machine = machine;
    b65_symbols_set_machine(debugger->symbols, machine);
    b65_breakpoints_power_on(debugger->breakpoints);
    if (debugger->keeps_history)
        b65_debugger_keep_history(debugger);
}

B65Machine *b65_debugger_machine(const B65Debugger *debugger)
{
    return debugger->machine;
}

B65Symbols *b65_debugger_symbols(const B65Debugger *debugger)
{
    return debugger->symbols;
}

B65Breakpoints *b65_debugger_breakpoints(const B65Debugger *debugger)
{
    return debugger->breakpoints;
}

B65Breakpoint *b65_debugger_break(B65Debugger *debugger, const char *text, B65BreakKinds kinds,
                                  gboolean hex, GError **error)
{
    const B65Machine *machine = debugger->machine;
    B65Notation notation = {debugger->symbols, hex, b65_present_instruction(machine)};
    g_autoptr(B65Breakpoint) breakpoint = b65_breakpoint_parse(text, kinds, &notation, error);
    if (!breakpoint)
        return NULL;

    const b65_video_t *video = b65_machine_video(machine);
    if (breakpoint->kinds == B65_BREAK_BEAM &&
        b65_beam_next(machine, breakpoint->beam) == B65_NEVER) {
        if (video)
            b65_fail(error, _("the lines go from 0 to %u and their cycles from 0 to %u"),
                     video->lines - 1, video->cycles_per_line - 1);
        else
            b65_fail(error, _("this machine has no raster"));
        return NULL;
    }
    b65_breakpoints_add(debugger->breakpoints, breakpoint);
    return g_steal_pointer(&breakpoint);
}

/* Labels */

void b65_debugger_add_labels(B65Debugger *debugger, const B65Labels *labels)
{
    const GPtrArray *lines = b65_labels_breakpoints(b65_symbols_user(debugger->symbols));
    guint known = lines->len;

    b65_labels_merge(b65_symbols_user(debugger->symbols), labels);
    for (guint i = known; i < lines->len; i++) {
        const char *line = lines->pdata[i];
        g_autofree char *text = g_strndup(line, strcspn(line, ";"));
        B65BreakKinds kinds =
            g_ascii_tolower(*text) == 'w' ? B65_BREAK_READ | B65_BREAK_WRITE : B65_BREAK_EXECUTE;
        B65Breakpoint *breakpoint =
            b65_debugger_break(debugger, text + strcspn(text, " \t"), kinds, TRUE, NULL);
        if (breakpoint)
            breakpoint->from_file = TRUE;
    }
}

void b65_debugger_forget_labels(B65Debugger *debugger)
{
    const GPtrArray *list = b65_breakpoints_list(debugger->breakpoints);
    for (guint i = list->len; i-- > 0;)
        if (((B65Breakpoint *)list->pdata[i])->from_file)
            b65_breakpoints_remove(debugger->breakpoints, list->pdata[i]);
    b65_symbols_forget_user(debugger->symbols);
}

/* Tracing */

/* Follows calls and returns by the stack pointer, so a routine may return wherever it likes. */
static void follow_calls(Goal *goal, const b65_cpu_t *cpu, const b65_access_t *access)
{
    gboolean interrupt = access->kind == B65_ACCESS_INTERRUPT;
    gboolean ended = cpu->at_instruction || interrupt;
    gboolean returned = goal->opcode == B65_OPCODE_RTS || goal->opcode == B65_OPCODE_RTI;

    if (goal->midway && ended) {
        goal->midway = FALSE;
        goal->in_call = goal->opcode == B65_OPCODE_JSR;
        goal->call_stack = goal->start_stack = (guint8)(cpu->s + (goal->in_call ? 2 : 0));
        goal->completed = returned;
    } else if (returned && ended) {
        if (goal->in_call)
            goal->in_call = (gint8)(cpu->s - goal->call_stack) < 0;
        else
            goal->completed = (gint8)(cpu->s - goal->start_stack) > 0;
    }
    if (!interrupt && access->kind != B65_ACCESS_OPCODE)
        return;

    goal->opcode = interrupt ? B65_OPCODE_BRK : access->value;
    if (!goal->in_call && (goal->opcode == B65_OPCODE_JSR || goal->opcode == B65_OPCODE_BRK)) {
        goal->in_call = TRUE;
        goal->call_stack = cpu->s;
    }
}

static gboolean is_reached(Goal *goal, const b65_cpu_t *cpu)
{
    switch (goal->kind) {
    case GOAL_ADDRESS:
        return cpu->pc == goal->address;
    case GOAL_INTO:
        return --goal->count == 0;
    case GOAL_OVER:
        return !goal->in_call && --goal->count == 0;
    case GOAL_OUT:
        return !goal->in_call && goal->completed;
    default:
        return FALSE;
    }
}

static void check_data(B65Debugger *debugger, B65BreakKinds kind, const b65_access_t *access)
{
    if (debugger->reason || !(b65_breakpoints_at(debugger->breakpoints, access->address) & kind))
        return;
    const B65Breakpoint *hit =
        b65_breakpoints_hit(debugger->breakpoints, kind, debugger->machine, access);
    if (hit)
        debugger->reason = g_strdup_printf(
            kind == B65_BREAK_WRITE ? _("Breakpoint %u: the instruction at $%04X wrote to $%04X")
                                    : _("Breakpoint %u: the instruction at $%04X read from $%04X"),
            hit->id, access->instruction, access->address);
}

static void check_execution(B65Debugger *debugger, guint16 pc)
{
    if (!(b65_breakpoints_at(debugger->breakpoints, pc) & B65_BREAK_EXECUTE))
        return;
    b65_access_t fetch = {b65_machine_cycle(debugger->machine), pc, pc,
                          b65_machine_peek(debugger->machine, B65_SPACE_CPU, pc)};
    const B65Breakpoint *hit =
        b65_breakpoints_hit(debugger->breakpoints, B65_BREAK_EXECUTE, debugger->machine, &fetch);
    if (hit && !debugger->reason)
        debugger->reason = g_strdup_printf(_("Breakpoint %u: reached $%04X"), hit->id, pc);
}

static void trace(void *data, const b65_access_t *access)
{
    B65Debugger *debugger = data;
    const b65_cpu_t *cpu = b65_machine_cpu(debugger->machine);

    if (access->kind == B65_ACCESS_READ)
        check_data(debugger, B65_BREAK_READ, access);
    else if (access->kind == B65_ACCESS_WRITE)
        check_data(debugger, B65_BREAK_WRITE, access);
    if (debugger->goal.kind >= GOAL_OVER)
        follow_calls(&debugger->goal, cpu, access);

    if (cpu->at_instruction) {
        check_execution(debugger, cpu->pc);
        if (debugger->reason || is_reached(&debugger->goal, cpu))
            b65_machine_stop(debugger->machine);
    }
}

/* Running */

static void stop(B65Debugger *debugger)
{
    debugger->running = FALSE;
    debugger->goal = (Goal){GOAL_NONE};
    debugger->stops++;
}

static gboolean advance(B65Debugger *debugger, b65_cycle_t cycle)
{
    return debugger->history ? b65_timeline_run_until(debugger->history, cycle)
                             : b65_machine_run_until(debugger->machine, cycle);
}

static void finish_instruction(B65Debugger *debugger)
{
    const b65_cpu_t *cpu = b65_machine_cpu(debugger->machine);
    b65_cycle_t limit = cpu->chip.cycle + LONGEST_INSTRUCTION_CYCLES;
    while (!cpu->at_instruction && !cpu->jammed && cpu->chip.cycle < limit)
        advance(debugger, cpu->chip.cycle + 1);
}

/* Returns FALSE if the machine is to stop. */
static gboolean run_to_next_event(B65Debugger *debugger, b65_cycle_t cycle)
{
    const B65Machine *machine = debugger->machine;
    b65_cycle_t goal = debugger->goal.kind == GOAL_CYCLE ? debugger->goal.cycle : B65_NEVER;
    b65_cycle_t beam = b65_breakpoints_next_beam(debugger->breakpoints, machine);
    gboolean going = advance(debugger, b65_earlier(cycle, b65_earlier(goal, beam)));

    const B65Breakpoint *hit =
        b65_machine_cycle(machine) == beam
            ? b65_breakpoints_hit(debugger->breakpoints, B65_BREAK_BEAM, machine, NULL)
            : NULL;
    if (hit && !debugger->reason)
        debugger->reason = g_strdup_printf(_("Breakpoint %u: raster line %u, cycle %u"), hit->id,
                                           hit->beam.line, hit->beam.cycle);
    if (debugger->goal.kind > GOAL_CYCLE && b65_machine_cpu(machine)->jammed && !debugger->reason) {
        debugger->reason = g_strdup(_("The processor has jammed"));
        return FALSE;
    }
    if (going && !hit && b65_machine_cycle(machine) >= goal && debugger->goal.whole_instruction)
        finish_instruction(debugger);
    return going && !hit && b65_machine_cycle(machine) < goal;
}

void b65_debugger_run_until(B65Debugger *debugger, b65_cycle_t cycle)
{
    static const B65Listener tracer = {.trace = trace};
    gboolean traced =
        debugger->goal.kind > GOAL_CYCLE || b65_breakpoints_need_trace(debugger->breakpoints);

    b65_breakpoints_follow_boot(debugger->breakpoints, debugger->machine);
    if (traced)
        b65_machine_listen(debugger->machine, &tracer, debugger);
    while (debugger->running && b65_machine_cycle(debugger->machine) < cycle)
        if (!run_to_next_event(debugger, cycle))
            stop(debugger);
    if (traced)
        b65_machine_unlisten(debugger->machine, &tracer, debugger);
}

static void start(B65Debugger *debugger, Goal goal)
{
    g_clear_pointer(&debugger->reason, g_free);
    debugger->goal = goal;
    debugger->running = TRUE;
}

gboolean b65_debugger_is_running(const B65Debugger *debugger)
{
    return debugger->running;
}

void b65_debugger_resume(B65Debugger *debugger)
{
    if (debugger->history)
        b65_timeline_fork(debugger->history);
    start(debugger, (Goal){GOAL_NONE});
}

void b65_debugger_pause(B65Debugger *debugger)
{
    if (!debugger->running)
        return;
    if (debugger->machine)
        finish_instruction(debugger);
    stop(debugger);
}

static b65_cycle_t end_of_steps(const B65Machine *machine, B65StepKind step, guint count)
{
    const b65_video_t *video = b65_machine_video(machine);
    b65_cycle_t line = video ? video->cycles_per_line : CYCLES_PER_LINE_WITHOUT_VIDEO;
    b65_cycle_t frame = video ? line * video->lines : b65_machine_info(machine)->clock_hz / 50;

    if (step == B65_STEP_FRAME)
        return b65_machine_frame_end(machine) + frame * (count - 1);
    return b65_machine_cycle(machine) + (step == B65_STEP_LINE ? line : 1) * count;
}

void b65_debugger_step(B65Debugger *debugger, B65StepKind step, guint count)
{
    const B65Machine *machine = debugger->machine;
    const b65_cpu_t *cpu = b65_machine_cpu(machine);
    Goal goal = {.count = MAX(count, 1), .start_stack = cpu->s, .midway = !cpu->at_instruction};

    if (step < B65_STEP_INTO) {
        b65_debugger_run_to_cycle(debugger, end_of_steps(machine, step, goal.count));
        return;
    }
    goal.kind = step == B65_STEP_INTO ? GOAL_INTO : step == B65_STEP_OVER ? GOAL_OVER : GOAL_OUT;
    if (goal.midway)
        goal.opcode = b65_machine_peek(machine, B65_SPACE_CPU, cpu->instruction);
    start(debugger, goal);
}

void b65_debugger_run_to(B65Debugger *debugger, guint16 address)
{
    start(debugger, (Goal){GOAL_ADDRESS, .address = address});
}

void b65_debugger_run_to_cycle(B65Debugger *debugger, b65_cycle_t cycle)
{
    start(debugger, (Goal){GOAL_CYCLE, cycle});
}

void b65_debugger_run_for(B65Debugger *debugger, b65_cycle_t cycles)
{
    start(debugger, (Goal){GOAL_CYCLE, b65_machine_cycle(debugger->machine) + cycles,
                           .whole_instruction = TRUE});
}

void b65_debugger_jump(B65Debugger *debugger, guint16 address)
{
    guint cpu = b65_cpu_chip(b65_machine_info(debugger->machine));
    b65_machine_set_register(debugger->machine, cpu, B65_CPU_PCL, (guint8)address);
    b65_machine_set_register(debugger->machine, cpu, B65_CPU_PCH, (guint8)(address >> 8));
    g_clear_pointer(&debugger->reason, g_free);
    if (!debugger->running)
        stop(debugger);
}

guint b65_debugger_stops(const B65Debugger *debugger)
{
    return debugger->stops;
}

const char *b65_debugger_reason(const B65Debugger *debugger)
{
    return debugger->running ? NULL : debugger->reason;
}

/* Time travel */

void b65_debugger_keep_history(B65Debugger *debugger)
{
    debugger->keeps_history = TRUE;
    if (debugger->machine && !debugger->history)
        debugger->history = b65_timeline_new(debugger->machine);
}

const B65Timeline *b65_debugger_history(const B65Debugger *debugger)
{
    return debugger->history;
}

void b65_debugger_repeat_frame(B65Debugger *debugger)
{
    const b65_video_t *video = b65_machine_video(debugger->machine);
    if (video && debugger->history && !debugger->running)
        b65_timeline_repeat(debugger->history, (b65_cycle_t)video->lines * video->cycles_per_line);
}

static gboolean begin_travel(B65Debugger *debugger, GError **error)
{
    g_clear_pointer(&debugger->reason, g_free);
    stop(debugger);
    return debugger->history || b65_fail(error, _("the past of this machine is not kept"));
}

gboolean b65_debugger_is_seeking(const B65Debugger *debugger)
{
    return debugger->history && b65_timeline_is_seeking(debugger->history);
}

gboolean b65_debugger_seek(B65Debugger *debugger, b65_cycle_t cycle, GError **error)
{
    if (!begin_travel(debugger, error))
        return FALSE;
    b65_timeline_seek(debugger->history, cycle);
    finish_instruction(debugger);
    return TRUE;
}

static gboolean begins_instruction(const B65Machine *machine,
                                   const b65_access_t *access G_GNUC_UNUSED,
                                   void *data G_GNUC_UNUSED)
{
    return b65_machine_cpu(machine)->at_instruction;
}

gboolean b65_debugger_step_back(B65Debugger *debugger, guint count, GError **error)
{
    const B65Machine *machine = debugger->machine;
    return begin_travel(debugger, error) &&
           (b65_timeline_find(debugger->history, b65_machine_cycle(machine), count,
                              begins_instruction, NULL) ||
            b65_fail(error, _("nothing earlier is remembered")));
}

static gboolean writes_to(const B65Machine *machine G_GNUC_UNUSED, const b65_access_t *access,
                          void *address)
{
    return access && access->kind == B65_ACCESS_WRITE && access->address == *(guint16 *)address;
}

gboolean b65_debugger_back_to_write(B65Debugger *debugger, guint16 address, GError **error)
{
    b65_cycle_t now = b65_machine_cycle(debugger->machine);
    if (!begin_travel(debugger, error))
        return FALSE;
    if (!b65_timeline_find(debugger->history, now + 1, 1, writes_to, &address))
        return b65_fail(error, _("nothing has written to $%04X for as long as is remembered"),
                        address);
    b65_debugger_step_back(debugger, 1, NULL);
    debugger->reason = g_strdup_printf(_("This instruction made the last write to $%04X"), address);
    return TRUE;
}
