#include "slot.h"

void slot_fill(slot_t *slot, GBytes *image, const char *path)
{
    if (image)
        blob_set_bytes(&slot->image, image);
    else
        blob_resize(&slot->image, 0);
    slot_set_origin(slot, path, false);
}

void slot_set_origin(slot_t *slot, const char *path, bool modified)
{
    blob_set(&slot->path, path, path ? strlen(path) + 1 : 0);
    slot->modified = modified;
}

b65_media_state_t slot_state(const slot_t *slot)
{
    const bool has_path = slot->path.size && slot->path.data[slot->path.size - 1] == 0;
    return (b65_media_state_t){has_path ? (const char *)slot->path.data : "", slot->image.data,
                               slot->image.size, slot->modified};
}
