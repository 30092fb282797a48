/* Machines for the feeds. Booting is slow, so each kind boots once. */
#pragma once

#include "feed.h"

/* `words` are the machine's id and then its settings. */
B65Config *machines_config(char **words);

/* The state at the prompt, with a blank medium in each drive. It is kept for good. */
const B65Snapshot *machines_booted(char **words);

/* A new machine in that state. */
B65Machine *machines_revive(char **words);

/* Runs it with sound, if the feed runs machines, and looks at all that a panel shows. */
void machines_exercise(const Feed *feed, B65Machine *machine, b65_cycle_t cycles);
