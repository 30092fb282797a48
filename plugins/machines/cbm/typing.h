/* Who reads the keyboard: the KERNAL, which sees one key at a time, or a program. */
#pragma once

#include <banco65/typing.h>

struct cbm;

/* The cycles of the last reads, or 0. They change nothing in the machine, so are not stored. */
typedef struct {
    b65_cycle_t by_kernal, by_program;
} cbm_key_reads_t;

extern const b65_typing_t cbm_typing;

/* The CPU is reading the keyboard's sense lines. */
void cbm_note_key_read(struct cbm *cbm);
