/* The base of a panel about the one video chip that its B65PanelInfo names: pages under a
 * row of tabs. */
#pragma once

#include "shell/workbench.h"

#define B65_TYPE_CHIP_PANEL (b65_chip_panel_get_type())
G_DECLARE_DERIVABLE_TYPE(B65ChipPanel, b65_chip_panel, B65, CHIP_PANEL, B65Panel)

struct _B65ChipPanelClass {
    B65PanelClass parent_class;

    /* Its state is a B65WriteLog. A subclass sets `size`, `attach`, `capture` and `show`. */
    B65ProbeClass probe;
    /* Adds the pages. They are made anew for each machine. */
    void (*add_pages)(B65ChipPanel *panel);
};

/* `name` is not shown; `title` is translated. */
void b65_chip_panel_add_page(B65ChipPanel *self, const char *name, const char *title,
                             GtkWidget *page);

/* The chip's index in the present machine, and its description. */
guint b65_chip_panel_get_index(B65ChipPanel *self);
const B65ChipInfo *b65_chip_panel_get_chip(B65ChipPanel *self);

/* The entry of the chip's own table, or NULL. */
const b65_register_t *b65_chip_panel_find_register(B65ChipPanel *self, guint reg);

/* A flat button that shows an address and opens its entry in the memory map. */
GtkWidget *b65_chip_panel_link_new(B65ChipPanel *self, guint address);
void b65_chip_panel_link_set(GtkWidget *link, guint address);
