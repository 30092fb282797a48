/* All names that a machine's addresses have: the user's labels first, then the memory map's
 * symbols, then the labels of the built-in firmware. A ROM's names apply only while it is banked
 * in. It belongs to the machine's thread. */
#pragma once

#include "debug/labels.h"

typedef struct B65Symbols B65Symbols;

B65Symbols *b65_symbols_new(void);
void b65_symbols_free(B65Symbols *symbols);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(B65Symbols, b65_symbols_free)

/* Borrows `machine`, which may be NULL. The user's labels stay. */
void b65_symbols_set_machine(B65Symbols *symbols, const B65Machine *machine);

/* The user's labels, to add to. */
B65Labels *b65_symbols_user(B65Symbols *symbols);
void b65_symbols_forget_user(B65Symbols *symbols);

/* Differs whenever the user's labels do. */
guint b65_symbols_revision(const B65Symbols *symbols);

/* The name of this very address, or NULL. */
char *b65_symbols_label(B65Symbols *symbols, guint16 address);

/* The same, or else a near one such as "TXTTAB+1", if from `here` it leads to this address. */
char *b65_symbols_name(B65Symbols *symbols, guint16 address, guint16 here);

/* The map's title for what lies there, or NULL. It lasts as long as the machine is set. */
const char *b65_symbols_title(B65Symbols *symbols, guint16 address);

/* A local name with several addresses means the nearest to `here`. */
gboolean b65_symbols_find(B65Symbols *symbols, const char *name, guint16 here, guint16 *address);

/* The same in the memory map alone. */
gboolean b65_symbols_find_mapped(B65Symbols *symbols, const char *name, guint16 *address);

/* The region that holds an address now. */
b65_region_t b65_region_seen(const B65Machine *machine, guint space, guint16 address);

/* The space of the RAM beneath the ROMs, or the CPU's on a machine that has none. */
guint b65_ram_space(const B65Machine *machine);
