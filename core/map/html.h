/* A map as one HTML page that needs no other file. */
#pragma once

#include "map/map.h"
#include "map/notes.h"

/* `notes` may be NULL. */
GBytes *b65_map_to_html(const B65Map *map, const char *machine_name, const B65Notes *notes);
