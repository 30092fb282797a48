#include "panels/visualizers/chip-panel.h"

#include <glib/gi18n.h>

#include "panels/visualizers/write-log.h"
#include "widgets/controls.h"

#define RATE_HZ 10

typedef struct {
    GtkWidget *stack, *tabs;

} B65ChipPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(B65ChipPanel, b65_chip_panel, B65_TYPE_PANEL)

static B65ChipPanelPrivate *private_of(gpointer panel)
{
    return b65_chip_panel_get_instance_private(panel);
}

void b65_chip_panel_add_page(B65ChipPanel *self, const char *name, const char *title,
                             GtkWidget *page)
{
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
    gtk_container_set_border_width(GTK_CONTAINER(page), B65_SPACING);
    gtk_container_add(GTK_CONTAINER(scroller), page);
    gtk_widget_show_all(scroller);
    gtk_stack_add_titled(GTK_STACK(private_of(self)->stack), scroller, name, title);
}

guint b65_chip_panel_get_index(B65ChipPanel *self)
{
    B65Panel *panel = B65_PANEL(self);
    return (guint)b65_machine_info_find_chip(b65_panel_get_machine(panel),
                                             b65_panel_get_info(panel)->chip, 0);
}

const B65ChipInfo *b65_chip_panel_get_chip(B65ChipPanel *self)
{
    return &b65_panel_get_machine(B65_PANEL(self))->chips[b65_chip_panel_get_index(self)];
}

const b65_register_t *b65_chip_panel_find_register(B65ChipPanel *self, guint reg)
{
    const b65_register_t *entry = b65_chip_panel_get_chip(self)->plugin->chip->registers;
    while (entry && entry->name && entry->number != reg)
        entry++;
    return entry && entry->name ? entry : NULL;
}

static void follow_link(GtkWidget *link, B65Panel *panel)
{
    guint address = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(link), "address"));
    b65_workbench_show_address(b65_panel_get_workbench(panel), "memory-map", address);
}

GtkWidget *b65_chip_panel_link_new(B65ChipPanel *self, guint address)
{
    GtkWidget *link = gtk_button_new();
    GtkWidget *label = b65_label_new("", "monospace");
    g_autoptr(PangoAttrList) underlined = pango_attr_list_new();

    pango_attr_list_insert(underlined, pango_attr_underline_new(PANGO_UNDERLINE_SINGLE));
    gtk_label_set_attributes(GTK_LABEL(label), underlined);
    gtk_container_add(GTK_CONTAINER(link), label);
    gtk_button_set_relief(GTK_BUTTON(link), GTK_RELIEF_NONE);
    gtk_widget_set_halign(link, GTK_ALIGN_START);
    gtk_widget_set_valign(link, GTK_ALIGN_CENTER);

    g_signal_connect(link, "clicked", G_CALLBACK(follow_link), self);
    b65_chip_panel_link_set(link, address);
    return link;
}

void b65_chip_panel_link_set(GtkWidget *link, guint address)
{
    gpointer shown = g_object_get_data(G_OBJECT(link), "address");
    if (shown && GPOINTER_TO_UINT(shown) == address)
        return;
    g_autofree char *tip =
        g_strdup_printf(_("Show $%04X (%u) in the memory map"), address, address);
    g_object_set_data(G_OBJECT(link), "address", GUINT_TO_POINTER(address));
    b65_label_printf(gtk_bin_get_child(GTK_BIN(link)), "$%04X", address);
    b65_describe(link, tip);
}

static void setup(B65Panel *panel)
{
    B65ChipPanelPrivate *priv = private_of(panel);
    GtkWidget *toolbar = b65_toolbar_new();
    GtkWidget *tabs = priv->tabs = gtk_stack_switcher_new();

    priv->stack = gtk_stack_new();
    b65_panel_add_probe(panel, &B65_CHIP_PANEL_GET_CLASS(panel)->probe);
    gtk_stack_switcher_set_stack(GTK_STACK_SWITCHER(tabs), GTK_STACK(priv->stack));

    gtk_container_add(GTK_CONTAINER(toolbar), tabs);
    gtk_box_pack_start(GTK_BOX(panel), toolbar, FALSE, FALSE, 0);
    gtk_box_pack_start(GTK_BOX(panel), priv->stack, TRUE, TRUE, 0);
    gtk_widget_show(tabs);
    gtk_widget_show(priv->stack);
}

/* The theme would make each tab 100 pixels wide, and five would not fit a narrow panel. */
static void narrow_tab(GtkWidget *tab, gpointer unused)
{
    (void)unused;
    b65_set_class(tab, "text-button", FALSE);
}

static void machine_changed(B65Panel *panel, const B65MachineInfo *machine)
{
    (void)machine;
    GtkWidget *stack = private_of(panel)->stack;
    g_autofree char *page = g_strdup(gtk_stack_get_visible_child_name(GTK_STACK(stack)));

    b65_container_clear(stack);
    B65_CHIP_PANEL_GET_CLASS(panel)->add_pages(B65_CHIP_PANEL(panel));
    gtk_container_foreach(GTK_CONTAINER(private_of(panel)->tabs), narrow_tab, NULL);
    if (page)
        gtk_stack_set_visible_child_name(GTK_STACK(stack), page);
}

/* Writes are only logged while the panel is on view, and a paused machine makes no new ones. */
static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(b65_chip_panel_parent_class)->map(widget);
    b65_runner_repeat_frame(b65_panel_get_runner(B65_PANEL(widget)));
}

static void b65_chip_panel_class_init(B65ChipPanelClass *type)
{
    type->probe = (B65ProbeClass){
        .rate_hz = RATE_HZ, .state_size = sizeof(B65WriteLog), .detach = b65_write_log_detach};
    GTK_WIDGET_CLASS(type)->map = map;
    B65_PANEL_CLASS(type)->setup = setup;
    B65_PANEL_CLASS(type)->machine_changed = machine_changed;
}

static void b65_chip_panel_init(B65ChipPanel *self)
{
    (void)self;
}
