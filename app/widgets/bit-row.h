/* The eight bits of a byte as buttons, each under its decimal weight.
 *
 * Signal "edited" (guint value): the user flipped a bit. Setting the value does not emit it.
 */
#pragma once

#include <gtk/gtk.h>

#define B65_TYPE_BIT_ROW (b65_bit_row_get_type())
G_DECLARE_FINAL_TYPE(B65BitRow, b65_bit_row, B65, BIT_ROW, GtkGrid)

GtkWidget *b65_bit_row_new(void);

/* Cheap when nothing has changed, so it can follow a running machine. */
void b65_bit_row_set_value(B65BitRow *self, guint8 value);

/* Brackets the bits of `mask` under `label`; `description` is their tooltip and may be NULL. */
void b65_bit_row_add_field(B65BitRow *self, guint8 mask, const char *label,
                           const char *description);
void b65_bit_row_clear_fields(B65BitRow *self);
