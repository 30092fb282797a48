#include "shell/dock-private.h"

#include "base/error.h"
#include "widgets/controls.h"

typedef struct {
    B65Dock *dock;
    const char *id;
    GtkWidget *label;
} Tab;

const GtkTargetEntry b65_dock_tab_target = {(char *)"application/x-banco65-panel",
                                            GTK_TARGET_SAME_APP, 0};

static Tab *get_tab(gpointer widget)
{
    return g_object_get_data(widget, "tab");
}

static void on_close(Tab *tab)
{
    b65_dock_close(tab->dock, tab->id);
}

static void on_float(Tab *tab)
{
    b65_dock_float(tab->dock, tab->id);
}

static void on_move_to_side(Tab *tab, GObject *item)
{
    B65Side side = (B65Side)GPOINTER_TO_INT(g_object_get_data(item, "side"));
    b65_layout_split(tab->dock->layout, tab->id, NULL, side);
    b65_dock_reshaped(tab->dock, tab->id);
}

static void on_move_to_next_group(Tab *tab)
{
    GPtrArray *groups = tab->dock->groups;
    for (guint i = 0; i < groups->len; i++) {
        if (b65_dock_group_find(groups->pdata[i], tab->id) < 0)
            continue;
        B65LayoutNode *next = b65_dock_group_get_node(groups->pdata[(i + 1) % groups->len]);
        b65_layout_join(tab->dock->layout, tab->id, next, NULL);
        b65_dock_reshaped(tab->dock, tab->id);
        return;
    }
}

static GtkWidget *add_item(GtkWidget *menu, const char *label, GCallback callback, Tab *tab)
{
    GtkWidget *item = gtk_menu_item_new_with_mnemonic(label);
    g_signal_connect_swapped(item, "activate", callback, tab);
    gtk_container_add(GTK_CONTAINER(menu), item);
    return item;
}

void b65_dock_tab_show_menu(GtkWidget *widget, const GdkEvent *event)
{
    static const char *const sides[] = {
        [B65_SIDE_LEFT] = N_("Move to the _Left"),
        [B65_SIDE_RIGHT] = N_("Move to the _Right"),
        [B65_SIDE_TOP] = N_("Move to the _Top"),
        [B65_SIDE_BOTTOM] = N_("Move to the _Bottom"),
    };
    Tab *tab = get_tab(widget);
    GtkWidget *menu = gtk_menu_new();
    for (int side = 0; side < (int)G_N_ELEMENTS(sides); side++) {
        GtkWidget *item = add_item(menu, _(sides[side]), G_CALLBACK(on_move_to_side), tab);
        g_object_set_data(G_OBJECT(item), "side", GINT_TO_POINTER(side));
    }
    add_item(menu, _("Move to the _Next Group"), G_CALLBACK(on_move_to_next_group), tab);
    add_item(menu, _("_Float"), G_CALLBACK(on_float), tab);
    gtk_container_add(GTK_CONTAINER(menu), gtk_separator_menu_item_new());
    add_item(menu, _("_Close"), G_CALLBACK(on_close), tab);
    b65_menu_pop_up(menu, widget, event);
}

/* GtkNotebook would do this too, but then give the focus to the page's first button. */
static void raise_tab(GtkWidget *widget, Tab *tab)
{
    B65DockGroup *group = B65_DOCK_GROUP(gtk_widget_get_ancestor(widget, B65_TYPE_DOCK_GROUP));
    gtk_notebook_set_current_page(b65_dock_group_get_notebook(group),
                                  b65_dock_group_find(group, tab->id));
    g_signal_emit_by_name(tab->dock, "raised", tab->id);
}

static gboolean on_button_press(GtkWidget *widget, GdkEventButton *event, Tab *tab)
{
    if (gdk_event_triggers_context_menu((GdkEvent *)event))
        b65_dock_tab_show_menu(widget, (GdkEvent *)event);
    else if (event->button == GDK_BUTTON_MIDDLE)
        on_close(tab);
    else
        raise_tab(widget, tab);
    return GDK_EVENT_STOP;
}

static void set_dragged(B65Dock *dock, const char *id)
{
    dock->dragged = id;
    for (guint i = 0; i < dock->groups->len; i++)
        b65_dock_group_accept_drops(dock->groups->pdata[i], id != NULL);
}

static void on_drag_begin(Tab *tab, GdkDragContext *context)
{
    B65Dock *dock = tab->dock;
    gtk_drag_set_icon_name(context, dock->source->get_icon(dock->source_data, tab->id), -8, -8);
    set_dragged(dock, tab->id);
}

static void on_drag_end(Tab *tab)
{
    set_dragged(tab->dock, NULL);
}

/* A tab let go where there is no group becomes a window. */
static gboolean on_drag_failed(Tab *tab, GdkDragContext *context G_GNUC_UNUSED,
                               GtkDragResult result)
{
    if (result == GTK_DRAG_RESULT_NO_TARGET)
        on_float(tab);
    return TRUE;
}

void b65_dock_tab_set_title(GtkWidget *widget, const char *title)
{
    gtk_label_set_text(GTK_LABEL(get_tab(widget)->label), title);
}

GtkWidget *b65_dock_tab_new(B65Dock *dock, const char *id, const char *title)
{
    GtkWidget *widget = gtk_event_box_new();
    Tab *tab = g_new(Tab, 1);
    *tab = (Tab){dock, id, gtk_label_new(title)};
    g_object_set_data_full(G_OBJECT(widget), "tab", tab, g_free);

    g_autofree char *hint = g_strdup_printf(_("Close %s"), title);
    GtkWidget *close = b65_icon_button_new("window-close-symbolic", hint);
    gtk_button_set_relief(GTK_BUTTON(close), GTK_RELIEF_NONE);
    gtk_widget_set_can_focus(close, FALSE);
    g_signal_connect_swapped(close, "clicked", G_CALLBACK(on_close), tab);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    gtk_container_add(GTK_CONTAINER(box), tab->label);
    gtk_container_add(GTK_CONTAINER(box), close);
    gtk_container_add(GTK_CONTAINER(widget), box);
    gtk_event_box_set_visible_window(GTK_EVENT_BOX(widget), FALSE);
    gtk_widget_show_all(widget);

    gtk_drag_source_set(widget, GDK_BUTTON1_MASK, &b65_dock_tab_target, 1, GDK_ACTION_MOVE);
    g_signal_connect(widget, "button-press-event", G_CALLBACK(on_button_press), tab);
    g_signal_connect_swapped(widget, "drag-begin", G_CALLBACK(on_drag_begin), tab);
    g_signal_connect_swapped(widget, "drag-end", G_CALLBACK(on_drag_end), tab);
    g_signal_connect_swapped(widget, "drag-failed", G_CALLBACK(on_drag_failed), tab);
    return widget;
}
