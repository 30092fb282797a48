#include "shell/dock-private.h"

#include "base/error.h"

#include <math.h>

struct _B65DockSplit {
    GtkPaned parent_instance;
    B65Dock *dock;
    B65LayoutNode *node;
    int length;   /* along the split, at the last allocation */
    int position; /* of the divider then */
};

G_DEFINE_FINAL_TYPE(B65DockSplit, b65_dock_split, GTK_TYPE_PANED)

static void size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    B65DockSplit *self = B65_DOCK_SPLIT(widget);
    GtkPaned *paned = GTK_PANED(widget);
    GtkWidgetClass *parent = GTK_WIDGET_CLASS(b65_dock_split_parent_class);
    if (self->dock->rebuild_source != 0) { /* the node may be gone */
        parent->size_allocate(widget, allocation);
        return;
    }

    int length = self->node->vertical ? allocation->height : allocation->width;
    if (length != self->length) {
        gtk_paned_set_position(paned, (int)lround(self->node->ratio * length));
        gtk_widget_get_preferred_size(widget, NULL, NULL);
    } else if (gtk_paned_get_position(paned) != self->position) {
        self->node->ratio = (double)gtk_paned_get_position(paned) / length;
        g_signal_emit_by_name(self->dock, "changed");
    }
    parent->size_allocate(widget, allocation);
    self->length = length;
    self->position = gtk_paned_get_position(paned);
}

static void b65_dock_split_class_init(B65DockSplitClass *klass)
{
    GTK_WIDGET_CLASS(klass)->size_allocate = size_allocate;
}

static void b65_dock_split_init(B65DockSplit *self)
{
    gtk_paned_set_wide_handle(GTK_PANED(self), TRUE);
    atk_object_set_name(gtk_widget_get_accessible(GTK_WIDGET(self)), _("Divider"));
}

GtkWidget *b65_dock_split_new(B65Dock *dock, B65LayoutNode *node, GtkWidget *first,
                              GtkWidget *second)
{
    B65DockSplit *self =
        g_object_new(B65_TYPE_DOCK_SPLIT, "visible", TRUE, "orientation",
                     node->vertical ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL, NULL);
    self->dock = dock;
    self->node = node;
    /* GtkPaned would scale the position itself if both children could be resized. */
    gtk_paned_pack1(GTK_PANED(self), first, FALSE, FALSE);
    gtk_paned_pack2(GTK_PANED(self), second, TRUE, FALSE);
    return GTK_WIDGET(self);
}
