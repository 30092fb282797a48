#include "panels/player/sid-panel.h"

#include "panels/player/sid-view.h"
#include "shell/workbench.h"

struct _B65SidPanel {
    B65Panel parent;
};

G_DEFINE_FINAL_TYPE(B65SidPanel, b65_sid_panel, B65_TYPE_PANEL)

static void show_in_map(B65Panel *panel, guint address)
{
    b65_workbench_show_address(b65_panel_get_workbench(panel), "memory-map", address);
}

void b65_panel_add_sid_view(B65Panel *panel, B65Runner *runner)
{
    GtkWidget *view = b65_sid_view_new(runner, B65_SID_VIEW_FULL);
    g_signal_connect_swapped(view, "address-chosen", G_CALLBACK(show_in_map), panel);
    gtk_box_pack_start(GTK_BOX(panel), view, TRUE, TRUE, 0);
}

static void setup(B65Panel *panel)
{
    b65_panel_add_sid_view(panel, b65_panel_get_runner(panel));
}

static void b65_sid_panel_class_init(B65SidPanelClass *class)
{
    B65_PANEL_CLASS(class)->setup = setup;
}

static void b65_sid_panel_init(G_GNUC_UNUSED B65SidPanel *self)
{
}
