/* The control lines C1 and C2 of each port, as its half of the PCR sets them up. */
#include "via.h"

#define PULSE_CYCLES 2

enum {
    C1_RISING = 0x01,
    C2_MODE = 0x0E,
    C2_INDEPENDENT = 0x02, /* as an input: an access to the port leaves its flag alone */
    C2_RISING = 0x04,
    C2_OUTPUT = 0x08,
    C2_HANDSHAKE = 0x08,
    C2_PULSE = 0x0A,
    C2_LOW = 0x0C,
};

static const uint8_t C1_FLAG[] = {[SIDE_A] = IRQ_CA1, [SIDE_B] = IRQ_CB1};
static const uint8_t C2_FLAG[] = {[SIDE_A] = IRQ_CA2, [SIDE_B] = IRQ_CB2};

static unsigned control(const via_t *via, via_side_t side)
{
    return via->pcr >> 4 * side;
}

void via_handshake_tick(via_t *via)
{
    for (via_side_t side = SIDE_A; side <= SIDE_B; side++) {
        via_port_t *port = &via->port[side];
        if (port->pulse > 0 && --port->pulse == 0)
            port->handshaking = false;
    }
}

void via_handshake_watch(via_t *via, via_side_t side, bool c1, bool c2, uint8_t pins)
{
    via_port_t *port = &via->port[side];
    const unsigned setup = control(via, side);
    if (c1 != port->c1_seen && c1 == !!(setup & C1_RISING)) {
        via->flags |= C1_FLAG[side];
        port->latch = pins;
        port->handshaking = port->pulse > 0;
    }
    if (c2 != port->c2_seen && !(setup & C2_OUTPUT) && c2 == !!(setup & C2_RISING))
        via->flags |= C2_FLAG[side];
    port->c1_seen = c1;
    port->c2_seen = c2;
}

/* Port B shakes hands on writes only. */
void via_handshake_accessed(via_t *via, via_side_t side, bool writing)
{
    const unsigned mode = control(via, side) & C2_MODE;
    via->flags &= (uint8_t)~C1_FLAG[side];
    if ((mode & (C2_OUTPUT | C2_INDEPENDENT)) != C2_INDEPENDENT)
        via->flags &= (uint8_t)~C2_FLAG[side];
    if ((mode == C2_HANDSHAKE || mode == C2_PULSE) && (writing || side == SIDE_A)) {
        via->port[side].handshaking = true;
        via->port[side].pulse = mode == C2_PULSE ? PULSE_CYCLES : 0;
    }
}

bool via_handshake_c2(const via_t *via, via_side_t side)
{
    const unsigned mode = control(via, side) & C2_MODE;
    if (mode == C2_HANDSHAKE || mode == C2_PULSE)
        return !via->port[side].handshaking;
    return mode != C2_LOW;
}

/* A latched port holds its reading for as long as the flag of C1 is set. */
uint8_t via_handshake_input(const via_t *via, via_side_t side, uint8_t pins)
{
    const bool latched = via->acr & ACR_LATCH_A << side && via->flags & C1_FLAG[side];
    return latched ? via->port[side].latch : pins;
}
