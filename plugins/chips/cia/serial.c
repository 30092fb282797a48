/* The serial port. */
#include "cia.h"

#define EDGES_PER_BYTE 16

bool cia_serial_tick(cia_t *cia)
{
    cia_serial_t *serial = &cia->serial;
    serial->pipeline >>= 1;
    if (cia->timer[0].underflow && cia->timer[0].control & CRA_SP_OUTPUT) {
        if (!serial->edges && serial->loaded) {
            serial->shifter = serial->data;
            serial->loaded = false;
            serial->edges = EDGES_PER_BYTE;
        }
        if (serial->edges) {
            cia->pins.cnt_out = serial->edges & 1;
            if (--serial->edges == 1)
                serial->pipeline |= 0x10;
        }
    }
    return serial->pipeline & 1;
}

void cia_serial_write(cia_t *cia, uint8_t value)
{
    cia->serial.data = value;
    cia->serial.loaded = cia->timer[0].control & CRA_SP_OUTPUT;
}

void cia_serial_turn(cia_t *cia)
{
    cia->serial = (cia_serial_t){.data = cia->serial.data};
    cia->pins.cnt_out = cia->pins.sp_out = true;
}

void cia_serial_clock_in(cia_t *cia)
{
    (void)cia;
}
