/* Undo without limit, for any change to an artwork. The history keeps a copy of the last committed
 * state and stores the bytes that differ from it, so an edit need not say what it touched. */
#pragma once

#include "graphics/surface.h"

typedef struct B65History B65History;

/* Borrows `artwork`. */
B65History *b65_history_new(B65Artwork *artwork);
void b65_history_free(B65History *history);

/* Makes one step of all that has changed since the last. Returns FALSE if nothing has. */
gboolean b65_history_commit(B65History *history, B65Focus focus);

/* Accepts changes that leave all sizes as they were, without making a step of them. */
void b65_history_amend(B65History *history);

/* Takes back the last step but not its changes, so that the next commit includes them. */
void b65_history_reopen(B65History *history);

/* Throws away what has changed since the last step. */
void b65_history_revert(B65History *history);

gboolean b65_history_can_undo(const B65History *history);
gboolean b65_history_can_redo(const B65History *history);

/* Each returns the focus that the step was committed with. */
B65Focus b65_history_undo(B65History *history);
B65Focus b65_history_redo(B65History *history);

void b65_history_mark_saved(B65History *history);
gboolean b65_history_is_modified(const B65History *history);
