#include "experiment-card.h"

#include "parts.h"

typedef struct {
    B65Lab *lab;
    const B65Experiment *experiment;
    gboolean compact;
    gboolean unfolding; /* it is to be scrolled into view once it has its size */
    GtkWidget *details, *status, *undo;
} Card;

static Card *card_of(GtkWidget *widget)
{
    return g_object_get_data(G_OBJECT(widget), "card");
}

static void card_free(gpointer card)
{
    b65_experiment_unref(((Card *)card)->experiment);
    g_free(card);
}

static void update(GtkWidget *widget)
{
    Card *card = card_of(widget);
    const B65Experiment *current = b65_lab_get_current(card->lab);
    gboolean is_current = current == card->experiment;
    const char *status = is_current ? b65_lab_get_status(card->lab) : "";
    card->unfolding = is_current && card->compact && gtk_widget_get_mapped(widget);
    gtk_widget_set_visible(card->details, is_current || !card->compact);
    gtk_widget_set_visible(card->undo, is_current || !card->compact);
    gtk_widget_set_sensitive(card->undo, current != NULL);
    gtk_widget_set_visible(card->status, *status != '\0');
    gtk_label_set_text(GTK_LABEL(card->status), status);
}

static void on_allocated(GtkWidget *widget, const GdkRectangle *area)
{
    Card *card = card_of(widget);
    GtkWidget *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
    if (card->unfolding && scroller)
        gtk_adjustment_clamp_page(
            gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)), area->y,
            area->y + area->height + B65_SPACING);
    card->unfolding = FALSE;
}

static void on_try(const Card *card)
{
    b65_lab_try(card->lab, card->experiment);
}

static void add_details(Card *card, GCallback follow, gpointer owner)
{
    g_autofree char *markup = b65_map_text_markup(card->experiment->text);
    GtkWidget *text = b65_map_pack(card->details, b65_paragraph_new("", NULL), FALSE);
    gtk_label_set_markup(GTK_LABEL(text), markup);
    gtk_label_set_track_visited_links(GTK_LABEL(text), FALSE);
    g_signal_connect_swapped(text, "activate-link", follow, owner);

    g_autofree char *lines = b65_experiment_listing(card->experiment);
    GtkWidget *listing =
        b65_map_pack(card->details, b65_paragraph_new(lines, "map-listing"), FALSE);
    g_object_set(listing, "selectable", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    if (card->experiment->needs_original_roms)
        b65_map_pack(card->details,
                     b65_paragraph_new(_("This depends on the very bytes of the original ROMs. If "
                                         "you own them, choose them in Preferences."),
                                       "map-warning"),
                     FALSE);
}

GtkWidget *b65_experiment_card_new(B65Workbench *workbench, const B65Experiment *experiment,
                                   gboolean compact, GCallback follow, gpointer owner)
{
    GtkWidget *widget =
        b65_map_box_new(GTK_ORIENTATION_VERTICAL, compact ? B65_SPACING : 2 * B65_SPACING);
    Card *card = g_new(Card, 1);
    *card = (Card){b65_lab_of(workbench), b65_experiment_ref(experiment), compact};
    g_object_set_data_full(G_OBJECT(widget), "card", card, card_free);

    GtkWidget *buttons = b65_map_box_new(GTK_ORIENTATION_HORIZONTAL, B65_SPACING);
    b65_map_pack(compact ? buttons : widget,
                 b65_paragraph_new(experiment->title, compact ? NULL : "map-title"), compact);
    b65_map_pack(widget, buttons, FALSE);
    GtkWidget *try = b65_map_pack(
        buttons,
        b65_map_button_new(_("Try It"), _("Run this experiment on a freshly started machine")),
        FALSE);
    card->undo = b65_map_pack(
        buttons,
        b65_map_button_new(_("Undo"),
                           _("Put the machine back as it was before the latest experiment")),
        FALSE);
    b65_add_class(compact ? widget : try, compact ? "map-card" : "suggested-action");
    card->status = b65_map_pack(widget, b65_paragraph_new("", "map-bold"), FALSE);
    card->details = b65_map_pack(
        widget, b65_map_box_new(GTK_ORIENTATION_VERTICAL, gtk_box_get_spacing(GTK_BOX(widget))),
        FALSE);
    add_details(card, follow, owner);

    g_signal_connect_swapped(try, "clicked", G_CALLBACK(on_try), card);
    g_signal_connect_swapped(card->undo, "clicked", G_CALLBACK(b65_lab_undo), card->lab);
    g_signal_connect_object(card->lab, "changed", G_CALLBACK(update), widget, G_CONNECT_SWAPPED);
    g_signal_connect(widget, "size-allocate", G_CALLBACK(on_allocated), NULL);
    update(widget);
    return widget;
}
