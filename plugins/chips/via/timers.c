/* Both timers always count. One that is loaded with N shows $FFFF, and sets its flag, N + 2 cycles
 * after the write. */
#include "via.h"

#define PB6 0x40

static void tick_t1(via_t *via)
{
    via_timer_t *timer = &via->t1;
    if (timer->reloading) {
        timer->counter = timer->latch;
        timer->reloading = false;
    } else if (timer->counter-- == 0) {
        timer->reloading = true; /* in one-shot mode too */
        if (timer->armed) {
            via->flags |= IRQ_T1;
            via->pb7 = !via->pb7;
            timer->armed = via->acr & ACR_T1_CONTINUOUS;
        }
    }
}

static void count_t2(via_t *via)
{
    via_timer_t *timer = &via->t2;
    if ((timer->counter & 0xFF) == 0 && via_shift_follows_t2(via)) {
        timer->reloading = true;
        via_shift_t2_ran_out(via);
    }
    if (timer->counter-- == 0 && timer->armed) {
        via->flags |= IRQ_T2;
        timer->armed = false;
    }
}

/* Timer 2 has a latch for its low byte only. */
static void tick_t2(via_t *via)
{
    via_timer_t *timer = &via->t2;
    if (timer->reloading)
        timer->counter = (timer->counter & 0xFF00) | timer->latch;
    const bool counts = !timer->reloading && !via->t2_counts_pb6;
    timer->reloading = false;
    if (counts)
        count_t2(via);
    via->t2_counts_pb6 = via->acr & ACR_T2_COUNTS_PB6;
}

void via_timers_tick(via_t *via)
{
    tick_t1(via);
    tick_t2(via);
}

b65_cycle_t via_timers_quiet(const via_t *via)
{
    if (via->t1.reloading || via->t2.reloading ||
        via->t2_counts_pb6 != !!(via->acr & ACR_T2_COUNTS_PB6))
        return 0;
    if (via->t2_counts_pb6)
        return via->t1.counter;
    return b65_earlier(via->t1.counter,
                       via->t2.counter & (via_shift_follows_t2(via) ? 0xFF : 0xFFFF));
}

void via_timers_skip(via_t *via, b65_cycle_t cycles)
{
    via->t1.counter = (uint16_t)(via->t1.counter - cycles);
    if (!via->t2_counts_pb6)
        via->t2.counter = (uint16_t)(via->t2.counter - cycles);
}

void via_timers_watch_pb6(via_t *via)
{
    const bool level = via->pins.port_b_in & via->pins.port_b_out & PB6;
    if (via->pb6_seen && !level && via->t2_counts_pb6)
        count_t2(via);
    via->pb6_seen = level;
}

void via_timers_write(via_t *via, uint16_t reg, uint8_t value)
{
    switch (reg) {
    case T1C_L:
    case T1L_L:
        via->t1.latch = (via->t1.latch & 0xFF00) | value;
        break;
    case T1C_H:
    case T1L_H:
        via->t1.latch = (uint16_t)(value << 8 | (via->t1.latch & 0xFF));
        via->flags &= (uint8_t)~IRQ_T1; /* for the latch too, whatever some data sheets say */
        if (reg == T1C_H) {
            via->t1.armed = via->t1.reloading = true;
            via->pb7 = false;
        }
        break;
    case T2C_L:
        via->t2.latch = value;
        break;
    default:
        via->t2.counter = (uint16_t)(value << 8 | via->t2.latch);
        via->t2.armed = via->t2.reloading = true;
        via->flags &= (uint8_t)~IRQ_T2;
    }
}
