/* The blank tapes and disks that experiments work on. */
#pragma once

#include "host/machine.h"

/* `kind` is "tape" or "disk". */
gboolean b65_lab_media_insert(B65Machine *machine, const char *kind, GError **error);

/* `key` is "STOP", "PLAY", "RECORD", "REWIND" or "FORWARD". */
gboolean b65_lab_media_press(B65Machine *machine, const char *key, GError **error);

/* How long the recording on the tape is; 0 without one. */
double b65_lab_media_tape_seconds(const B65Machine *machine);

/* Marks what was written on them as not worth saving, so that nobody is asked about it. */
void b65_lab_media_disown(B65Machine *machine);
