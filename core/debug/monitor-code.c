/* The monitor's commands on code, the CPU's registers and labels. */
#include "debug/assembler.h"
#include "debug/monitor-private.h"

#include <string.h>

#define DEFAULT_CODE_BYTES 32
#define REGISTERS_COLUMN   42

guint b65_monitor_print_instruction(const B65Monitor *monitor, guint space, guint16 address,
                                    GString *out)
{
    B65Symbols *symbols = b65_debugger_symbols(monitor->debugger);
    B65Instruction instruction =
        b65_instruction_at(b65_debugger_machine(monitor->debugger), space, address);
    g_autofree char *hex = b65_instruction_hex(&instruction);
    g_autofree char *text = b65_instruction_named(&instruction, symbols);
    g_string_append_printf(out, ".C:%04X  %-10s%s", address, hex, text);
    return instruction.size;
}

static gboolean run_disassemble(B65Call *call)
{
    B65Monitor *monitor = call->monitor;
    guint16 start = monitor->listed ? monitor->next_code : call->notation.here, end = 0;
    if (!b65_call_optional_range(call, DEFAULT_CODE_BYTES, &start, &end))
        return FALSE;

    guint address = start;
    while (address <= end) {
        g_autofree char *label = b65_symbols_label(call->notation.symbols, (guint16)address);
        if (label)
            g_string_append_printf(call->out, "%s:\n", label);
        address +=
            b65_monitor_print_instruction(monitor, monitor->space, (guint16)address, call->out);
        g_string_append_c(call->out, '\n');
    }
    monitor->next_code = (guint16)address;
    monitor->listed = TRUE;
    return TRUE;
}

gboolean b65_monitor_assemble(B65Call *call)
{
    B65Monitor *monitor = call->monitor;
    B65Instruction instruction;
    call->notation.here = monitor->next_code;
    if (!b65_assemble_into(call->machine, monitor->space, call->rest, &call->notation, &instruction,
                           call->error))
        return FALSE;
    monitor->next_code = (guint16)(monitor->next_code + instruction.size);
    return TRUE;
}

static gboolean run_assemble(B65Call *call)
{
    if (!b65_call_address(call, &call->monitor->next_code))
        return FALSE;
    call->monitor->assembling = !b65_call_has_more(call) || b65_monitor_assemble(call);
    return call->monitor->assembling;
}

/* Registers */

/* `letters` stand for the flags from N to C where they are set. */
static void print_flags(guint8 flags, const char *letters, char clear, GString *out)
{
    for (guint i = 0; letters[i]; i++)
        g_string_append_c(out, flags & B65_FLAG_N >> i ? letters[i] : clear);
}

static void print_registers(const B65Call *call)
{
    const b65_cpu_t *cpu = b65_machine_cpu(call->machine);
    B65Beam beam = b65_beam_now(call->machine);
    g_string_append(call->out, "  ADDR A  X  Y  SP NV-BDIZC LIN CYC  STOPWATCH\n");
    g_string_append_printf(call->out, ".;%04X %02X %02X %02X %02X ", call->notation.here, cpu->a,
                           cpu->x, cpu->y, cpu->s);
    print_flags(cpu->p | B65_FLAG_ONE, "11111111", '0', call->out);
    g_string_append_printf(call->out, " %03u %03u %10" G_GINT64_FORMAT "\n", beam.line, beam.cycle,
                           (gint64)(cpu->chip.cycle - call->monitor->stopwatch));
}

static gboolean assign_register(B65Call *call)
{
    static const char *const names[] = {
        [B65_CPU_A] = "A",  [B65_CPU_X] = "X",  [B65_CPU_Y] = "Y",
        [B65_CPU_S] = "SP", [B65_CPU_P] = "FL", [B65_CPU_PCL] = "PC",
    };
    call->rest += *call->rest == '.';
    g_autofree char *name = g_strndup(call->rest, strcspn(call->rest, " \t="));
    call->rest += strlen(name);
    call->rest += strspn(call->rest, " \t=");

    for (guint16 reg = 0; reg < G_N_ELEMENTS(names); reg++) {
        guint32 value = 0;
        if (g_ascii_strcasecmp(name, names[reg]) != 0)
            continue;
        if (!b65_call_number(call, reg == B65_CPU_PCL ? G_MAXUINT16 : G_MAXUINT8, &value))
            return FALSE;
        if (reg == B65_CPU_PCL)
            b65_debugger_jump(call->debugger, (guint16)value);
        else
            b65_machine_set_register(call->machine, b65_cpu_chip(b65_machine_info(call->machine)),
                                     reg, (guint8)value);
        return TRUE;
    }
    return b65_fail(call->error, _("“%s” is not one of the registers A, X, Y, SP, FL and PC"),
                    name);
}

static gboolean run_registers(B65Call *call)
{
    if (!b65_call_has_more(call))
        print_registers(call);
    while (b65_call_has_more(call))
        if (!assign_register(call))
            return FALSE;
    return TRUE;
}

void b65_monitor_describe_stop(B65Monitor *monitor, GString *out)
{
    const B65Debugger *debugger = monitor->debugger;
    const B65Machine *machine = b65_debugger_machine(debugger);
    const b65_cpu_t *cpu = b65_machine_cpu(machine);
    if (b65_debugger_is_running(debugger) || monitor->stops == b65_debugger_stops(debugger))
        return;
    monitor->stops = b65_debugger_stops(debugger);
    monitor->listed = FALSE;

    if (b65_debugger_reason(debugger))
        g_string_append_printf(out, "%s\n", b65_debugger_reason(debugger));
    gsize line_start = out->len;
    b65_monitor_print_instruction(monitor, B65_SPACE_CPU, b65_present_instruction(machine), out);
    while (monitor->width == B65_MONITOR_WIDE && out->len - line_start < REGISTERS_COLUMN)
        g_string_append_c(out, ' ');
    g_string_append(out, monitor->width == B65_MONITOR_WIDE ? " - " : "\n  ");
    g_string_append_printf(out, "A:%02X X:%02X Y:%02X SP:%02X ", cpu->a, cpu->x, cpu->y, cpu->s);
    print_flags(cpu->p | B65_FLAG_ONE, "NV-BDIZC", '.', out);
    g_string_append_printf(out, " %" G_GINT64_FORMAT "\n",
                           (gint64)(cpu->chip.cycle - monitor->stopwatch));
}

static gboolean run_stopwatch(B65Call *call)
{
    b65_cycle_t now = b65_machine_cycle(call->machine);
    if (b65_call_has_more(call) && g_ascii_strcasecmp(call->rest, "reset") == 0)
        call->monitor->stopwatch = now;
    else if (!b65_call_end(call))
        return FALSE;
    g_string_append_printf(call->out, "%" G_GINT64_FORMAT "\n",
                           (gint64)(now - call->monitor->stopwatch));
    return TRUE;
}

/* Labels */

static gboolean run_add_label(B65Call *call)
{
    guint16 address = 0;
    g_autofree char *name = b65_call_address(call, &address) ? b65_call_word(call) : NULL;
    if (!name || !b65_call_end(call))
        return FALSE;
    return b65_labels_add(b65_symbols_user(call->notation.symbols), name + (*name == '.'),
                          address) ||
           b65_fail(call->error, _("“%s” cannot be a label"), name);
}

static gboolean run_show_labels(B65Call *call)
{
    const GPtrArray *labels = b65_labels_list(b65_symbols_user(call->notation.symbols));
    for (guint i = 0; i < labels->len; i++) {
        const B65Label *label = labels->pdata[i];
        g_string_append_printf(call->out, "$%04X .%s\n", label->address, label->name);
    }
    return TRUE;
}

static gboolean run_clear_labels(B65Call *call)
{
    b65_debugger_forget_labels(call->debugger);
    return TRUE;
}

const B65MonitorCommand b65_code_commands[] = {
    {"d disass", "[START [END]]", N_("Disassemble"), run_disassemble},
    {"a", "ADDRESS [INSTRUCTION]", N_("Assemble, until an empty line"), run_assemble},
    {"r registers", "[NAME=VALUE]...", N_("Show or set the registers"), run_registers},
    {"sw stopwatch", "[reset]", N_("Count cycles"), run_stopwatch},
    {"al add_label", "ADDRESS .NAME", N_("Add a label"), run_add_label},
    {"shl show_labels", "", N_("List your labels"), run_show_labels},
    {"cl clear_labels", "", N_("Forget your labels"), run_clear_labels},
    {0},
};
