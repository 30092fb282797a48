/* Widgets for the panel's commands and for the values of its document. */
#include "panels/graphics/studio.h"

#define BINDING "studio-binding" /* on a widget: its command or field */

static const StudioCommand *find_command(const char *id)
{
    const StudioCommand *command = studio_commands;

    while (command->id && !g_str_equal(command->id, id))
        command++;
    g_assert(command->id);
    return command;
}

static gboolean is_allowed(B65Studio *self, const StudioCommand *command)
{
    return !command->is_allowed || command->is_allowed(self, command->value);
}

static void run(B65Studio *self, const StudioCommand *command)
{
    command->run(self, command->value);
    studio_refresh(self);
}

static void on_activated(GtkWidget *widget, B65Studio *self)
{
    if (!self->refreshing)
        run(self, g_object_get_data(G_OBJECT(widget), BINDING));
}

static void bind(B65Studio *self, GtkWidget *widget, gconstpointer binding, const char *signal,
                 GCallback handler)
{
    g_object_set_data(G_OBJECT(widget), BINDING, (gpointer)binding);
    g_signal_connect(widget, signal, handler, self);
    gtk_widget_show(widget);
}

/* The first of a command's accelerators. */
static guint first_key(const StudioCommand *command, GdkModifierType *modifiers)
{
    g_auto(GStrv) keys = g_strsplit(command->keys ? command->keys : "", " ", -1);
    guint key = 0;

    *modifiers = 0;
    if (keys[0])
        gtk_accelerator_parse(keys[0], &key, modifiers);
    return key;
}

static void refresh_button(B65Studio *self, GtkWidget *button, gconstpointer data)
{
    const StudioCommand *command = data;

    gtk_widget_set_sensitive(button, is_allowed(self, command));
    if (command->is_on)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button),
                                     command->is_on(self, command->value));
}

GtkWidget *studio_button(B65Studio *self, const char *id)
{
    const StudioCommand *command = find_command(id);
    const char *label = _(command->label);
    GdkModifierType modifiers = 0;
    const guint key = first_key(command, &modifiers);
    g_autofree char *key_label = gtk_accelerator_get_label(key, modifiers);
    g_autofree char *tip = g_strdup_printf(
        key ? "%s (%s)" : "%s%s", command->hint ? _(command->hint) : label, key ? key_label : "");
    GtkWidget *button = NULL;

    if (command->icon) {
        button = (command->is_on ? b65_icon_toggle_new : b65_icon_button_new)(command->icon, label);
        gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    } else {
        button =
            (command->is_on ? gtk_toggle_button_new_with_label : gtk_button_new_with_label)(label);
    }
    gtk_widget_set_tooltip_text(button, tip);
    gtk_widget_set_focus_on_click(button, FALSE); /* the canvas keeps the keyboard */
    bind(self, button, command, "clicked", G_CALLBACK(on_activated));
    return studio_watch(self, button, refresh_button, command);
}

GtkWidget *studio_buttons(B65Studio *self, const char *ids)
{
    g_auto(GStrv) each = g_strsplit(ids, " ", -1);
    GtkWidget *box = studio_box(GTK_ORIENTATION_HORIZONTAL, 0);

    for (char **id = each; *id; id++)
        gtk_container_add(GTK_CONTAINER(box), studio_button(self, *id));
    if (!find_command(each[0])->icon)
        b65_add_class(box, GTK_STYLE_CLASS_LINKED);
    return box;
}

static GtkWidget *menu_item(B65Studio *self, const StudioCommand *command)
{
    GtkWidget *item = (command->is_on ? gtk_check_menu_item_new_with_label
                                      : gtk_menu_item_new_with_label)(_(command->label));
    GdkModifierType modifiers = 0;
    const guint key = first_key(command, &modifiers);

    gtk_accel_label_set_accel(GTK_ACCEL_LABEL(gtk_bin_get_child(GTK_BIN(item))), key, modifiers);
    gtk_widget_set_sensitive(item, is_allowed(self, command));
    if (command->is_on)
        gtk_check_menu_item_set_active(GTK_CHECK_MENU_ITEM(item),
                                       command->is_on(self, command->value));
    bind(self, item, command, "activate", G_CALLBACK(on_activated));
    return item;
}

GtkWidget *studio_menu(B65Studio *self, const char *ids)
{
    g_auto(GStrv) each = g_strsplit(ids, " ", -1);
    GtkWidget *menu = gtk_menu_new();

    for (char **id = each; *id; id++)
        gtk_container_add(GTK_CONTAINER(menu), **id == '|' ? gtk_separator_menu_item_new()
                                                           : menu_item(self, find_command(*id)));
    gtk_widget_show_all(menu);
    return menu;
}

static void on_menu_button(GtkWidget *button, B65Studio *self)
{
    b65_menu_pop_up(studio_menu(self, g_object_get_data(G_OBJECT(button), BINDING)), button, NULL);
}

GtkWidget *studio_menu_button(B65Studio *self, const char *icon, const char *label, const char *ids)
{
    GtkWidget *button = b65_icon_button_new(icon, label);

    gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    gtk_widget_set_focus_on_click(button, FALSE);
    bind(self, button, ids, "clicked", G_CALLBACK(on_menu_button));
    return button;
}

/* Shift counts only with letters and named keys: on some keyboards a digit or a sign needs it. */
static gboolean matches(const GdkEventKey *event, const char *accelerator)
{
    const gunichar character = gdk_keyval_to_unicode(event->keyval);
    GdkModifierType modifiers = 0, mask = gtk_accelerator_get_default_mod_mask();
    guint key = 0;

    gtk_accelerator_parse(accelerator, &key, &modifiers);
    if (g_unichar_isgraph(character) && !g_unichar_isalpha(character))
        mask &= ~(GdkModifierType)GDK_SHIFT_MASK;
    return key == gdk_keyval_to_lower(event->keyval) && modifiers == (event->state & mask);
}

gboolean studio_handle_key(B65Studio *self, const GdkEventKey *event)
{
    for (const StudioCommand *command = studio_commands; command->id; command++) {
        g_auto(GStrv) keys = g_strsplit(command->keys ? command->keys : "", " ", -1);
        for (char **key = keys; *key; key++) {
            if (matches(event, *key) && is_allowed(self, command)) {
                run(self, command);
                return TRUE;
            }
        }
    }
    return FALSE;
}

/* Fields */

static void on_field_changed(GtkWidget *widget, B65Studio *self)
{
    const StudioField *field = g_object_get_data(G_OBJECT(widget), BINDING);

    if (self->refreshing)
        return;
    field->set(self, field->detail,
               GTK_IS_SPIN_BUTTON(widget)
                   ? gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(widget))
                   : gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(widget)));
    b65_editor_commit(self->editor);
}

static void refresh_check(B65Studio *self, GtkWidget *check, gconstpointer data)
{
    const StudioField *field = data;
    const int value = field->get(self, field->detail);

    gtk_widget_set_visible(check, value >= 0);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(check), value > 0);
}

GtkWidget *studio_check(B65Studio *self, const StudioField *field)
{
    GtkWidget *check = gtk_check_button_new_with_label(_(field->label));

    gtk_widget_set_focus_on_click(check, FALSE);
    bind(self, check, field, "toggled", G_CALLBACK(on_field_changed));
    return studio_watch(self, check, refresh_check, field);
}

static void refresh_spin(B65Studio *self, GtkWidget *spin, gconstpointer data)
{
    const StudioField *field = data;
    const int value = field->get(self, field->detail);

    gtk_widget_set_sensitive(spin, value >= 0);
    if (value >= 0 && value != gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(spin)))
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), value);
}

GtkWidget *studio_spin(B65Studio *self, const StudioField *field)
{
    GtkWidget *spin = gtk_spin_button_new_with_range(field->min, field->max, 1);

    b65_describe(spin, _(field->label));
    bind(self, spin, field, "value-changed", G_CALLBACK(on_field_changed));
    return studio_watch(self, spin, refresh_spin, field);
}
