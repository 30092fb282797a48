/* Recording from the window, and the choice of the sound device. */
#pragma once

#include "shell/area.h"

/* The preferences of a recording. */
#define B65_RECORDER_GROUP "recorder"

/* Adds the action "record", whose state says whether a recording is being made. */
void b65_recording_install(B65Workbench *workbench);

char *b65_recording_dup_folder(void);

/* The file being recorded, or the last one; NULL before the first. */
const char *b65_recording_get_path(B65Workbench *workbench);

G_DECLARE_FINAL_TYPE(B65RecorderPanel, b65_recorder_panel, B65, RECORDER_PANEL, B65Panel)

/* In sound-page.c. */
void b65_sound_follow_preferences(B65Workbench *workbench);
GtkWidget *b65_sound_page_new(B65Workbench *workbench);
