/* The pins of the SID (plugin "sid"; models "6581", "8580"). Register numbers are 0-31. */
#pragma once

#include <banco65/chip.h>

typedef struct {
    b65_chip_t chip;

    /* Inputs. They need no inputs_changed. */
    uint8_t pot_x, pot_y; /* what the paddles measure; 255 without any */
    float filter_curve;   /* of a 6581, from 0 (dark) to 1 (bright); set before it first runs */
} b65_sid_t;
