/* Starting a program as a person would: wait for READY, put it in memory, type RUN. Only the
 * documented variables are used, so that it works with any firmware. */
#pragma once

#include <banco65/machine.h>

struct cbm;

typedef struct {
    b65_cycle_t next_look;
    b65_cycle_t patience; /* until when the prompt is waited for; 0 once it has been seen */
    b65_blob_t program;   /* a PRG, to be loaded at the prompt */
    bool is_basic;        /* it goes to the start of BASIC, whatever its address */
    b65_blob_t keys;      /* PETSCII */
    uint32_t keys_typed;
} cbm_autostart_t;

#define CBM_AUTOSTART_FIELDS                                                                       \
    B65_FIELD(cbm_t, autostart.next_look, 0), B65_FIELD(cbm_t, autostart.patience, 0),             \
        B65_FIELD_BLOB(cbm_t, autostart.program), B65_FIELD(cbm_t, autostart.is_basic, 0),         \
        B65_FIELD_BLOB(cbm_t, autostart.keys), B65_FIELD(cbm_t, autostart.keys_typed, 0)

/* Drops what is pending, and waits for the prompt again. */
void cbm_autostart_reset(struct cbm *cbm);

/* `prg` holds a load address and at least one byte. */
void cbm_autostart_load(struct cbm *cbm, const uint8_t *prg, size_t size, bool is_basic);
void cbm_autostart_type(struct cbm *cbm, const void *petscii, size_t size);

/* Returns the cycle at which it wants to be called again. */
b65_cycle_t cbm_autostart_sync(struct cbm *cbm);

bool cbm_autostart_is_done(const struct cbm *cbm);

/* Whether the cursor blinks under the word READY. */
bool cbm_at_prompt(const struct cbm *cbm);
