/* A form of live controls, each for some bits of a chip's registers. A row has a label, the control
 * and a link to the memory map; its tooltip comes from the chip's own tables. */
#pragma once

#include "panels/visualizers/chip-panel.h"

/* Adjacent bits of one register, and optionally further bits of the same number in another. */
typedef struct {
    guint8 reg, mask;
    guint8 high_reg, high_mask;
} B65Bits;

guint b65_bits_value(B65Bits bits, const guint8 *regs);

#define B65_TYPE_CHIP_FORM (b65_chip_form_get_type())
G_DECLARE_FINAL_TYPE(B65ChipForm, b65_chip_form, B65, CHIP_FORM, GtkFlowBox)

B65ChipForm *b65_chip_form_new(B65ChipPanel *panel);

/* All texts are passed translated. */

/* Starts a section. Sections stand side by side where there is room. */
void b65_chip_form_add_heading(B65ChipForm *self, const char *text);

void b65_chip_form_add_number(B65ChipForm *self, const char *label, B65Bits bits);
void b65_chip_form_add_switch(B65ChipForm *self, const char *label, B65Bits bits);
void b65_chip_form_add_colour(B65ChipForm *self, const char *label, B65Bits bits);
/* `choices` has a text for each value of the bits, and then NULL. */
void b65_chip_form_add_choice(B65ChipForm *self, const char *label, B65Bits bits,
                              const char *const *choices);

/* A row that the caller keeps up to date. `link` may be NULL. Returns `control`. */
GtkWidget *b65_chip_form_add(B65ChipForm *self, const char *label, GtkWidget *control,
                             GtkWidget *link);

/* Shows the registers, which are indexed by number. Cheap when nothing has changed. */
void b65_chip_form_update(B65ChipForm *self, const guint8 *regs);
