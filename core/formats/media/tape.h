/* TAP, the pulses on a tape; and T64, a box of programs. */
#pragma once

#include "formats/media/catalogue.h"

#define B65_TAP_HEADER_SIZE 20
#define B65_TAP_MAX_PULSE   4 /* bytes */

typedef enum {
    B65_TAP_C64,
    B65_TAP_VIC20
} B65TapMachine;

enum {
    B65_TAP_VERSION = 12,
    B65_TAP_MACHINE,
    B65_TAP_VIDEO,
    B65_TAP_LENGTH = 16
};

gboolean b65_tap_has_signature(GBytes *image);
gboolean b65_tap_check(GBytes *image, GError **error);

/* Returns the cycles of the pulse at `*offset` and steps over it; 0 at the end of the tape. */
guint32 b65_tap_next_pulse(const guint8 *image, gsize size, gsize *offset);

/* Returns how many bytes it takes. */
gsize b65_tap_encode_pulse(guint8 version, guint64 cycles, guint8 out[B65_TAP_MAX_PULSE]);

/* Brings the header's length field up to date. */
void b65_tap_set_length(guint8 *image, gsize size);

GBytes *b65_tap_blank(void);

/* The files in the KERNAL's coding. Those of turbo loaders are not seen. */
B65Catalogue *b65_tap_catalogue(GBytes *image, GError **error);

/* The tape with a program recorded at its end, as the KERNAL would. */
GBytes *b65_tap_append(GBytes *image, const B65Entry *program, GError **error);

gboolean b65_t64_has_signature(GBytes *image);
B65Catalogue *b65_t64_catalogue(GBytes *image, GError **error);

/* The TAP of either kind of image. */
GBytes *b65_tape_pulses(GBytes *image, GError **error);
