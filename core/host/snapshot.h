/* The whole state of a machine at one cycle, with its settings and ROMs. Immutable once taken. */
#pragma once

#include "host/machine.h"

typedef struct B65Snapshot B65Snapshot;

/* Fields that have not changed since `earlier`, which may be NULL, share its memory. */
B65Snapshot *b65_snapshot_take(const B65Machine *machine, const B65Snapshot *earlier);
void b65_snapshot_free(B65Snapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(B65Snapshot, b65_snapshot_free)

b65_cycle_t b65_snapshot_cycle(const B65Snapshot *snapshot);

/* The name of a field in which they differ, or NULL. It belongs to the snapshots. */
const char *b65_snapshot_difference(const B65Snapshot *a, const B65Snapshot *b);

/* Puts back a snapshot that was taken of this very machine. Listeners and muted voices stay. */
void b65_snapshot_restore(const B65Snapshot *snapshot, B65Machine *machine);

/* Makes a new machine in that state. The snapshot is distrusted. */
B65Machine *b65_snapshot_revive(const B65Snapshot *snapshot, GError **error);

/* The file, described in docs/formats.md. Its extension is .b65s. */
GBytes *b65_snapshot_serialise(const B65Snapshot *snapshot);
B65Snapshot *b65_snapshot_parse(GBytes *contents, GError **error);

/* Both steps at once. Their errors name the file. */
gboolean b65_snapshot_save(const B65Machine *machine, const char *path, GError **error);
B65Machine *b65_snapshot_load(const B65File *file, GError **error);
