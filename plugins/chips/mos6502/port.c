/* The 6510's port: its direction register at address 0 and its data at 1. */
#include "mos6502.h"

#define FIRST_FLOATING_BIT 6
#define PINS_MASK          0x3F

/* How long a floating bit keeps a 1, as measured on a warm 6510. */
#define FADE_CYCLES 350000

static uint8_t floating_levels(const mos6502_t *cpu)
{
    unsigned levels = 0;
    for (unsigned i = 0; i < FLOATING_BITS; i++) {
        if (cpu->pins.chip.cycle < cpu->port_fades[i])
            levels |= cpu->port_charge & 1u << (FIRST_FLOATING_BIT + i);
    }
    return (uint8_t)levels;
}

uint8_t mos6502_port_read(const mos6502_t *cpu, uint16_t address)
{
    if (address == 0)
        return cpu->port_direction;
    const unsigned inputs = (cpu->pins.port_in & PINS_MASK) | floating_levels(cpu);
    return (uint8_t)((cpu->port_data & cpu->port_direction) | (inputs & ~cpu->port_direction));
}

void mos6502_port_write(mos6502_t *cpu, uint16_t address, uint8_t value)
{
    const uint8_t driven = cpu->port_direction;
    cpu->port_charge = (uint8_t)((cpu->port_charge & ~driven) | (cpu->port_data & driven));
    for (unsigned i = 0; i < FLOATING_BITS; i++) {
        if (driven >> (FIRST_FLOATING_BIT + i) & 1)
            cpu->port_fades[i] = cpu->pins.chip.cycle + FADE_CYCLES;
    }
    *(address == 0 ? &cpu->port_direction : &cpu->port_data) = value;
    cpu->pins.port_out = mos6502_port_read(cpu, 1);
}
