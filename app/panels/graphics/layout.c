/* Where the parts of the panel stand. */
#include "panels/graphics/studio.h"

#define SIDE_WIDTH   176
#define PAGES_HEIGHT 150

static void show_name(B65Studio *self, GtkWidget *label, G_GNUC_UNUSED gconstpointer data)
{
    g_autofree char *name = b65_panel_dup_name(B65_PANEL(self));
    b65_label_printf(label, "%s", name);
}

static GtkWidget *toolbar_new(B65Studio *self)
{
    GtkWidget *bar = b65_toolbar_new(), *name = b65_label_new("", "dim-label");

    gtk_container_add(GTK_CONTAINER(bar),
                      studio_menu_button(self, "open-menu-symbolic", _("Document"),
                                         "new open import | save save-as export | copy-data"));
    gtk_container_add(GTK_CONTAINER(bar), studio_buttons(self, "save undo redo"));
    gtk_label_set_ellipsize(GTK_LABEL(name), PANGO_ELLIPSIZE_MIDDLE);
    gtk_box_pack_start(GTK_BOX(bar), studio_watch(self, name, show_name, NULL), TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(bar),
                      studio_buttons(self, self->sprites ? "live grab browse export"
                                                         : "live grab browse install export"));
    return bar;
}

static GtkWidget *tools_new(B65Studio *self)
{
    static const char *const groups[] = {
        "pencil eraser line fill rectangle ellipse picker select",
        "mirror-x mirror-y solid",
        "shift-left shift-right shift-up shift-down",
        "flip-x flip-y rotate-left rotate-right invert swap",
    };
    GtkWidget *column = studio_box(GTK_ORIENTATION_VERTICAL, 2);

    for (gsize group = 0; group < G_N_ELEMENTS(groups); group++) {
        g_auto(GStrv) ids = g_strsplit(groups[group], " ", -1);
        GtkWidget *grid = gtk_grid_new();
        for (int i = 0; ids[i]; i++)
            gtk_grid_attach(GTK_GRID(grid), studio_button(self, ids[i]), i % 2, i / 2, 1, 1);
        if (group > 0)
            gtk_container_add(GTK_CONTAINER(column), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
        gtk_container_add(GTK_CONTAINER(column), grid);
    }
    b65_add_class(column, "studio-tools");
    gtk_container_set_border_width(GTK_CONTAINER(column), 2);
    gtk_widget_show_all(column);
    return studio_scroller(column, GTK_POLICY_NEVER);
}

/* The sheet that a view paints from comes to the front with it. */
static void follow_view(B65Studio *self, GtkWidget *pages, G_GNUC_UNUSED gconstpointer data)
{
    const B65View view = b65_editor_focus(self->editor).view;
    const gboolean tiled = b65_artwork_has_tiles(studio_artwork(self));
    const int wanted =
        tiled && (view == B65_VIEW_TILE || view == B65_VIEW_MAP) ? STUDIO_TILES_PAGE : 0;

    gtk_widget_set_visible(gtk_notebook_get_nth_page(GTK_NOTEBOOK(pages), STUDIO_TILES_PAGE),
                           tiled);
    if (view != self->view_shown && gtk_notebook_get_current_page(self->pages) <= STUDIO_TILES_PAGE)
        gtk_notebook_set_current_page(self->pages, wanted);
    if (view != self->view_shown)
        b65_pixel_canvas_zoom(self->canvas, 0);
    self->view_shown = view;
}

static GtkWidget *pages_new(B65Studio *self)
{
    GtkWidget *pages = gtk_notebook_new();

    self->pages = GTK_NOTEBOOK(pages);
    gtk_notebook_set_show_border(self->pages, FALSE);
    gtk_notebook_set_scrollable(self->pages, TRUE);
    gtk_notebook_append_page(self->pages, studio_sheet_new(self, B65_PART_IMAGES),
                             gtk_label_new(self->sprites ? _("Sprites") : _("Characters")));
    gtk_notebook_append_page(self->pages, studio_sheet_new(self, B65_PART_TILES),
                             gtk_label_new(_("Tiles")));
    gtk_notebook_append_page(self->pages, studio_animations_new(self),
                             gtk_label_new(_("Animations")));
    if (!self->sprites)
        gtk_notebook_append_page(self->pages, studio_setup_new(self), gtk_label_new(_("Set-up")));
    gtk_widget_set_size_request(pages, -1, PAGES_HEIGHT);
    gtk_widget_show(pages);
    return studio_watch(self, pages, follow_view, NULL);
}

/* Screen readers miss a notebook's action widget, so that only makes room for the buttons. */
static GtkWidget *with_actions(B65Studio *self, GtkWidget *pages)
{
    GtkWidget *overlay = gtk_overlay_new(), *room = studio_box(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *actions = studio_buttons(self, "add duplicate remove");
    g_autoptr(GtkSizeGroup) sizes = gtk_size_group_new(GTK_SIZE_GROUP_BOTH);

    gtk_container_add(GTK_CONTAINER(actions), studio_menu_button(self, "view-more-symbolic",
                                                                 _("Arrange"), STUDIO_SHEET_MENU));
    b65_add_class(actions, "studio-tools");
    g_object_set(actions, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, "margin", 4, NULL);
    gtk_size_group_add_widget(sizes, actions);
    gtk_size_group_add_widget(sizes, room);
    gtk_notebook_set_action_widget(GTK_NOTEBOOK(pages), room, GTK_PACK_END);
    gtk_container_add(GTK_CONTAINER(overlay), pages);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), actions);
    gtk_widget_show(overlay);
    return overlay;
}

static void refresh_notice(B65Studio *self, GtkWidget *bar, gconstpointer label)
{
    const b65_plugin_t *running = b65_panel_get_machine(B65_PANEL(self))->plugin;

    gtk_widget_set_visible(bar,
                           !b65_graphics_layout(b65_graphics_of(running), B65_MODE_SPRITES, 0));
    b65_label_printf((GtkWidget *)label, _("The %s has no sprites. These are for the %s."),
                     running->name, b65_artwork_machine(studio_artwork(self))->name);
}

static GtkWidget *no_sprites_notice_new(B65Studio *self)
{
    GtkWidget *bar = b65_toolbar_new(), *label = b65_paragraph_new("", NULL);

    gtk_box_pack_start(GTK_BOX(bar), label, TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(bar), studio_button(self, "charset"));
    b65_add_class(bar, "studio-notice");
    return studio_watch(self, bar, refresh_notice, label);
}

static GtkWidget *side_new(B65Studio *self)
{
    GtkWidget *side = studio_box(GTK_ORIENTATION_VERTICAL, B65_SPACING);

    gtk_container_set_border_width(GTK_CONTAINER(side), B65_SPACING);
    gtk_widget_set_size_request(side, SIDE_WIDTH, -1);
    gtk_container_add(GTK_CONTAINER(side), studio_pens_new(self));
    gtk_container_add(GTK_CONTAINER(side), studio_inspector_new(self));
    gtk_box_pack_end(GTK_BOX(side), studio_preview_new(self), TRUE, TRUE, 0);

    GtkWidget *scroller = studio_scroller(side, GTK_POLICY_NEVER);
    gtk_widget_set_hexpand(scroller, FALSE);
    return scroller;
}

void studio_lay_out(B65Studio *self)
{
    GtkWidget *row = studio_box(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *top = studio_box(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *paned = gtk_paned_new(GTK_ORIENTATION_VERTICAL);

    gtk_container_add(GTK_CONTAINER(top), tools_new(self));
    gtk_box_pack_start(GTK_BOX(top), studio_board_new(self), TRUE, TRUE, 0);
    gtk_paned_pack1(GTK_PANED(paned), top, TRUE, FALSE);
    gtk_paned_pack2(GTK_PANED(paned), with_actions(self, pages_new(self)), FALSE, FALSE);
    gtk_widget_show(paned);
    gtk_box_pack_start(GTK_BOX(row), paned, TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(row), g_object_new(GTK_TYPE_SEPARATOR, "visible", TRUE, NULL));
    gtk_container_add(GTK_CONTAINER(row), side_new(self));
    gtk_container_add(GTK_CONTAINER(self), toolbar_new(self));
    if (self->sprites)
        gtk_container_add(GTK_CONTAINER(self), no_sprites_notice_new(self));
    gtk_box_pack_start(GTK_BOX(self), row, TRUE, TRUE, 0);
    if (!self->sprites)
        gtk_container_add(GTK_CONTAINER(self), studio_sample_new(self));
}
