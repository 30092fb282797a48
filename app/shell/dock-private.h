/* Shared by the dock and its parts. */
#pragma once

#include "shell/dock.h"

struct _B65Dock {
    GtkBox parent_instance;
    const B65DockSource *source;
    gpointer source_data;
    B65Layout *layout;
    GPtrArray *groups;  /* B65DockGroup, borrowed */
    GPtrArray *windows; /* of the floating groups */
    const char *full_screen;
    const char *dragged; /* the panel whose tab is in the air */
    const char *moved;   /* the panel to give the focus to after the next build */
    guint rebuild_source;
};

/* The shape of the layout has changed and its nodes may be gone: no widget may touch one again. */
void b65_dock_reshaped(B65Dock *self, const char *moved);
void b65_dock_float(B65Dock *self, const char *id);

/* A notebook of panels that tabs can be dropped on. */
#define B65_TYPE_DOCK_GROUP (b65_dock_group_get_type())
G_DECLARE_FINAL_TYPE(B65DockGroup, b65_dock_group, B65, DOCK_GROUP, GtkOverlay)

/* Returns NULL if none of the node's panels exists now. */
GtkWidget *b65_dock_group_new(B65Dock *dock, B65LayoutNode *node, gboolean floats);
B65LayoutNode *b65_dock_group_get_node(B65DockGroup *self);
GtkNotebook *b65_dock_group_get_notebook(B65DockGroup *self);
const char *b65_dock_group_get_panel(B65DockGroup *self, int page);

/* The tab's page, or -1. */
int b65_dock_group_find(B65DockGroup *self, const char *id);

/* Lets go of the node and takes the panels out, so that they survive the group. */
void b65_dock_group_release(B65DockGroup *self);
void b65_dock_group_update_titles(B65DockGroup *self);
void b65_dock_group_accept_drops(B65DockGroup *self, gboolean accept);

/* A tab's label, which can be dragged and has a menu. */
GtkWidget *b65_dock_tab_new(B65Dock *dock, const char *id, const char *title);
void b65_dock_tab_set_title(GtkWidget *widget, const char *title);
void b65_dock_tab_show_menu(GtkWidget *widget, const GdkEvent *event);
extern const GtkTargetEntry b65_dock_tab_target;

/* A divider that keeps the node's ratio as it is resized, and sets it when dragged. */
#define B65_TYPE_DOCK_SPLIT (b65_dock_split_get_type())
G_DECLARE_FINAL_TYPE(B65DockSplit, b65_dock_split, B65, DOCK_SPLIT, GtkPaned)

GtkWidget *b65_dock_split_new(B65Dock *dock, B65LayoutNode *node, GtkWidget *first,
                              GtkWidget *second);
