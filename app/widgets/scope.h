/* An oscilloscope. It starts each picture on a rising edge, so that a steady wave stands still. */
#pragma once

#include <gtk/gtk.h>

#define B65_TYPE_SCOPE (b65_scope_get_type())
G_DECLARE_FINAL_TYPE(B65Scope, b65_scope, B65, SCOPE, GtkDrawingArea)

/* `name` is translated. */
GtkWidget *b65_scope_new(const char *name);

/* Shows `span` of the `count` samples, which run from -1 to 1 and end with the newest. The others
 * are room in which to find the edge. */
void b65_scope_set_samples(B65Scope *self, const float *samples, gsize count, gsize span);

/* In place of the theme's accent. */
void b65_scope_set_colour(B65Scope *self, const GdkRGBA *colour);

/* The faint plate that a scope is drawn on, for plots beside one. */
void b65_plot_draw_plate(GtkWidget *widget, cairo_t *cr);
