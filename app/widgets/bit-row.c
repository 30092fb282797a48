#include "widgets/bit-row.h"

#include "base/error.h"
#include "widgets/controls.h"

#define BITS 8

enum {
    WEIGHT_ROW,
    BUTTON_ROW,
    FIELD_ROW
};

struct _B65BitRow {
    GtkGrid parent_instance;
    GtkWidget *buttons[BITS];
    guint8 value;
};

G_DEFINE_FINAL_TYPE(B65BitRow, b65_bit_row, GTK_TYPE_GRID)

static int column_of(int bit)
{
    return BITS - 1 - bit;
}

static void describe_bit(B65BitRow *self, int bit, const char *meaning)
{
    g_autofree char *name = g_strdup_printf(_("Bit %d"), bit);
    g_autofree char *tooltip = g_strjoin(": ", name, meaning, NULL);
    b65_set_accessible_name(self->buttons[bit], name);
    gtk_widget_set_tooltip_text(self->buttons[bit], tooltip);
}

static void on_toggled(B65BitRow *self, GtkToggleButton *button)
{
    int bit = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(button), "bit"));
    gboolean set = gtk_toggle_button_get_active(button);
    gtk_button_set_label(GTK_BUTTON(button), set ? "1" : "0");
    if (set == (self->value >> bit & 1))
        return;
    self->value ^= (guint8)(1 << bit);
    g_signal_emit_by_name(self, "edited", (guint)self->value);
}

void b65_bit_row_set_value(B65BitRow *self, guint8 value)
{
    self->value = value;
    for (int bit = 0; bit < BITS; bit++)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->buttons[bit]), value >> bit & 1);
}

void b65_bit_row_add_field(B65BitRow *self, guint8 mask, const char *label, const char *description)
{
    g_return_if_fail(mask != 0);
    int low = g_bit_nth_lsf(mask, -1), high = g_bit_nth_msf(mask, -1);
    GtkWidget *caption = b65_label_new(label, "field");
    g_object_set(caption, "xalign", 0.5, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                 "tooltip-text", description != NULL ? description : label, NULL);
    gtk_grid_attach(GTK_GRID(self), caption, column_of(high), FIELD_ROW, high - low + 1, 1);
    for (int bit = low; bit <= high; bit++)
        if (mask >> bit & 1)
            describe_bit(self, bit, description != NULL ? description : label);
}

void b65_bit_row_clear_fields(B65BitRow *self)
{
    gtk_grid_remove_row(GTK_GRID(self), FIELD_ROW);
    for (int bit = 0; bit < BITS; bit++)
        describe_bit(self, bit, NULL);
}

static void b65_bit_row_class_init(B65BitRowClass *klass)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "bitrow");
    g_signal_new("edited", B65_TYPE_BIT_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_UINT);
}

static void b65_bit_row_init(B65BitRow *self)
{
    g_object_set(self, "column-homogeneous", TRUE, "column-spacing", 2, "row-spacing", 2, NULL);
    for (int bit = BITS - 1; bit >= 0; bit--) {
        g_autofree char *text = g_strdup_printf("%d", 1 << bit);
        GtkWidget *weight = gtk_label_new(text);
        b65_add_class(weight, "weight");
        gtk_grid_attach(GTK_GRID(self), weight, column_of(bit), WEIGHT_ROW, 1, 1);

        GtkWidget *button = self->buttons[bit] = gtk_toggle_button_new_with_label("0");
        g_object_set_data(G_OBJECT(button), "bit", GINT_TO_POINTER(bit));
        g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_toggled), self);
        gtk_grid_attach(GTK_GRID(self), button, column_of(bit), BUTTON_ROW, 1, 1);
        describe_bit(self, bit, NULL);
    }
    gtk_widget_show_all(GTK_WIDGET(self));
}

GtkWidget *b65_bit_row_new(void)
{
    return g_object_new(B65_TYPE_BIT_ROW, NULL);
}
