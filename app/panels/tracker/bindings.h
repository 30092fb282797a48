/* Ties ordinary controls to the composer. Each commits after it has acted. `detail` is passed on,
 * so that one function can serve several controls. */
#pragma once

#include <glib/gi18n.h>

#include "panels/tracker/composer.h"
#include "widgets/controls.h"

typedef guint (*B65Getter)(B65Composer *composer, guint detail);
typedef void (*B65Setter)(B65Composer *composer, guint detail, guint value);
typedef void (*B65Deed)(B65Composer *composer, guint detail);

/* These return the widget. For a spin button, a toggle or a combo box: */
GtkWidget *b65_bind_value(B65Composer *composer, GtkWidget *control, B65Getter get, B65Setter set,
                          guint detail);

/* For a button or a menu item. */
GtkWidget *b65_bind_deed(B65Composer *composer, GtkWidget *button, B65Deed deed, guint detail);

/* An entry for a Windows-1252 field of `size` bytes. */
GtkWidget *b65_bound_entry_new(B65Composer *composer, char *(*field)(B65Composer *, guint),
                               guint detail, guint size);

/* Return in these gives the keyboard back to the notes. */
GtkWidget *b65_spin_new(guint min, guint max, const char *tooltip);
GtkWidget *b65_hex_spin_new(guint max, const char *tooltip);

/* A command that is offered in a menu and by a key. A table of them ends with a zeroed entry; its
 * labels are marked with N_. */
typedef struct {
    const char *label;
    const char *accelerator; /* optional */
    B65Deed deed;            /* NULL for a separator */
    guint detail;
} B65Offer;

void b65_offers_fill_menu(const B65Offer *offers, B65Composer *composer, GtkWidget *menu);
gboolean b65_offers_take_key(const B65Offer *offers, B65Composer *composer,
                             const GdkEventKey *event);

/* A button whose menu is filled each time that it is opened. `label` may be NULL. */
typedef void (*B65MenuFiller)(B65Composer *composer, GtkWidget *menu);
GtkWidget *b65_menu_button_new(B65Composer *composer, const char *label, const char *tooltip,
                               B65MenuFiller fill);

void b65_menu_add_deed(GtkWidget *menu, const char *label, B65Composer *composer, B65Deed deed,
                       guint detail);
GtkWidget *b65_menu_add_submenu(GtkWidget *menu, const char *label);

/* Adds a control to a toolbar after its label. */
void b65_bar_add_labelled(GtkWidget *bar, const char *label, GtkWidget *control);

/* The hex digit that a key stands for, or -1. The top row gives digits on any layout. */
int b65_key_digit(const GdkEventKey *event);

/* Whether neither Ctrl nor Alt is held. */
gboolean b65_key_is_plain(const GdkEventKey *event);
