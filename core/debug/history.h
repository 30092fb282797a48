/* The recent past of a machine: snapshots, and the inputs between them, from which any cycle can be
 * run again.
 *
 * Going back keeps the future, so that running on repeats it exactly. An edit, an input or
 * b65_history_fork() gives that future up.
 */
#pragma once

#include "host/machine.h"

#define B65_HISTORY_SECONDS 90

typedef struct B65History B65History;

/* Borrows `machine`, and from now on must be the only one to run it. */
B65History *b65_history_new(B65Machine *machine);
void b65_history_free(B65History *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(B65History, b65_history_free)

/* Like b65_machine_run_until(). */
gboolean b65_history_run_until(B65History *history, b65_cycle_t cycle);

b65_cycle_t b65_history_first(const B65History *history);
b65_cycle_t b65_history_last(const B65History *history);

/* Goes to `cycle`, or to the nearest one before it that is kept. */
void b65_history_seek(B65History *history, b65_cycle_t cycle);

/* Called after each access, and with NULL where a stretch of the past begins. */
typedef gboolean (*B65HistoryTest)(const B65Machine *machine, const b65_access_t *access,
                                   void *data);

/* Goes to the last cycle before `limit` at which `test` held. If there is none, it stays. */
gboolean b65_history_find(B65History *history, b65_cycle_t limit, B65HistoryTest test, void *data);

/* Whether the machine is being run only to reach a cycle, so its output means nothing. */
gboolean b65_history_is_seeking(const B65History *history);

/* Makes this moment the present, with the keys and controllers as the user now holds them. */
void b65_history_fork(B65History *history);
