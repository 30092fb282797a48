/* Working a Junior-Computer by its keys. */
#pragma once

#include "support/support.h"

/* Presses the named keys, 50 ms down and 50 ms up. STEP is switched on. */
void press(B65Machine *machine, const char *keys);

void assert_display(const B65Machine *machine, const char *expected);

/* `bytes` is in hex, as "A9 00". */
void store(B65Machine *machine, guint16 address, const char *bytes);
void assert_memory(const B65Machine *machine, guint16 address, const char *bytes);
