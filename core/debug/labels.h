/* Names for addresses, from the label files of ld65, ACME, 64tass, KickAssembler and VICE.
 * One address can have many names. Labels that are no longer added to may be read by any thread. */
#pragma once

#include "host/machine.h"

typedef struct B65Labels B65Labels;

#define B65_LABEL_PATTERN "[\\p{L}_@?][\\p{L}\\p{N}_@?.:]*"

typedef struct B65Label {
    char *name;
    guint16 address;
    gboolean shared; /* its file has this name for other addresses too, as for a local `@loop` */
    const struct B65Label *namesake; /* the one before it among those, or NULL */
} B65Label;

B65Labels *b65_labels_new(void);
void b65_labels_free(B65Labels *labels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(B65Labels, b65_labels_free)

/* With both, a name loses its former addresses. FALSE is for one that no assembler would take. */
gboolean b65_labels_add(B65Labels *labels, const char *name, guint16 address);
void b65_labels_merge(B65Labels *labels, const B65Labels *more);

/* For gathering what one file holds, to be merged. A name that comes again is shared. */
void b65_labels_insert(B65Labels *labels, const char *name, guint16 address);
void b65_labels_add_breakpoint(B65Labels *labels, const char *line);

/* Adds those of a file, skipping lines that it does not understand. It fails if that is all of
 * them. The error of the second names the file. */
gboolean b65_labels_read(B65Labels *labels, GBytes *contents, GError **error);
gboolean b65_labels_load(B65Labels *labels, const char *path, GError **error);

/* The labels of the built-in ROM in this slot, or NULL if the machine runs another there. */
B65Labels *b65_labels_of_rom(const B65MachineInfo *info, const char *slot);

/* The labels of the files that lie beside a program and share its name. Other programs use the
 * same extensions, so a file without labels is passed over. */
B65Labels *b65_labels_beside(const char *program);

/* The most telling name of an address, or NULL. */
const char *b65_labels_name(const B65Labels *labels, guint16 address);

/* A name in the same letter case wins over one in another, and that over one without its scope. Of
 * several addresses, the first takes the nearest to `here`, and the second the lowest. */
gboolean b65_labels_find_near(const B65Labels *labels, const char *name, guint16 here,
                              guint16 *address);
gboolean b65_labels_find(const B65Labels *labels, const char *name, guint16 *address);

/* It grows with each change. */
guint b65_labels_revision(const B65Labels *labels);

/* Of B65Label, in the order that they were added. */
const GPtrArray *b65_labels_list(const B65Labels *labels);

/* The `break` and `watch` lines of the files. */
const GPtrArray *b65_labels_breakpoints(const B65Labels *labels);
