/* An experiment with its Try It and Undo buttons. */
#pragma once

#include "lab.h"

/* A `compact` card shows only its title until the experiment is tried. `follow` is the handler of
 * "activate-link" for the symbols in its text, and gets `owner`. */
GtkWidget *b65_experiment_card_new(B65Workbench *workbench, const B65Experiment *experiment,
                                   gboolean compact, GCallback follow, gpointer owner);
