/* Keeping BASIC and the screen editor in step with a charset that moves into RAM. */
#pragma once

#include <banco65/graphics.h>

#include "cbm/cbm.h"

#define CBM_HIBASE 0x0288 /* the page of the screen that the editor writes on */

static inline bool cbm_overlaps(unsigned start, unsigned size, unsigned other, unsigned other_size)
{
    return start < other + other_size && other < start + size;
}

/* Whether BASIC's pointers make sense. In a game they seldom do, and must be left alone. */
bool cbm_basic_is_in_charge(const cbm_t *cbm);

/* The POKEs that end BASIC's memory at `address`, which starts a page. CLR must follow. */
void cbm_lower_top(b65_pokes_t *pokes, unsigned address);

/* Fills in how to keep BASIC below `address`, and warns if its program is in the way. */
void cbm_protect_above(const cbm_t *cbm, unsigned address, unsigned size, b65_recipe_t *recipe);

/* The same for moving BASIC's start up to the page at `address`. */
void cbm_protect_below(const cbm_t *cbm, unsigned address, b65_recipe_t *recipe);

/* Adds to the recipe what the editor must learn when its screen moves to `address`. */
void cbm_move_screen(const cbm_t *cbm, unsigned address, unsigned rows, b65_recipe_t *recipe);
