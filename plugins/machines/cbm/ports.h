/* The serial bus, the tape port and the user port, and the devices on them. */
#pragma once

#include <banco65/machine.h>

struct cbm;

/* What the computer puts on the lines. */
typedef struct {
    bool atn_low, clk_low, data_low;
    bool tape_motor, tape_write;
    bool txd;          /* user port pin M */
    uint8_t user_port; /* pins C to L */
} cbm_port_outputs_t;

typedef struct {
    /* The levels that the computer reads; true is high. */
    bool clk, data;
    bool tape_sense; /* low while a key of the deck is down */
    bool tape_read;
    bool rxd;          /* user port pins B and C */
    uint8_t user_port; /* pins C to L, from the devices alone */

    cbm_port_outputs_t outputs;
} cbm_ports_t;

#define CBM_PORTS_FIELDS B65_FIELD(cbm_t, ports.outputs.tape_motor, 0)

/* Plugs the devices in, after the board's chips. */
bool cbm_ports_init(struct cbm *cbm);

/* Drives the lines from now on, catches up the devices that are due and updates the levels. The
 * board calls it in sync, and around every access to a chip on these lines. Returns the cycle of
 * the next event. */
b65_cycle_t cbm_ports_sync(struct cbm *cbm, const cbm_port_outputs_t *outputs);

/* Disks and tapes. `claim` leaves other files unclaimed. */
void cbm_ports_claim(const b65_file_t *file, b65_claim_t *claim);
bool cbm_ports_open(struct cbm *cbm, const b65_file_t *file, bool start);
