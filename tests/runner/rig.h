/* What the runner's tests share. */
#pragma once

#include "runner/probe.h"

#define RIG_TONE_HZ 440

/* Runs the main context until the condition holds. The test's time limit ends a vain wait. */
#define RIG_WAIT_UNTIL(condition)                                                                  \
    while (!(condition))                                                                           \
    rig_turn()

void rig_turn(void);

/* Waits until all that was posted has been done and reported. */
void rig_settle(B65Runner *runner);

/* A runner with a C64 that plays a steady tone. */
B65Runner *rig_new_runner(void);

/* Makes this ALSA's whole configuration. */
void rig_configure_alsa(const char *folder, const char *configuration);
