/* Finding a machine's original ROMs in a folder of the user's. */
#pragma once

#include <banco65/machine.h>
#include <glib.h>

/* The best file for the slot, in `folder` or a few levels below it, or NULL. A file fits if it has
 * the slot's size and one of its usual names. Where ROMs of several machines lie in folders side by
 * side, as in VICE's data, only the folder named after `machine_id` is used. */
char *b65_find_rom(const char *folder, const char *machine_id, const b65_rom_slot_t *slot);
