/* Changes to the order, number and structure of an artwork's parts. Tiles and the map go on showing
 * what they showed. Where a function takes a `part`, it is the images or the tiles. */
#pragma once

#include "formats/graphics/artwork.h"

/* How many more there can be that the mode is able to show. */
guint b65_artwork_room(const B65Artwork *artwork, B65Part part);

/* Inserts blank ones before `index`, as far as the limit allows. */
void b65_artwork_insert(B65Artwork *artwork, B65Part part, guint index, guint count);

/* Puts copies of `count` of them before `to`, which lies beyond the originals. */
void b65_artwork_duplicate(B65Artwork *artwork, B65Part part, guint index, guint count, guint to);

/* The last one that is left stays. */
void b65_artwork_remove(B65Artwork *artwork, B65Part part, guint index, guint count);

/* Afterwards it is number `to`. Animations keep their ranges, so this also reorders frames. */
void b65_artwork_move(B65Artwork *artwork, B65Part part, guint from, guint to);

/* Adds or removes at the end. */
void b65_artwork_set_count(B65Artwork *artwork, B65Part part, guint count);

/* These return how many went. Duplicates have the same pixels, colour and material. */
guint b65_artwork_remove_duplicates(B65Artwork *artwork, B65Part part);
guint b65_artwork_remove_unused(B65Artwork *artwork, B65Part part);

/* Appends a tile with new blank characters of its own, if there is room for those. */
void b65_artwork_add_fresh_tile(B65Artwork *artwork);

/* Keeps the top left corner. Fails if the map would be too large. */
gboolean b65_artwork_resize_map(B65Artwork *artwork, guint width, guint height);

/* Cuts the map into tiles of this size; with 0 × 0, turns it back into characters. Fails if the
 * result would be too large. */
gboolean b65_artwork_set_tile_size(B65Artwork *artwork, guint width, guint height);

/* Each cell keeps its colour as far as the new method allows. */
void b65_artwork_set_colouring(B65Artwork *artwork, B65Colouring colouring);
