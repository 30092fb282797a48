#include "formats/graphics/ctm.h"

static gboolean is_version_4_text(const B65Artwork *artwork)
{
    return artwork->settings.format_version == 4 && !b65_artwork_is_bitmap(artwork) &&
           g_strcmp0(artwork->settings.format, B65_CTM_FORMAT) == 0;
}

guint8 b65_ctm_cell_material(const B65Artwork *artwork, guint index)
{
    return is_version_4_text(artwork) && index < b65_artwork_count(artwork, B65_PART_TILE_INKS)
               ? b65_artwork_ink(artwork, B65_PART_TILE_INKS, index)->screen_high
               : 0;
}

gboolean b65_ctm_has_cell_materials(const B65Artwork *artwork)
{
    for (guint i = 0; i < b65_artwork_count(artwork, B65_PART_TILE_INKS); i++) {
        if (b65_ctm_cell_material(artwork, i))
            return TRUE;
    }
    return FALSE;
}

B65Ink b65_ctm_with_material(const B65Artwork *artwork, B65Ink ink, guint8 material)
{
    if (is_version_4_text(artwork))
        ink.screen_high = material;
    return ink;
}
