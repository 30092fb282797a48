#include "panels/visualizers/chip-form.h"

#include "widgets/controls.h"

enum {
    SWATCH_SIZE = 14
};

typedef struct {
    B65ChipForm *form;
    GtkWidget *control;
    B65Bits bits;
    guint shown;
} Binding;

typedef struct {
    guint chip;
    B65Bits bits;
    guint value;
} Edit;

struct _B65ChipForm {
    GtkFlowBox parent;
    B65ChipPanel *panel;
    GPtrArray *bindings;
    GtkGrid *section; /* the one being filled */
    int rows;
    guint edits_under_way; /* a copy from before them would put the old values back */
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(B65ChipForm, b65_chip_form, GTK_TYPE_FLOW_BOX)

/* The weight of a mask's lowest bit, and how many values its bits can have. */
static guint unit_of(guint mask)
{
    return mask ? mask & -mask : 1;
}

static guint range_of(guint mask)
{
    return mask / unit_of(mask) + 1;
}

guint b65_bits_value(B65Bits bits, const guint8 *regs)
{
    guint low = (regs[bits.reg] & bits.mask) / unit_of(bits.mask);
    guint high = (regs[bits.high_reg] & bits.high_mask) / unit_of(bits.high_mask);
    return high * range_of(bits.mask) + low;
}

static void set_bits(B65Machine *machine, guint chip, guint8 reg, guint mask, guint value)
{
    b65_machine_set_bits(machine, chip, reg, (guint8)mask, (guint8)(value * unit_of(mask)));
}

/* One command, so that no frame runs with half of the number. */
static void apply_edit(B65Machine *machine, void *data, GError **error)
{
    (void)error;
    const Edit *edit = data;
    guint range = range_of(edit->bits.mask);
    set_bits(machine, edit->chip, edit->bits.reg, edit->bits.mask, edit->value % range);
    set_bits(machine, edit->chip, edit->bits.high_reg, edit->bits.high_mask, edit->value / range);
}

static void edit_done(void *form, void *edit G_GNUC_UNUSED, const GError *error G_GNUC_UNUSED)
{
    B65_CHIP_FORM(form)->edits_under_way--;
}

static void control_edited(GtkWidget *control, Binding *binding)
{
    B65ChipPanel *panel = binding->form->panel;
    if (binding->form->updating)
        return;

    if (GTK_IS_SPIN_BUTTON(control))
        binding->shown = (guint)gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(control));
    else if (GTK_IS_COMBO_BOX(control))
        binding->shown = (guint)gtk_combo_box_get_active(GTK_COMBO_BOX(control));
    else
        binding->shown = (guint)gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(control));

    Edit edit = {b65_chip_panel_get_index(panel), binding->bits, binding->shown};
    binding->form->edits_under_way++;
    b65_runner_call(b65_panel_get_runner(B65_PANEL(panel)), apply_edit,
                    g_memdup2(&edit, sizeof edit), g_free, edit_done, binding->form);
}

/* A number that is being typed, or a list that is open, is left alone. */
static void show_value(Binding *binding, guint value)
{
    GtkWidget *control = binding->control;
    gboolean in_use = FALSE;

    if (GTK_IS_SPIN_BUTTON(control)) {
        GtkSpinButton *spin = GTK_SPIN_BUTTON(control);
        in_use = gtk_widget_has_focus(control) &&
                 g_ascii_strtoll(gtk_entry_get_text(GTK_ENTRY(spin)), NULL, 10) !=
                     gtk_spin_button_get_value_as_int(spin);
        if (!in_use)
            gtk_spin_button_set_value(spin, value);
    } else if (GTK_IS_COMBO_BOX(control)) {
        g_object_get(control, "popup-shown", &in_use, NULL);
        if (!in_use)
            gtk_combo_box_set_active(GTK_COMBO_BOX(control), (int)value);
    } else {
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(control), value != 0);
    }
    if (!in_use)
        binding->shown = value;
}

void b65_chip_form_update(B65ChipForm *self, const guint8 *regs)
{
    if (self->edits_under_way)
        return;

    self->updating = TRUE;
    for (guint i = 0; i < self->bindings->len; i++) {
        Binding *binding = self->bindings->pdata[i];
        guint value = b65_bits_value(binding->bits, regs);
        if (value != binding->shown)
            show_value(binding, value);
    }
    self->updating = FALSE;
}

static void start_section(B65ChipForm *self)
{
    self->section =
        g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 2 * B65_SPACING, NULL);
    self->rows = 0;
    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(self->section));
    gtk_widget_set_can_focus(gtk_widget_get_parent(GTK_WIDGET(self->section)), FALSE);
}

GtkWidget *b65_chip_form_add(B65ChipForm *self, const char *label, GtkWidget *control,
                             GtkWidget *link)
{
    GtkWidget *caption = b65_label_new(label, NULL);
    if (*label && !GTK_IS_LABEL(control)) {
        gtk_label_set_mnemonic_widget(GTK_LABEL(caption), control);
        b65_set_accessible_name(control, label);
    }
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    gtk_grid_attach(self->section, caption, 0, self->rows, 1, 1);
    gtk_grid_attach(self->section, control, 1, self->rows, link ? 1 : 2, 1);
    if (link)
        gtk_grid_attach(self->section, link, 2, self->rows, 1, 1);
    self->rows++;
    return control;
}

void b65_chip_form_add_heading(B65ChipForm *self, const char *text)
{
    if (self->rows > 0)
        start_section(self);
    gtk_grid_attach(self->section, b65_label_new(text, "heading"), 0, self->rows++, 3, 1);
}

static const char *meaning_of(B65ChipPanel *panel, B65Bits bits)
{
    const b65_register_t *reg = b65_chip_panel_find_register(panel, bits.reg);
    if (!reg)
        return NULL;
    const char *meaning = reg->meaning;
    for (const b65_bit_field_t *field = reg->fields; field && field->name; field++)
        if (reg->fields[1].name && ((1u << field->width) - 1) << field->shift == bits.mask)
            meaning = field->meaning;
    return g_dgettext(b65_chip_panel_get_chip(panel)->plugin->text_domain, meaning);
}

static void bind(B65ChipForm *self, const char *label, B65Bits bits, GtkWidget *control,
                 const char *signal)
{
    Binding *binding = g_new(Binding, 1);
    *binding = (Binding){self, control, bits, G_MAXUINT};
    g_ptr_array_add(self->bindings, binding);
    g_signal_connect(control, signal, G_CALLBACK(control_edited), binding);
    gtk_widget_set_tooltip_text(control, meaning_of(self->panel, bits));

    guint address = (guint)b65_chip_panel_get_chip(self->panel)->address + bits.reg;
    b65_chip_form_add(self, label, control, b65_chip_panel_link_new(self->panel, address));
}

void b65_chip_form_add_number(B65ChipForm *self, const char *label, B65Bits bits)
{
    guint count = range_of(bits.mask) * range_of(bits.high_mask);
    bind(self, label, bits, gtk_spin_button_new_with_range(0, count - 1, 1), "value-changed");
}

void b65_chip_form_add_switch(B65ChipForm *self, const char *label, B65Bits bits)
{
    bind(self, label, bits, gtk_check_button_new(), "toggled");
}

void b65_chip_form_add_choice(B65ChipForm *self, const char *label, B65Bits bits,
                              const char *const *choices)
{
    GtkWidget *combo = gtk_combo_box_text_new();
    for (; *choices; choices++)
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo), *choices);
    bind(self, label, bits, combo, "changed");
}

void b65_chip_form_add_colour(B65ChipForm *self, const char *label, B65Bits bits)
{
    const b65_video_t *video = &b65_panel_get_machine(B65_PANEL(self->panel))->video;
    const char *domain = b65_chip_panel_get_chip(self->panel)->plugin->text_domain;
    g_autoptr(GtkListStore) store = gtk_list_store_new(2, G_TYPE_STRING, GDK_TYPE_PIXBUF);

    for (guint i = 0; i < MIN(range_of(bits.mask), video->colour_count); i++) {
        g_autofree char *name =
            g_strdup_printf("%u %s", i, g_dgettext(domain, video->palette[i].name));
        g_autoptr(GdkPixbuf) swatch =
            gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, SWATCH_SIZE, SWATCH_SIZE);
        gdk_pixbuf_fill(swatch, video->palette[i].rgb << 8);
        gtk_list_store_insert_with_values(store, NULL, -1, 0, name, 1, swatch, -1);
    }

    GtkWidget *combo = gtk_combo_box_new_with_model(GTK_TREE_MODEL(store));
    GtkCellRenderer *picture = gtk_cell_renderer_pixbuf_new();
    GtkCellRenderer *text = gtk_cell_renderer_text_new();
    gtk_cell_renderer_set_padding(text, B65_SPACING, 0);
    gtk_cell_layout_pack_start(GTK_CELL_LAYOUT(combo), picture, FALSE);
    gtk_cell_layout_pack_start(GTK_CELL_LAYOUT(combo), text, TRUE);
    gtk_cell_layout_add_attribute(GTK_CELL_LAYOUT(combo), text, "text", 0);
    gtk_cell_layout_add_attribute(GTK_CELL_LAYOUT(combo), picture, "pixbuf", 1);
    bind(self, label, bits, combo, "changed");
}

B65ChipForm *b65_chip_form_new(B65ChipPanel *panel)
{
    B65ChipForm *self = g_object_new(B65_TYPE_CHIP_FORM, "selection-mode", GTK_SELECTION_NONE,
                                     "row-spacing", B65_SPACING, "column-spacing", 2 * B65_SPACING,
                                     "valign", GTK_ALIGN_START, NULL);
    self->panel = panel;
    start_section(self);
    return self;
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(B65_CHIP_FORM(object)->bindings);
    G_OBJECT_CLASS(b65_chip_form_parent_class)->finalize(object);
}

static void b65_chip_form_class_init(B65ChipFormClass *type)
{
    G_OBJECT_CLASS(type)->finalize = finalize;
    /* In a flow box, Tab would leave after the first section. */
    GTK_WIDGET_CLASS(type)->focus = GTK_WIDGET_CLASS(g_type_class_peek(GTK_TYPE_CONTAINER))->focus;
}

static void b65_chip_form_init(B65ChipForm *self)
{
    self->bindings = g_ptr_array_new_with_free_func(g_free);
}
