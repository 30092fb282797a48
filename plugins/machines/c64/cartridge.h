/* The expansion port, and the cartridges that fit it. */
#pragma once

#include <banco65/machine.h>

#include "flash.h"

struct c64;

typedef struct {
    b65_blob_t rom; /* every bank of ROML, then every bank of ROMH; empty without a cartridge */
    uint16_t type;  /* as CRT files number them */
    bool starts_exrom_low, starts_game_low;
    bool exrom_low, game_low;
    uint8_t bank;
    uint8_t ram[B65_PAGE_SIZE];
    flash_t flash[2];
} c64_cartridge_t;

#define C64_CARTRIDGE_FIELDS                                                                       \
    B65_FIELD_BLOB(c64_t, cartridge.rom), B65_FIELD(c64_t, cartridge.type, 0),                     \
        B65_FIELD(c64_t, cartridge.starts_exrom_low, 0),                                           \
        B65_FIELD(c64_t, cartridge.starts_game_low, 0), B65_FIELD(c64_t, cartridge.exrom_low, 0),  \
        B65_FIELD(c64_t, cartridge.game_low, 0), B65_FIELD(c64_t, cartridge.bank, 0),              \
        B65_FIELD_ARRAY(c64_t, cartridge.ram, 0), B65_FIELD_EACH(c64_t, cartridge.flash, step, 0), \
        B65_FIELD_EACH(c64_t, cartridge.flash, command, 0),                                        \
        B65_FIELD_EACH(c64_t, cartridge.flash, identifying, 0)

/* CRT files, and bare images of 8K or 16K. Leaves other files unclaimed. */
void c64_cartridge_claim(const b65_file_t *file, b65_claim_t *claim);
bool c64_cartridge_insert(struct c64 *c64, const b65_file_t *file);

void c64_cartridge_reset(c64_cartridge_t *cartridge);

/* 8K each, never NULL. */
const uint8_t *c64_cartridge_roml(const c64_cartridge_t *cartridge);
const uint8_t *c64_cartridge_romh(const c64_cartridge_t *cartridge);

/* $DE00-$DFFF. The VIC-II has been caught up for `read`, which only has the side effects. */
uint8_t c64_cartridge_peek(const c64_cartridge_t *cartridge, uint16_t address, uint8_t open_bus);
void c64_cartridge_read(struct c64 *c64, uint16_t address);
void c64_cartridge_write(struct c64 *c64, uint16_t address, uint8_t value);

/* In Ultimax mode a write reaches the ROM. */
void c64_cartridge_write_rom(struct c64 *c64, bool high, unsigned offset, uint8_t value);
