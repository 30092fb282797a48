/* The list of animations. */
#include "base/text.h"
#include "graphics/animation.h"
#include "panels/graphics/studio.h"

#define USUAL_FRAMES 4

enum {
    NAME,
    FIRST,
    LAST,
    DELAY,
    PING_PONG,
    OVERLAY,
    SLOT,
    COLUMNS
};

B65Animation *studio_animation(B65Studio *self)
{
    const B65Artwork *artwork = studio_artwork(self);

    if ((guint)self->animation >= b65_artwork_count(artwork, B65_PART_ANIMATIONS))
        return NULL;

    B65Animation *animation =
        b65_artwork_animation(artwork, B65_PART_ANIMATIONS, (guint)self->animation);
    return animation->vacant ? NULL : animation;
}

static void fill_row(GtkListStore *store, GtkTreeIter *row, const B65Animation *animation,
                     guint slot)
{
    g_autofree char *number = g_strdup_printf(_("Animation %u"), slot);

    gtk_list_store_set(store, row, NAME, animation->name ? animation->name : number, FIRST,
                       animation->first, LAST, animation->last, DELAY, animation->delay, PING_PONG,
                       (animation->flags & B65_ANIMATION_PING_PONG) != 0, OVERLAY,
                       (animation->flags & B65_ANIMATION_OVERLAY) != 0, SLOT, slot, -1);
}

static void refresh_list(B65Studio *self, GtkWidget *list, G_GNUC_UNUSED gconstpointer data)
{
    const B65Artwork *artwork = studio_artwork(self);
    GtkTreeModel *model = gtk_tree_view_get_model(GTK_TREE_VIEW(list));
    GtkTreeIter row;
    int rows = 0;

    if (!studio_animation(self))
        self->animation = -1;
    for (guint slot = 0; slot < b65_artwork_count(artwork, B65_PART_ANIMATIONS); slot++) {
        const B65Animation *animation = b65_artwork_animation(artwork, B65_PART_ANIMATIONS, slot);
        if (animation->vacant)
            continue;
        if (!gtk_tree_model_iter_nth_child(model, &row, NULL, rows++))
            gtk_list_store_append(GTK_LIST_STORE(model), &row);
        fill_row(GTK_LIST_STORE(model), &row, animation, slot);
        if (self->animation < 0)
            self->animation = (int)slot;
        if (self->animation == (int)slot)
            gtk_tree_selection_select_iter(gtk_tree_view_get_selection(GTK_TREE_VIEW(list)), &row);
    }
    while (gtk_tree_model_iter_nth_child(model, &row, NULL, rows))
        gtk_list_store_remove(GTK_LIST_STORE(model), &row);
}

static void on_selected(GtkTreeSelection *selection, B65Studio *self)
{
    GtkTreeModel *model = NULL;
    GtkTreeIter row;
    int slot = 0;

    if (self->refreshing || !gtk_tree_selection_get_selected(selection, &model, &row))
        return;
    gtk_tree_model_get(model, &row, SLOT, &slot, -1);
    if (slot == self->animation)
        return;
    self->animation = slot;
    self->playing = TRUE;
    b65_editor_set_focus(self->editor,
                         studio_focus_on(self, B65_PART_IMAGES, studio_animation(self)->first));
}

static B65Animation *animation_at(B65Studio *self, GObject *renderer, const char *path)
{
    GtkTreeModel *model = g_object_get_data(renderer, "model");
    GtkTreeIter row;

    if (self->refreshing || !gtk_tree_model_get_iter_from_string(model, &row, path))
        return NULL;
    gtk_tree_model_get(model, &row, SLOT, &self->animation, -1);
    return studio_animation(self);
}

static int column_of(GObject *renderer)
{
    return GPOINTER_TO_INT(g_object_get_data(renderer, "column"));
}

static void on_edited(GObject *renderer, const char *path, const char *text, B65Studio *self)
{
    B65Animation *animation = animation_at(self, renderer, path);
    const guint last = b65_artwork_count(studio_artwork(self), B65_PART_IMAGES) - 1;
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    const int column = column_of(renderer);
    guint64 number = 0;

    if (!animation || (column != NAME && !b65_text_to_number(trimmed, G_MAXUINT, &number)))
        return;
    if (column == NAME)
        animation->name = b65_artwork_string(trimmed);
    else if (column == DELAY)
        animation->delay = (guint8)CLAMP(number, 1, G_MAXUINT8);
    else
        *(column == FIRST ? &animation->first : &animation->last) = (guint16)MIN(number, last);
    b65_editor_commit(self->editor);
}

static void on_toggled(GObject *renderer, const char *path, B65Studio *self)
{
    B65Animation *animation = animation_at(self, renderer, path);

    if (!animation)
        return;
    animation->flags ^=
        column_of(renderer) == OVERLAY ? B65_ANIMATION_OVERLAY : B65_ANIMATION_PING_PONG;
    b65_editor_commit(self->editor);
}

/* Otherwise the panel would clear the picture. */
static gboolean on_key(B65Studio *self, const GdkEventKey *event)
{
    if (event->keyval != GDK_KEY_Delete)
        return GDK_EVENT_PROPAGATE;
    b65_artwork_remove_animation(studio_artwork(self), (guint)self->animation);
    b65_editor_commit(self->editor);
    return GDK_EVENT_STOP;
}

static GtkWidget *list_new(B65Studio *self)
{
    static const char *const titles[] = {N_("Name"),  N_("First"),      N_("Last"),
                                         N_("Delay"), N_("To and fro"), N_("Overlays")};
    g_autoptr(GtkListStore) store =
        gtk_list_store_new(COLUMNS, G_TYPE_STRING, G_TYPE_INT, G_TYPE_INT, G_TYPE_INT,
                           G_TYPE_BOOLEAN, G_TYPE_BOOLEAN, G_TYPE_INT);
    GtkWidget *list = gtk_tree_view_new_with_model(GTK_TREE_MODEL(store));

    for (int i = NAME; i <= (self->sprites ? OVERLAY : PING_PONG); i++) {
        const gboolean flag = i >= PING_PONG;
        GtkCellRenderer *renderer =
            flag ? gtk_cell_renderer_toggle_new()
                 : g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "editable", TRUE, "ellipsize",
                                i == NAME ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
        GtkTreeViewColumn *column = gtk_tree_view_column_new_with_attributes(
            _(titles[i]), renderer, flag ? "active" : "text", i, NULL);
        g_object_set_data(G_OBJECT(renderer), "model", store);
        g_object_set_data(G_OBJECT(renderer), "column", GINT_TO_POINTER(i));
        g_signal_connect(renderer, flag ? "toggled" : "edited",
                         flag ? G_CALLBACK(on_toggled) : G_CALLBACK(on_edited), self);
        gtk_tree_view_column_set_expand(column, i == NAME);
        gtk_tree_view_append_column(GTK_TREE_VIEW(list), column);
    }
    gtk_tree_view_set_enable_search(GTK_TREE_VIEW(list), FALSE);
    b65_set_accessible_name(list, _("Animations"));
    gtk_widget_set_tooltip_text(
        list, _("Click a value to change it. The delay is in fiftieths of a second."));
    g_signal_connect(gtk_tree_view_get_selection(GTK_TREE_VIEW(list)), "changed",
                     G_CALLBACK(on_selected), self);
    g_signal_connect_swapped(list, "key-press-event", G_CALLBACK(on_key), self);
    return studio_watch(self, list, refresh_list, NULL);
}

void studio_add_animation(B65Studio *self)
{
    B65Artwork *artwork = studio_artwork(self);
    const guint end = b65_artwork_count(artwork, B65_PART_IMAGES) - 1;
    const B65Run run = studio_run(self);
    const guint last = run.first + (run.count > 1 ? run.count : USUAL_FRAMES) - 1;

    self->animation = (int)b65_artwork_add_animation(artwork, run.first, MIN(last, end));
    self->playing = TRUE;
    b65_editor_commit(self->editor);
}

static void show_list_or_hint(B65Studio *self, GtkWidget *stack, G_GNUC_UNUSED gconstpointer data)
{
    gtk_stack_set_visible_child_name(GTK_STACK(stack), studio_animation(self) ? "list" : "hint");
}

GtkWidget *studio_animations_new(B65Studio *self)
{
    GtkWidget *stack = gtk_stack_new();
    GtkWidget *hint = b65_paragraph_new(_("No animations yet. In the sheet, click the first frame "
                                          "and Shift-click the last. Then press + here."),
                                        "dim-label");

    g_object_set(hint, "margin", 2 * B65_SPACING, NULL);
    gtk_stack_add_named(GTK_STACK(stack), studio_scroller(list_new(self), GTK_POLICY_AUTOMATIC),
                        "list");
    gtk_stack_add_named(GTK_STACK(stack), hint, "hint");
    gtk_widget_show(stack);
    return studio_watch(self, stack, show_list_or_hint, NULL);
}
