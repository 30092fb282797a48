/* The larger pages of the VIC-II's panel, and the copy of the chip that they draw from. */
#pragma once

#include <banco65/chips/vic-ii.h>

#include "panels/visualizers/chip-form.h"

#define B65_VIC_II_BANK_SIZE (B65_VIC_II_PAGES * 256)

typedef struct {
    guint8 regs[B65_VIC_II_REGISTERS]; /* as written, where that differs from what is read */
    guint bank;
    guint64 rom_pages; /* a bit for each page of the bank */
    guint8 pointers[B65_VIC_II_SPRITES];
    guint8 shapes[B65_VIC_II_SPRITES][B65_VIC_II_SPRITE_SIZE];
} B65VicIIView;

gboolean b65_vic_ii_views_equal(const B65VicIIView *a, const B65VicIIView *b);

G_DECLARE_FINAL_TYPE(B65BankPage, b65_bank_page, B65, BANK_PAGE, GtkBox)
B65BankPage *b65_bank_page_new(B65ChipPanel *panel);
void b65_bank_page_update(B65BankPage *self, const B65VicIIView *view);

G_DECLARE_FINAL_TYPE(B65SpritesPage, b65_sprites_page, B65, SPRITES_PAGE, GtkBox)
B65SpritesPage *b65_sprites_page_new(B65ChipPanel *panel);
void b65_sprites_page_update(B65SpritesPage *self, const B65VicIIView *view);
