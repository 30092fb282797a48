#include "shell/dock-private.h"

#include "base/error.h"
#include "widgets/controls.h"

#define EDGE_REACH  0.25 /* how far into a group a drop still splits it */
#define MIN_WIDTH   160
#define MIN_HEIGHT  60
#define CARET_WIDTH 4

/* Where the tab in the air would land. */
typedef struct {
    gboolean splits;
    B65Side side;
    const char *before; /* the tab that it would precede, if it joins */
    GdkRectangle preview;
} Landing;

struct _B65DockGroup {
    GtkOverlay parent_instance;
    B65Dock *dock;
    B65LayoutNode *node;
    gboolean floats;
    GtkNotebook *notebook;
    GtkWidget *drop_area; /* covers the panels during a drag, so that none takes the drop */
    Landing landing;
};

G_DEFINE_FINAL_TYPE(B65DockGroup, b65_dock_group, GTK_TYPE_OVERLAY)

/* A page scrolls when its panel needs more room, so no panel can push the window off the screen. */
static GtkBin *get_viewport(GtkWidget *page)
{
    return GTK_BIN(gtk_bin_get_child(GTK_BIN(page)));
}

const char *b65_dock_group_get_panel(B65DockGroup *self, int page)
{
    return g_object_get_data(G_OBJECT(gtk_notebook_get_nth_page(self->notebook, page)), "panel");
}

int b65_dock_group_find(B65DockGroup *self, const char *id)
{
    for (int page = 0; page < gtk_notebook_get_n_pages(self->notebook); page++)
        if (g_strcmp0(b65_dock_group_get_panel(self, page), id) == 0)
            return page;
    return -1;
}

static void fill_page(B65DockGroup *self, int page)
{
    GtkBin *viewport = get_viewport(gtk_notebook_get_nth_page(self->notebook, page));
    const char *id = b65_dock_group_get_panel(self, page);
    if (gtk_bin_get_child(viewport) == NULL && id != self->dock->full_screen)
        gtk_container_add(GTK_CONTAINER(viewport),
                          self->dock->source->get_widget(self->dock->source_data, id));
}

static void on_switch_page(B65DockGroup *self, GtkWidget *child G_GNUC_UNUSED, guint page)
{
    if (self->node == NULL)
        return;
    self->node->current = b65_dock_group_get_panel(self, (int)page);
    fill_page(self, (int)page);
    g_signal_emit_by_name(self->dock, "raised", self->node->current);
    g_signal_emit_by_name(self->dock, "changed");
}

void b65_dock_group_update_titles(B65DockGroup *self)
{
    AtkObject *notebook = gtk_widget_get_accessible(GTK_WIDGET(self->notebook));
    for (int page = 0; page < gtk_notebook_get_n_pages(self->notebook); page++) {
        g_autofree char *title = self->dock->source->dup_title(
            self->dock->source_data, b65_dock_group_get_panel(self, page));
        if (title == NULL) /* the panel is on its way out */
            continue;
        b65_dock_tab_set_title(gtk_notebook_get_tab_label(
                                   self->notebook, gtk_notebook_get_nth_page(self->notebook, page)),
                               title);
        /* Without a name of its own, a tab that has gone makes GTK warn when it is asked for one.
         */
        g_autoptr(AtkObject) tab = atk_object_ref_accessible_child(notebook, page);
        atk_object_set_name(tab, title);
    }
}

static void add_page(B65DockGroup *self, const char *id, const char *title)
{
    GtkWidget *page = gtk_scrolled_window_new(NULL, NULL);
    gtk_widget_set_size_request(page, MIN_WIDTH, MIN_HEIGHT);
    gtk_widget_set_can_focus(page, FALSE);
    gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(page), FALSE);
    gtk_container_add(GTK_CONTAINER(page),
                      g_object_new(GTK_TYPE_VIEWPORT, "shadow-type", GTK_SHADOW_NONE, NULL));
    g_object_set_data(G_OBJECT(page), "panel", (gpointer)id);
    gtk_widget_show_all(page);
    gtk_notebook_append_page(self->notebook, page, b65_dock_tab_new(self->dock, id, title));
}

void b65_dock_group_release(B65DockGroup *self)
{
    self->node = NULL;
    for (int page = 0; page < gtk_notebook_get_n_pages(self->notebook); page++) {
        GtkBin *viewport = get_viewport(gtk_notebook_get_nth_page(self->notebook, page));
        if (gtk_bin_get_child(viewport) != NULL)
            gtk_container_remove(GTK_CONTAINER(viewport), gtk_bin_get_child(viewport));
    }
}

/* Dropping a tab */

static GdkRectangle get_bounds(B65DockGroup *self, GtkWidget *part)
{
    GdkRectangle bounds;
    gtk_widget_get_allocation(part, &bounds);
    gtk_widget_translate_coordinates(part, GTK_WIDGET(self), 0, 0, &bounds.x, &bounds.y);
    return bounds;
}

static Landing land_among_tabs(B65DockGroup *self, int x, int strip_height)
{
    Landing landing = {.preview = {0, 0, CARET_WIDTH, strip_height}};
    for (int page = 0; page < gtk_notebook_get_n_pages(self->notebook); page++) {
        GtkWidget *tab = gtk_notebook_get_tab_label(
            self->notebook, gtk_notebook_get_nth_page(self->notebook, page));
        if (!gtk_widget_get_mapped(tab))
            continue;
        GdkRectangle bounds = get_bounds(self, tab);
        if (x < bounds.x + bounds.width / 2) {
            landing.before = b65_dock_group_get_panel(self, page);
            landing.preview.x = bounds.x - 2 * CARET_WIDTH;
            break;
        }
        landing.preview.x = bounds.x + bounds.width + CARET_WIDTH;
    }
    return landing;
}

static Landing find_landing(B65DockGroup *self, int x, int y)
{
    GtkWidget *page =
        gtk_notebook_get_nth_page(self->notebook, gtk_notebook_get_current_page(self->notebook));
    GdkRectangle body = get_bounds(self, page);
    if (y < body.y)
        return land_among_tabs(self, x, body.y);

    double across = (double)(x - body.x) / body.width, down = (double)(y - body.y) / body.height;
    const double distances[] = {across, 1 - across, down, 1 - down}; /* in B65Side's order */
    Landing landing = {.preview = body};
    for (B65Side side = B65_SIDE_LEFT; side <= B65_SIDE_BOTTOM; side++)
        if (distances[side] < distances[landing.side])
            landing.side = side;
    landing.splits = !self->floats && distances[landing.side] < EDGE_REACH;
    if (!landing.splits)
        return landing;

    if (landing.side == B65_SIDE_LEFT || landing.side == B65_SIDE_RIGHT)
        landing.preview.width /= 2;
    else
        landing.preview.height /= 2;
    if (landing.side == B65_SIDE_RIGHT)
        landing.preview.x += landing.preview.width;
    if (landing.side == B65_SIDE_BOTTOM)
        landing.preview.y += landing.preview.height;
    return landing;
}

static gboolean on_drag_motion(B65DockGroup *self, GdkDragContext *context G_GNUC_UNUSED, int x,
                               int y)
{
    self->landing = find_landing(self, x, y);
    gtk_widget_queue_draw(self->drop_area);
    return TRUE;
}

static void on_drag_leave(B65DockGroup *self)
{
    self->landing = (Landing){0};
    gtk_widget_queue_draw(self->drop_area);
}

static gboolean on_drag_drop(B65DockGroup *self, GdkDragContext *context, int x, int y, guint time)
{
    B65Dock *dock = self->dock;
    gboolean lands = self->node != NULL && dock->dragged != NULL;
    if (lands) {
        Landing landing = find_landing(self, x, y);
        if (landing.splits)
            b65_layout_split(dock->layout, dock->dragged, self->node, landing.side);
        else
            b65_layout_join(dock->layout, dock->dragged, self->node, landing.before);
        b65_dock_reshaped(dock, dock->dragged);
    }
    gtk_drag_finish(context, lands, FALSE, time);
    return TRUE;
}

static gboolean on_draw_landing(B65DockGroup *self, cairo_t *cr)
{
    GdkRGBA accent = b65_accent_colour(GTK_WIDGET(self));
    gdk_cairo_rectangle(cr, &self->landing.preview);
    cairo_set_source_rgba(cr, accent.red, accent.green, accent.blue, 0.3);
    cairo_fill_preserve(cr);
    gdk_cairo_set_source_rgba(cr, &accent);
    cairo_stroke(cr);
    return GDK_EVENT_PROPAGATE;
}

void b65_dock_group_accept_drops(B65DockGroup *self, gboolean accept)
{
    gtk_widget_set_visible(self->drop_area, accept);
}

static void b65_dock_group_class_init(B65DockGroupClass *klass G_GNUC_UNUSED)
{
}

static void b65_dock_group_init(B65DockGroup *self)
{
    self->notebook = g_object_new(GTK_TYPE_NOTEBOOK, "scrollable", TRUE, "show-border", FALSE,
                                  "visible", TRUE, NULL);
    b65_add_class(GTK_WIDGET(self->notebook), "dock");
    b65_set_accessible_name(GTK_WIDGET(self->notebook), _("Panels"));
    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(self->notebook));

    self->drop_area = g_object_new(GTK_TYPE_DRAWING_AREA, "no-show-all", TRUE, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(self), self->drop_area);
    gtk_drag_dest_set(self->drop_area, GTK_DEST_DEFAULT_MOTION, &b65_dock_tab_target, 1,
                      GDK_ACTION_MOVE);
    g_signal_connect_swapped(self->drop_area, "drag-motion", G_CALLBACK(on_drag_motion), self);
    g_signal_connect_swapped(self->drop_area, "drag-leave", G_CALLBACK(on_drag_leave), self);
    g_signal_connect_swapped(self->drop_area, "drag-drop", G_CALLBACK(on_drag_drop), self);
    g_signal_connect_swapped(self->drop_area, "draw", G_CALLBACK(on_draw_landing), self);
}

GtkWidget *b65_dock_group_new(B65Dock *dock, B65LayoutNode *node, gboolean floats)
{
    B65DockGroup *self = g_object_new(B65_TYPE_DOCK_GROUP, "visible", TRUE, NULL);
    self->dock = dock;
    self->node = node;
    self->floats = floats;
    for (guint i = 0; i < node->panels->len; i++) {
        g_autofree char *title = dock->source->dup_title(dock->source_data, node->panels->pdata[i]);
        if (title != NULL)
            add_page(self, node->panels->pdata[i], title);
    }
    if (gtk_notebook_get_n_pages(self->notebook) == 0) {
        g_object_unref(g_object_ref_sink(self));
        return NULL;
    }

    b65_dock_group_update_titles(self);
    int page = MAX(b65_dock_group_find(self, node->current), 0);
    gtk_notebook_set_current_page(self->notebook, page);
    fill_page(self, page);
    g_signal_connect_data(self->notebook, "switch-page", G_CALLBACK(on_switch_page), self, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_ptr_array_add(dock->groups, self);
    return GTK_WIDGET(self);
}

B65LayoutNode *b65_dock_group_get_node(B65DockGroup *self)
{
    return self->node;
}

GtkNotebook *b65_dock_group_get_notebook(B65DockGroup *self)
{
    return self->notebook;
}
