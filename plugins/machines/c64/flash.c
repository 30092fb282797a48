#include "flash.h"

#include <string.h>

#define SECTOR_SIZE  0x10000u
#define COMMAND_MASK 0x7FF

enum {
    ERASE_CHIP = 0x10,
    ERASE_SECTOR = 0x30,
    ERASE = 0x80,
    IDENTIFY = 0x90,
    PROGRAM = 0xA0,
    RESET = 0xF0,
};

static const struct {
    uint16_t address;
    uint8_t value;
} UNLOCK[] = {{0x555, 0xAA}, {0x2AA, 0x55}};

static void obey(flash_t *flash, uint8_t *memory, uint32_t address, uint8_t value)
{
    const bool erasing = flash->command == ERASE;
    if (erasing && value == ERASE_CHIP)
        memset(memory, 0xFF, FLASH_SIZE);
    else if (erasing && value == ERASE_SECTOR)
        memset(memory + address / SECTOR_SIZE * SECTOR_SIZE, 0xFF, SECTOR_SIZE);
    const bool goes_on = !erasing && (value == ERASE || value == PROGRAM);
    *flash = (flash_t){.command = goes_on ? value : 0, .identifying = value == IDENTIFY};
}

void flash_write(flash_t *flash, uint8_t *memory, uint32_t address, uint8_t value)
{
    if (flash->command == PROGRAM) {
        memory[address] &= value; /* only erasing sets bits */
        *flash = (flash_t){0};
    } else if (flash->step >= sizeof UNLOCK / sizeof *UNLOCK) {
        obey(flash, memory, address, value);
    } else if ((address & COMMAND_MASK) == UNLOCK[flash->step].address &&
               value == UNLOCK[flash->step].value) {
        flash->step++;
    } else {
        *flash = (flash_t){.identifying = flash->identifying && value != RESET};
    }
}

const uint8_t *flash_identity(void)
{
    static const uint8_t identity[0x2000] = {0x01, 0xA4};
    return identity;
}
