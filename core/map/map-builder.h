/* Putting a map together. Only core/map uses this. */
#pragma once

#include "map/map.h"

B65Map *b65_map_new(void);
void b65_map_set_about(B65Map *map, const char *about);

/* Adds an entry with no title and no text yet. `names` is its symbol and aliases, or NULL. */
B65MapEntry *b65_map_add(B65Map *map, guint start, guint end, const char *const *names);

B65MapField *b65_map_add_field(B65MapEntry *entry, guint shift, guint width, const char *name);

/* Adds the entries of a file. */
gboolean b65_map_parse(B65Map *map, const char *path, const char *language,
                       const B65SourceFacts *facts, GError **error);

/* Sorts, nests and links the entries. Nothing may be added afterwards. */
void b65_map_finish(B65Map *map);
