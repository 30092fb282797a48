/* The picture of a CIA or a VIA. */
#include "base/error.h"
#include "panels/debugger/live.h"
#include "panels/debugger/panels.h"
#include "panels/debugger/ports/ports.h"
#include "shell/workbench.h"
#include "widgets/controls.h"

#include <banco65/key-matrix.h>
#include <string.h>

#define HOURS_PM 0x80
#define LINES    B65_PORT_LINES

/* They are made anew for each chip. */
typedef struct {
    struct {
        GtkWidget *bar, *counter, *latch, *period, *controls[2];
    } timers[2];
    GtkWidget *irq, *flags[LINES], *masks[LINES];
    GtkWidget *clocks[2];
    GtkWidget *directions[2][LINES], *levels[2][LINES];
    GtkWidget *keys[LINES][LINES];
} Controls;

struct _B65PortsPanel {
    B65Panel parent;
    const B65PortsChip *type;
    int chip; /* or -1 */
    GtkWidget *chooser, *body;
    B65Probe *probe;
    Controls controls;
    B65PortsState state; /* as last shown */
};

G_DEFINE_FINAL_TYPE(B65PortsPanel, b65_ports_panel, B65_TYPE_PANEL)

typedef B65PortsPanel Self;

static const B65MachineInfo *machine_of(Self *self)
{
    return b65_panel_get_machine(B65_PANEL(self));
}

/* NULL unless the keyboard hangs on this chip. */
static const b65_key_matrix_t *matrix_on(const B65MachineInfo *info, int chip)
{
    const b65_key_matrix_t *matrix = b65_plugin_extension(info->plugin, B65_EXTENSION_KEY_MATRIX);
    return matrix && g_str_equal(matrix->chip, info->chips[chip].name) ? matrix : NULL;
}

/* Following */

typedef struct {
    const B65PortsChip *type;
    int chip;
    B65PortsState state;
    gboolean irq;
    gboolean keys[LINES][LINES];
} Copy;

static void prepare(void *copy, void *panel)
{
    Self *self = panel;
    *(Copy *)copy = (Copy){self->type, self->chip};
}

static void capture(B65Machine *machine, void *data, void *state G_GNUC_UNUSED)
{
    Copy *copy = data;
    if (copy->chip < 0)
        return;
    guint chip = (guint)copy->chip;
    for (guint16 reg = 0; reg < B65_PORT_REGISTERS; reg++)
        copy->state.registers[reg] = b65_machine_register(machine, chip, reg);
    copy->type->capture(machine, chip, &copy->state);
    copy->irq = b65_machine_chip(machine, chip)->irq;

    const b65_key_matrix_t *matrix = matrix_on(b65_machine_info(machine), copy->chip);
    for (guint a = 0; matrix && a < LINES; a++)
        for (guint b = 0; b < LINES; b++)
            copy->keys[a][b] = matrix->is_down(b65_machine_board(machine), matrix->key_at(a, b));
}

static void show_timer(Self *self, guint index)
{
    const B65TimerState *timer = &self->state.timers[index];
    const __typeof__(self->controls.timers[0]) *controls = &self->controls.timers[index];
    guint start = timer->counter > timer->latch ? G_MAXUINT16 : MAX(timer->latch, 1);

    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(controls->bar), (double)timer->counter / start);
    b65_label_printf(controls->counter, "%5u", timer->counter);
    b65_live_entry_printf(controls->latch, "%u", timer->latch);
    if (timer->period_cycles)
        b65_label_printf(controls->period, _("%.2f Hz"),
                         machine_of(self)->clock_hz / (double)timer->period_cycles);
    else
        b65_label_printf(controls->period, "%s", _(timer->doing));
    for (guint i = 0; i < 2 && controls->controls[i]; i++) {
        const B65ControlBit *bit = &self->type->timers[index].controls[i];
        b65_live_toggle_set(controls->controls[i], self->state.registers[bit->reg] & bit->mask);
    }
}

static void show_port(Self *self, guint port)
{
    for (guint line = 0; line < LINES; line++) {
        GtkWidget *direction = self->controls.directions[port][line];
        GtkWidget *level = self->controls.levels[port][line];
        gboolean output = self->state.ports[port].direction >> line & 1;
        gboolean high = self->state.ports[port].pins >> line & 1;

        b65_live_toggle_set(direction, output);
        b65_live_toggle_set(level, high);
        b65_label_printf(gtk_bin_get_child(GTK_BIN(direction)), "%s",
                         output ? C_("port line", "out") : C_("port line", "in"));
        b65_label_printf(gtk_bin_get_child(GTK_BIN(level)), "%d", high);
    }
}

static void show(const void *data, void *panel)
{
    const Copy *copy = data;
    Self *self = panel;
    Controls *controls = &self->controls;
    if (copy->chip != self->chip || copy->chip < 0)
        return;

    self->state = copy->state;
    for (guint i = 0; i < 2; i++) {
        const guint8 *time = self->state.clocks[i];
        show_timer(self, i);
        show_port(self, i);
        if (controls->clocks[i])
            b65_live_entry_printf(controls->clocks[i], "%02x:%02x:%02x.%x %s", time[3] & ~HOURS_PM,
                                  time[2], time[1], time[0], time[3] & HOURS_PM ? "PM" : "AM");
    }
    b65_lamp_set(controls->irq, copy->irq);
    for (guint i = 0; self->type->sources[i].label; i++) {
        b65_lamp_set(controls->flags[i], self->state.flags & self->type->sources[i].mask);
        b65_live_toggle_set(controls->masks[i], self->state.mask & self->type->sources[i].mask);
    }
    for (guint a = 0; controls->keys[0][0] && a < LINES; a++)
        for (guint b = 0; b < LINES; b++)
            b65_lamp_set(controls->keys[a][b], copy->keys[a][b]);
}

static const B65ProbeClass chip_probe = {
    .rate_hz = 15,
    .size = sizeof(Copy),
    .prepare = prepare,
    .capture = capture,
    .show = show,
};

/* Editing. A control's tag is its register, or its register and its bit's mask above that. */

static guint bit_tag(guint8 reg, guint mask)
{
    return mask << 8 | reg;
}

static void write_register(Self *self, guint reg, guint value)
{
    b65_runner_set_register(b65_panel_get_runner(B65_PANEL(self)), (guint)self->chip, (guint8)reg,
                            (guint8)value);
}

static void on_bit_toggled(Self *self, GtkWidget *button)
{
    guint8 reg = (guint8)b65_get_tag(button), mask = (guint8)(b65_get_tag(button) >> 8);
    b65_runner_set_bits(b65_panel_get_runner(B65_PANEL(self)), (guint)self->chip, reg, mask,
                        gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)) ? mask : 0);
}

static void on_latch_entered(Self *self, GtkWidget *entry)
{
    guint32 value = 0;
    if (b65_live_entry_take_number(entry, G_MAXUINT16, &value)) {
        write_register(self, b65_get_tag(entry), value);
        write_register(self, b65_get_tag(entry) + 1, value >> 8);
    }
}

typedef struct {
    const B65PortsChip *type;
    guint chip, clock;
    guint8 time[4];
} ClockSetting;

static void set_clock(B65Machine *machine, void *data, GError **error G_GNUC_UNUSED)
{
    const ClockSetting *setting = data;
    setting->type->set_clock(machine, setting->chip, setting->clock, setting->time);
}

static void on_clock_entered(Self *self, GtkWidget *entry)
{
    g_auto(GStrv) parts = g_regex_split_simple(
        "^\\s*(0?\\d|1[0-2]):([0-5]\\d)(?::([0-5]\\d)(?:[.,](\\d))?)?\\s*([ap]?)m?\\s*$",
        gtk_entry_get_text(GTK_ENTRY(entry)), G_REGEX_CASELESS, 0);
    gboolean valid = g_strv_length(parts) > 5;
    b65_live_entry_settle(entry, valid ? NULL : _("Write a time such as 11:59:30.0 PM"));
    if (!valid)
        return;

    ClockSetting setting = {self->type, (guint)self->chip, b65_get_tag(entry)};
    for (guint i = 0; i < 4; i++)
        setting.time[3 - i] = (guint8)g_ascii_strtoull(parts[1 + i], NULL, 16); /* BCD */
    if (g_ascii_tolower(*parts[5]) == 'p')
        setting.time[3] |= HOURS_PM;
    b65_runner_call(b65_panel_get_runner(B65_PANEL(self)), set_clock,
                    g_memdup2(&setting, sizeof setting), g_free, NULL, NULL);
}

/* Building */

static GtkWidget *new_link(Self *self, const char *text, const char *css_class, guint8 reg)
{
    gint32 base = machine_of(self)->chips[self->chip].address;
    return b65_map_link_new(B65_PANEL(self), text, css_class,
                            base == B65_UNMAPPED ? base : base + reg);
}

static GtkWidget *new_heading(Self *self, const char *text, guint8 reg)
{
    return new_link(self, text, "heading", reg);
}

static GtkGrid *add_section(Self *self, int spacing)
{
    return g_object_new(GTK_TYPE_GRID, "column-spacing", spacing, "row-spacing", 2, "parent",
                        self->body, NULL);
}

static void put(GtkGrid *grid, GtkWidget *widget, guint column, guint row)
{
    gtk_grid_attach(grid, widget, (int)column, (int)row, 1, 1);
}

static GtkWidget *new_bit_toggle(Self *self, const B65ControlBit *bit)
{
    return b65_set_tag(
        b65_live_toggle_new(bit->label, _(bit->meaning), G_CALLBACK(on_bit_toggled), self),
        bit_tag(bit->reg, bit->mask));
}

static void add_timer(Self *self, GtkGrid *grid, guint index)
{
    __typeof__(self->controls.timers[0]) *controls = &self->controls.timers[index];
    const char *name = _(self->type->timers[index].name);
    guint8 latch_reg = self->type->timers[index].latch_reg;
    g_autofree char *latch_name = g_strdup_printf(_("What %s counts down from"), name);
    g_autofree char *period_name = g_strdup_printf(_("How often %s runs out"), name);
    const b65_register_t *control =
        &machine_of(self)
             ->chips[self->chip]
             .plugin->chip->registers[self->type->timers[index].controls[0].reg];
    guint row = 1 + 2 * index;

    controls->bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "hexpand", TRUE, NULL);
    b65_set_accessible_name(controls->bar, name);
    controls->counter = b65_label_new(NULL, "monospace");
    controls->latch = b65_live_entry_new(latch_name, 6, G_CALLBACK(on_latch_entered), self);
    controls->period = b65_label_new(NULL, "figures");
    g_object_set(controls->period, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", TRUE,
                 "tooltip-text", period_name, NULL);

    put(grid, new_heading(self, name, latch_reg), 0, row);
    put(grid, controls->counter, 1, row);
    put(grid, b65_set_tag(controls->latch, latch_reg), 2, row);
    put(grid, controls->period, 3, row);
    put(grid, new_link(self, control->name, NULL, (guint8)control->number), 6, row);
    for (guint i = 0; i < 2 && self->type->timers[index].controls[i].label; i++) {
        B65ControlBit bit = self->type->timers[index].controls[i];
        bit.label = g_dpgettext2(GETTEXT_PACKAGE, "timer", bit.label);
        controls->controls[i] = new_bit_toggle(self, &bit);
        put(grid, controls->controls[i], 4 + i, row);
    }
    gtk_widget_set_margin_bottom(controls->bar, index ? 0 : B65_SPACING);
    gtk_grid_attach(grid, controls->bar, 0, (int)row + 1, 7, 1);
}

static void add_timers(Self *self)
{
    GtkGrid *grid = add_section(self, B65_SPACING);
    put(grid, b65_label_new(C_("timer", "Count"), "dim-label"), 1, 0);
    put(grid, b65_label_new(C_("timer", "Latch"), "dim-label"), 2, 0);
    add_timer(self, grid, 0);
    add_timer(self, grid, 1);
}

static void add_interrupts(Self *self)
{
    GtkGrid *grid = add_section(self, B65_SPACING / 2);
    Controls *controls = &self->controls;
    guint i = 0;

    put(grid, new_heading(self, _("Interrupts"), self->type->flags_reg), 0, 0);
    put(grid, new_link(self, _("Enabled"), NULL, self->type->mask_reg), 0, 1);
    for (; self->type->sources[i].label; i++) {
        B65ControlBit source = self->type->sources[i];
        source.reg = self->type->mask_reg;
        put(grid, controls->flags[i] = b65_lamp_new(source.label, _(source.meaning)), 1 + i, 0);
        put(grid, controls->masks[i] = new_bit_toggle(self, &source), 1 + i, 1);
    }
    controls->irq = b65_lamp_new("→ IRQ", _("Lit while an enabled source has fired"));
    put(grid, controls->irq, 1 + i, 0);
}

static void add_clocks(Self *self)
{
    GtkGrid *grid = add_section(self, B65_SPACING);
    const char *names[] = {C_("time of day", "Time"), _("Alarm")};
    for (guint i = 0; i < 2; i++) {
        self->controls.clocks[i] =
            b65_live_entry_new(names[i], 13, G_CALLBACK(on_clock_entered), self);
        put(grid, new_heading(self, names[i], self->type->clock_reg), 2 * i, 0);
        put(grid, b65_set_tag(self->controls.clocks[i], i), 2 * i + 1, 0);
    }
}

static void add_port_line(Self *self, GtkGrid *grid, guint port, guint line)
{
    const B65MachineInfo *info = machine_of(self);
    const char *const *wiring = info->chips[self->chip].wiring;
    const char *wired = b65_plugin_text(info->plugin, wiring ? wiring[port * LINES + line] : NULL);
    g_autofree char *name = g_strdup_printf("P%c%u", 'A' + port, line);
    g_autofree char *direction_name = g_strdup_printf(_("%s is an output"), name);
    g_autofree char *level_name = g_strdup_printf(_("%s is high"), name);
    guint row = port * (LINES + 1) + 1 + line;

    GtkWidget *direction = new_bit_toggle(
        self, &(B65ControlBit){"", N_("The line's direction"),
                               self->type->ports[port].direction_reg, (guint8)(1U << line)});
    GtkWidget *level = new_bit_toggle(
        self, &(B65ControlBit){"0", N_("The level on the pin; a click changes that of an output"),
                               self->type->ports[port].output_reg, (guint8)(1U << line)});
    GtkWidget *purpose = b65_label_new(wired, "dim-label");
    g_object_set(purpose, "ellipsize", PANGO_ELLIPSIZE_END, "tooltip-text", wired, NULL);
    gtk_label_set_width_chars(GTK_LABEL(gtk_bin_get_child(GTK_BIN(direction))), 3);
    b65_set_accessible_name(direction, direction_name);
    b65_set_accessible_name(level, level_name);

    put(grid, b65_label_new(name, "monospace"), 0, row);
    put(grid, self->controls.directions[port][line] = direction, 1, row);
    put(grid, self->controls.levels[port][line] = level, 2, row);
    put(grid, purpose, 3, row);
}

static void add_ports(Self *self)
{
    GtkGrid *grid = add_section(self, B65_SPACING);
    const char *names[] = {_("Port A"), _("Port B")};
    for (guint port = 0; port < 2; port++) {
        gtk_grid_attach(grid, new_heading(self, names[port], self->type->ports[port].shown_reg), 0,
                        (int)port * (LINES + 1), 3, 1);
        put(grid, new_link(self, _("Data direction"), NULL, self->type->ports[port].direction_reg),
            3, port * (LINES + 1));
        for (guint line = 0; line < LINES; line++)
            add_port_line(self, grid, port, line);
    }
}

static GtkWidget *new_key(const b65_input_t *input)
{
    const char *legend =
        input->legend && g_utf8_strlen(input->legend, -1) <= 2 && *input->legend != ' '
            ? input->legend
            : input->name;
    GtkWidget *key = b65_lamp_new(legend, input->name);
    gtk_label_set_ellipsize(GTK_LABEL(key), PANGO_ELLIPSIZE_END);
    return key;
}

static void add_keyboard(Self *self, const b65_key_matrix_t *matrix)
{
    const b65_input_t *inputs = machine_of(self)->plugin->machine->inputs;
    GtkGrid *grid = add_section(self, 2);
    gtk_grid_attach(grid, new_heading(self, _("Keyboard"), self->type->ports[0].shown_reg), 0, 0,
                    LINES, 1);
    for (guint i = 0; i < LINES; i++) {
        g_autofree char *row = g_strdup_printf("PA%u", i), *column = g_strdup_printf("PB%u", i);
        GtkWidget *above = b65_label_new(column, "dim-label");
        g_object_set(above, "xalign", 0.5, "hexpand", TRUE, NULL);
        put(grid, above, 1 + i, 1);
        put(grid, b65_label_new(row, "dim-label"), 0, 2 + i);
        for (guint b = 0; b < LINES; b++)
            put(grid, self->controls.keys[i][b] = new_key(&inputs[matrix->key_at(i, b)]), 1 + b,
                2 + i);
    }
}

static void on_chip_chosen(Self *self)
{
    int nth = gtk_combo_box_get_active(GTK_COMBO_BOX(self->chooser));
    self->chip =
        nth < 0 ? -1 : b65_machine_info_find_chip(machine_of(self), self->type->chip, (guint)nth);
    b65_container_clear(self->body);
    memset(&self->controls, 0, sizeof self->controls);
    b65_probe_refresh(self->probe);
    if (self->chip < 0)
        return;

    add_timers(self);
    add_interrupts(self);
    if (self->type->set_clock)
        add_clocks(self);
    if (matrix_on(machine_of(self), self->chip))
        add_keyboard(self, matrix_on(machine_of(self), self->chip));
    add_ports(self);
    gtk_widget_show_all(self->body);
}

static void machine_changed(B65Panel *panel, const B65MachineInfo *info)
{
    Self *self = B65_PORTS_PANEL(panel);
    int chosen = gtk_combo_box_get_active(GTK_COMBO_BOX(self->chooser));
    int count = 0;

    gtk_combo_box_set_active(GTK_COMBO_BOX(self->chooser), -1);
    gtk_combo_box_text_remove_all(GTK_COMBO_BOX_TEXT(self->chooser));
    for (int chip; (chip = b65_machine_info_find_chip(info, self->type->chip, (guint)count)) >= 0;
         count++) {
        g_autofree char *name = info->chips[chip].address == B65_UNMAPPED
                                    ? g_strdup(info->chips[chip].name)
                                    : g_strdup_printf(_("%s at $%04X"), info->chips[chip].name,
                                                      info->chips[chip].address);
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(self->chooser), name);
    }
    if (count)
        gtk_combo_box_set_active(GTK_COMBO_BOX(self->chooser), CLAMP(chosen, 0, count - 1));
}

static void setup(B65Panel *panel)
{
    Self *self = B65_PORTS_PANEL(panel);
    GtkWidget *bar = b65_toolbar_new();
    self->type = g_str_equal(b65_panel_get_info(panel)->chip, b65_cia_ports.chip) ? &b65_cia_ports
                                                                                  : &b65_via_ports;
    self->chooser = b65_describe(gtk_combo_box_text_new(), _("Chip"));
    g_signal_connect_swapped(self->chooser, "changed", G_CALLBACK(on_chip_chosen), self);
    gtk_container_add(GTK_CONTAINER(bar), self->chooser);
    gtk_container_add(GTK_CONTAINER(self), bar);

    self->body = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                              2 * B65_SPACING, "margin", B65_SPACING, NULL);
    g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->body, "hscrollbar-policy",
                 GTK_POLICY_NEVER, "overlay-scrolling", FALSE, "expand", TRUE, "parent", self,
                 NULL);
    gtk_widget_show_all(GTK_WIDGET(self));
    self->probe = b65_panel_add_probe(panel, &chip_probe);
}

static void b65_ports_panel_class_init(B65PortsPanelClass *class)
{
    B65_PANEL_CLASS(class)->setup = setup;
    B65_PANEL_CLASS(class)->machine_changed = machine_changed;
}

static void b65_ports_panel_init(Self *self)
{
    self->chip = -1;
}
