/* What the user can do to a drive or a deck. Each function asks what it must, and reports its
 * failures. */
#pragma once

#include "host/media.h"
#include "shell/workbench.h"

typedef struct {
    B65Workbench *workbench;
    guint chip;
} B65Slot;

/* Offers to save a changed medium. FALSE if the user cancels, or saving fails. */
gboolean b65_slot_may_drop(B65Slot slot);

void b65_slot_insert(B65Slot slot);
void b65_slot_insert_folder(B65Slot slot);
void b65_slot_insert_blank(B65Slot slot);
void b65_slot_eject(B65Slot slot);
void b65_slot_save(B65Slot slot);
void b65_slot_save_as(B65Slot slot);
void b65_slot_put_files(B65Slot slot);
void b65_slot_press(B65Slot slot, b65_deck_key_t key);

/* Restarts the machine with the medium, and runs its file of this number, from 1. */
void b65_slot_start(B65Slot slot, guint number);

/* The name of a medium that came from `path`. */
char *b65_slot_medium_name(const b65_media_t *media, const char *path);
