#pragma once

#include <gtk/gtk.h>

#include "runner/runner.h"

/* A button that opens a table of what each setting of the banking lines would show. Nothing in it
 * changes the machine. */
GtkWidget *b65_banking_button_new(B65Runner *runner);
