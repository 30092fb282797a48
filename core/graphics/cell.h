/* How the video chip would show one sprite or character: its pixels as pens, its pens as colours.
 */
#pragma once

#include "formats/graphics/artwork.h"

#define B65_EXTENDED_IMAGES 64  /* in B65_MODE_EXTENDED, each has four codes */
#define B65_SCREEN_CODES    256 /* what a byte of screen memory can name */

typedef struct {
    guint code; /* may lie beyond the last image, and then shows as background */
    B65Ink ink;
} B65Cell;

/* `pixel` counts hi-res pixels from the top left, row by row. */
b65_pen_t b65_bits_get(const b65_layout_t *layout, const guint8 *bits, gboolean multicolour,
                       guint pixel);
void b65_bits_set(const b65_layout_t *layout, guint8 *bits, gboolean multicolour, guint pixel,
                  b65_pen_t pen);

/* How many codes there are to choose from. */
guint b65_artwork_codes(const B65Artwork *artwork);

/* How many characters a text screen can show in the artwork's mode. */
guint b65_artwork_charset_limit(const B65Artwork *artwork);

/* The image that a code shows, or NULL. */
B65Image *b65_artwork_glyph(const B65Artwork *artwork, guint code);

gboolean b65_artwork_is_multicolour(const B65Artwork *artwork, const B65Image *image, B65Ink ink);

/* The ink that is in force for a code by itself, while `tile` is the one being worked on. */
B65Ink *b65_artwork_ink_for(const B65Artwork *artwork, guint code, guint tile);

/* Cell `index`, row by row, of a tile. */
B65Cell b65_artwork_tile_cell(const B65Artwork *artwork, guint tile, guint index);

/* The cell at a place on the map, counted in characters. Beyond the map it is background. */
B65Cell b65_artwork_map_cell(const B65Artwork *artwork, guint column, guint row);

/* The size of the map, and the height of the machine's screen, in characters. */
guint b65_artwork_map_columns(const B65Artwork *artwork);
guint b65_artwork_map_rows(const B65Artwork *artwork);
guint b65_artwork_screen_rows(const B65Artwork *artwork);

guint8 b65_artwork_pen_colour(const B65Artwork *artwork, B65Cell cell, b65_pen_t pen);
void b65_artwork_set_pen_colour(B65Artwork *artwork, guint code, B65Ink *ink, b65_pen_t pen,
                                guint8 colour);

/* What screen memory and colour RAM hold for a cell. */
guint8 b65_artwork_screen_byte(const B65Artwork *artwork, B65Cell cell);
guint8 b65_artwork_colour_byte(const B65Artwork *artwork, B65Ink ink);

/* For each image, the ink in which it first appears. The caller frees the array. */
B65Ink *b65_artwork_usual_inks(const B65Artwork *artwork);

void b65_artwork_each_ink(B65Artwork *artwork, void (*visit)(B65Ink *ink, gpointer data),
                          gpointer data);

gboolean b65_artwork_image_is_blank(const B65Artwork *artwork, guint index);

/* Whether anything has been painted on the map. */
gboolean b65_artwork_has_scenery(const B65Artwork *artwork);

/* What an empty place on the map holds: a blank tile or character if there is one. */
guint b65_artwork_blank_code(const B65Artwork *artwork, gboolean tile);

/* The last of the sprites that are drawn over `first`, and the first of those under `last`. */
guint b65_artwork_stack_top(const B65Artwork *artwork, guint first);
guint b65_artwork_stack_bottom(const B65Artwork *artwork, guint last);

/* The screen codes (guint) of a text. As on the machine, capitals have codes of their own only in
 * text that has small letters too, and only if there are enough images or `tiles`. */
GArray *b65_artwork_spell(const B65Artwork *artwork, const char *text, gboolean tiles);
