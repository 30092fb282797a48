/* Draws a page of disassembly. It handles no input, but tells what lies where. */
#pragma once

#include <gtk/gtk.h>

#include "panels/debugger/code-page.h"

G_DECLARE_FINAL_TYPE(B65CodeView, b65_code_view, B65, CODE_VIEW, GtkDrawingArea)

GtkWidget *b65_code_view_new(void);
void b65_code_view_show(B65CodeView *self, const B65CodePage *page);

/* How many rows fit. */
guint b65_code_view_get_rows(B65CodeView *self);

/* These give NULL for what is not on view. A line lasts until the next page is shown. */
const B65CodeLine *b65_code_view_line_at(B65CodeView *self, double y);

/* `box`, which may be NULL, gets the place of the instruction's text. */
const B65CodeLine *b65_code_view_find(B65CodeView *self, guint16 address, GdkRectangle *box);

gboolean b65_code_view_is_margin(B65CodeView *self, double x);
