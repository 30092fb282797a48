/* Songs for tests, and the SID's registers while they play. */
#pragma once

#include "support/support.h"
#include "tracker/preview.h"

#define NOTE_A4 57

/* One of data/examples/music, such as "first-light". */
B65Song *example_song(const char *name);

/* Instrument 1 is a plain sawtooth. The first pattern has A-4 in row 0. */
B65Song *plain_song(void);

/* Appends rows given as "41 00 FF 00", and returns the number of the first. */
guint8 add_rows(B65Song *song, B65TableKind kind, const char *rows);

/* An editor's machine that plays the song from its start. */
B65Machine *start_song(const B65Song *song);
void update_song(B65Machine *machine, const B65Song *song);

void run_frames(B65Machine *machine, guint frames);

/* As last written to the first SID, or to the second from 32 on. */
guint8 sid_register(const B65Machine *machine, guint number);
guint sid_frequency(const B65Machine *machine, guint voice);
