/* The shift register. CB1 is its clock: a bit goes out on CB2 when that falls, and comes in when it
 * rises. */
#include "via.h"

#define EDGES_PER_BYTE 16

/* Delays, as bits of `pending`. */
#define NEXT_CYCLE  0x02
#define AFTER_START 0x04
#define AFTER_T2    0x04

typedef enum {
    DISABLED,
    IN_BY_T2,
    IN_BY_PHI2,
    IN_BY_CB1,
    OUT_FOR_EVER,
    OUT_BY_T2,
    OUT_BY_PHI2,
    OUT_BY_CB1,
} shift_mode_t;

static shift_mode_t mode_of(const via_t *via)
{
    return (via->acr & ACR_SHIFT_MODE) >> 2;
}

static bool follows_phi2(const via_t *via)
{
    return mode_of(via) == IN_BY_PHI2 || mode_of(via) == OUT_BY_PHI2;
}

bool via_shift_follows_t2(const via_t *via)
{
    return mode_of(via) == IN_BY_T2 || mode_of(via) == OUT_FOR_EVER || mode_of(via) == OUT_BY_T2;
}

bool via_shift_drives_cb1(const via_t *via)
{
    return follows_phi2(via) || via_shift_follows_t2(via);
}

static void clock_edge(via_t *via, bool rising)
{
    via_shift_t *shift = &via->shift;
    if (via->acr & ACR_SHIFT_OUT && !rising) {
        shift->out = shift->data >> 7;
        shift->data = (uint8_t)(shift->data << 1 | shift->out);
    } else if (!(via->acr & ACR_SHIFT_OUT) && rising) {
        shift->data = (uint8_t)(shift->data << 1 | via->pins.cb2_in);
    }
    if (shift->edges == 0 || rising != (shift->edges & 1) || --shift->edges > 0)
        return;
    if (mode_of(via) == OUT_FOR_EVER)
        shift->edges = EDGES_PER_BYTE;
    else
        via->flags |= IRQ_SR;
}

void via_shift_tick(via_t *via)
{
    via_shift_t *shift = &via->shift;
    shift->pending >>= 1;
    if (!(shift->pending & 1) || shift->edges == 0 || !via_shift_drives_cb1(via))
        return;
    clock_edge(via, shift->edges & 1);
    if (follows_phi2(via) && shift->edges > 0)
        shift->pending |= NEXT_CYCLE;
}

void via_shift_t2_ran_out(via_t *via)
{
    via->shift.pending |= AFTER_T2;
}

/* An outside clock shifts even after the eighth bit, and while the register is disabled. */
void via_shift_cb1_changed(via_t *via, bool level)
{
    if (!via_shift_drives_cb1(via))
        clock_edge(via, level);
}

void via_shift_accessed(via_t *via)
{
    via->flags &= (uint8_t)~IRQ_SR;
    if (mode_of(via) == DISABLED) {
        via->shift.edges = 0;
    } else if (via->shift.edges == 0) {
        via->shift.edges = EDGES_PER_BYTE;
        via->shift.pending |= follows_phi2(via) ? AFTER_START : 0;
    }
}
