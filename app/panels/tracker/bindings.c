#include "panels/tracker/bindings.h"

#include "base/text.h"

#define KEYCODE_1 10
#define KEYCODE_0 19

typedef struct {
    B65Composer *composer;
    GtkWidget *widget;
    guint detail, size;
    B65Getter get;
    B65Setter set;
    B65Deed deed;
    B65MenuFiller fill;
    char *(*field)(B65Composer *, guint);
    gboolean showing;
} Binding;

static Binding *attach(Binding binding, const char *signal, GCallback act, GCallback show)
{
    Binding *kept = g_memdup2(&binding, sizeof binding);
    g_object_set_data_full(G_OBJECT(binding.widget), "b65-binding", kept, g_free);
    g_signal_connect_swapped(binding.widget, signal, act, kept);
    if (show)
        g_signal_connect_swapped(binding.composer, "changed", show, kept);
    return kept;
}

static guint value_of(GtkWidget *control)
{
    if (GTK_IS_SPIN_BUTTON(control))
        return (guint)gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(control));
    int active = 0;
    g_object_get(control, "active", &active, NULL);
    return (guint)active;
}

static void show_value(Binding *binding)
{
    const guint value = binding->get(binding->composer, binding->detail);
    if (value == value_of(binding->widget))
        return;
    binding->showing = TRUE;
    if (GTK_IS_SPIN_BUTTON(binding->widget))
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(binding->widget), value);
    else
        g_object_set(binding->widget, "active", (int)value, NULL);
    binding->showing = FALSE;
}

static void take_value(Binding *binding)
{
    if (binding->showing)
        return;
    binding->set(binding->composer, binding->detail, value_of(binding->widget));
    b65_composer_commit(binding->composer, GTK_IS_SPIN_BUTTON(binding->widget) ? binding : NULL);
}

GtkWidget *b65_bind_value(B65Composer *composer, GtkWidget *control, B65Getter get, B65Setter set,
                          guint detail)
{
    const char *signal = GTK_IS_SPIN_BUTTON(control) ? "value-changed"
                         : GTK_IS_COMBO_BOX(control) ? "changed"
                                                     : "toggled";
    show_value(attach((Binding){composer, control, detail, .get = get, .set = set}, signal,
                      G_CALLBACK(take_value), G_CALLBACK(show_value)));
    gtk_widget_set_focus_on_click(control, GTK_IS_SPIN_BUTTON(control));
    return control;
}

static void do_deed(Binding *binding)
{
    /* A deed that opens a dialog outlives its menu item. */
    g_autoptr(B65Composer) composer = g_object_ref(binding->composer);
    binding->deed(composer, binding->detail);
    b65_composer_commit(composer, NULL);
}

GtkWidget *b65_bind_deed(B65Composer *composer, GtkWidget *button, B65Deed deed, guint detail)
{
    attach((Binding){composer, button, detail, .deed = deed},
           GTK_IS_MENU_ITEM(button) ? "activate" : "clicked", G_CALLBACK(do_deed), NULL);
    return button;
}

/* Text */

static void show_text(Binding *binding)
{
    g_autofree char *text =
        b65_text_from_1252(binding->field(binding->composer, binding->detail), binding->size);
    if (g_str_equal(text, gtk_entry_get_text(GTK_ENTRY(binding->widget))))
        return;
    binding->showing = TRUE;
    const int position = gtk_editable_get_position(GTK_EDITABLE(binding->widget));
    gtk_entry_set_text(GTK_ENTRY(binding->widget), text);
    gtk_editable_set_position(GTK_EDITABLE(binding->widget), position);
    binding->showing = FALSE;
}

static void take_text(Binding *binding)
{
    if (binding->showing)
        return;
    b65_text_to_1252(gtk_entry_get_text(GTK_ENTRY(binding->widget)),
                     binding->field(binding->composer, binding->detail), binding->size);
    b65_composer_commit(binding->composer, binding);
}

GtkWidget *b65_bound_entry_new(B65Composer *composer, char *(*field)(B65Composer *, guint),
                               guint detail, guint size)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "max-length", size, "width-chars", 12, NULL);
    show_text(attach((Binding){composer, entry, detail, size, .field = field}, "changed",
                     G_CALLBACK(take_text), G_CALLBACK(show_text)));
    return entry;
}

/* Spin buttons */

static void leave_spin(GtkWidget *spin)
{
    gtk_spin_button_update(GTK_SPIN_BUTTON(spin));
    GtkWidget *panel = gtk_widget_get_ancestor(spin, B65_TYPE_PANEL);
    if (panel)
        gtk_widget_grab_focus(panel);
}

/* After a click on + or -, the next key is meant for the piano. */
static gboolean leave_after_click(GtkWidget *spin, const GdkEventButton *event)
{
    if (gdk_window_get_cursor(event->window) == NULL) /* only the text has a pointer of its own */
        leave_spin(spin);
    return GDK_EVENT_PROPAGATE;
}

GtkWidget *b65_spin_new(guint min, guint max, const char *tooltip)
{
    GtkWidget *spin = gtk_spin_button_new_with_range(min, max, 1);
    g_object_set(spin, "tooltip-text", tooltip, "valign", GTK_ALIGN_CENTER, NULL);
    g_signal_connect_after(spin, "activate", G_CALLBACK(leave_spin), NULL);
    g_signal_connect(spin, "button-release-event", G_CALLBACK(leave_after_click), NULL);
    return spin;
}

static int read_hex(GtkEntry *spin, double *value)
{
    const char *text = gtk_entry_get_text(spin);
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(text + (text[0] == '$'), 16, 0, G_MAXUINT16, &number, NULL))
        number = value_of(GTK_WIDGET(spin));
    *value = (double)number;
    return TRUE;
}

static gboolean write_hex(GtkSpinButton *spin)
{
    const double max = gtk_adjustment_get_upper(gtk_spin_button_get_adjustment(spin));
    g_autofree char *text =
        g_strdup_printf("%0*X", max > G_MAXUINT8 ? 4 : 2, value_of(GTK_WIDGET(spin)));
    gtk_entry_set_text(GTK_ENTRY(spin), text);
    return TRUE;
}

GtkWidget *b65_hex_spin_new(guint max, const char *tooltip)
{
    GtkWidget *spin = b65_spin_new(0, max, tooltip);
    gtk_spin_button_set_numeric(GTK_SPIN_BUTTON(spin), FALSE);
    g_signal_connect(spin, "input", G_CALLBACK(read_hex), NULL);
    g_signal_connect(spin, "output", G_CALLBACK(write_hex), NULL);
    return spin;
}

void b65_bar_add_labelled(GtkWidget *bar, const char *label, GtkWidget *control)
{
    gtk_container_add(GTK_CONTAINER(bar), b65_label_new(label, "dim-label"));
    gtk_container_add(GTK_CONTAINER(bar), control);
    b65_set_accessible_name(control, label);
}

/* Menus and keys */

void b65_menu_add_deed(GtkWidget *menu, const char *label, B65Composer *composer, B65Deed deed,
                       guint detail)
{
    gtk_container_add(GTK_CONTAINER(menu),
                      b65_bind_deed(composer, gtk_menu_item_new_with_label(label), deed, detail));
}

GtkWidget *b65_menu_add_submenu(GtkWidget *menu, const char *label)
{
    GtkWidget *item = gtk_menu_item_new_with_label(label), *submenu = gtk_menu_new();
    gtk_menu_item_set_submenu(GTK_MENU_ITEM(item), submenu);
    gtk_container_add(GTK_CONTAINER(menu), item);
    return submenu;
}

void b65_offers_fill_menu(const B65Offer *offers, B65Composer *composer, GtkWidget *menu)
{
    for (const B65Offer *offer = offers; offer->label; offer++) {
        GtkWidget *item =
            offer->deed ? b65_bind_deed(composer, gtk_menu_item_new_with_label(_(offer->label)),
                                        offer->deed, offer->detail)
                        : gtk_separator_menu_item_new();
        gtk_container_add(GTK_CONTAINER(menu), item);
        if (!offer->accelerator)
            continue;
        guint key = 0;
        GdkModifierType modifiers = 0;
        gtk_accelerator_parse(offer->accelerator, &key, &modifiers);
        gtk_accel_label_set_accel(GTK_ACCEL_LABEL(gtk_bin_get_child(GTK_BIN(item))), key,
                                  modifiers);
    }
}

gboolean b65_offers_take_key(const B65Offer *offers, B65Composer *composer,
                             const GdkEventKey *event)
{
    for (const B65Offer *offer = offers; offer->label; offer++) {
        guint key = 0;
        GdkModifierType modifiers = 0;
        if (offer->accelerator)
            gtk_accelerator_parse(offer->accelerator, &key, &modifiers);
        if (key && key == gdk_keyval_to_lower(event->keyval) &&
            modifiers == (event->state & gtk_accelerator_get_default_mod_mask())) {
            do_deed(&(Binding){composer, .detail = offer->detail, .deed = offer->deed});
            return TRUE;
        }
    }
    return FALSE;
}

static void refill_menu(Binding *binding)
{
    b65_container_clear(binding->widget);
    binding->fill(binding->composer, binding->widget);
    gtk_widget_show_all(binding->widget);
}

GtkWidget *b65_menu_button_new(B65Composer *composer, const char *label, const char *tooltip,
                               B65MenuFiller fill)
{
    GtkWidget *menu = gtk_menu_new();
    GtkWidget *arrow = gtk_image_new_from_icon_name("pan-down-symbolic", GTK_ICON_SIZE_BUTTON);
    GtkWidget *button = gtk_menu_button_new();
    g_object_set(button, "popup", menu, "label", label, "image", arrow, "always-show-image", TRUE,
                 "image-position", GTK_POS_RIGHT, "tooltip-text", tooltip, "focus-on-click", FALSE,
                 "valign", GTK_ALIGN_CENTER, NULL);
    b65_set_accessible_name(button, label ? label : tooltip);
    attach((Binding){composer, menu, .fill = fill}, "show", G_CALLBACK(refill_menu), NULL);
    return button;
}

gboolean b65_key_is_plain(const GdkEventKey *event)
{
    return !(event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK | GDK_SUPER_MASK));
}

int b65_key_digit(const GdkEventKey *event)
{
    if (!b65_key_is_plain(event))
        return -1;
    if (event->hardware_keycode >= KEYCODE_1 && event->hardware_keycode <= KEYCODE_0)
        return (event->hardware_keycode - KEYCODE_1 + 1) % 10;
    return g_unichar_xdigit_value(gdk_keyval_to_unicode(event->keyval));
}
