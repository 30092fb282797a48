/* An animation is a range of images, played in a loop or to and fro. */
#pragma once

#include "formats/graphics/artwork.h"

/* Takes a vacant slot or a new one, and returns its number. */
guint b65_artwork_add_animation(B65Artwork *artwork, guint first, guint last);

/* The later animations keep their numbers. */
void b65_artwork_remove_animation(B65Artwork *artwork, guint index);

/* The image on show after this many video frames. With B65_ANIMATION_OVERLAY, a sprite and its
 * overlays count as one. */
guint b65_animation_image(const B65Artwork *artwork, const B65Animation *animation, guint64 frames);
