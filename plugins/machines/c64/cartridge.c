#include <glib/gi18n-lib.h>

#include "c64.h"
#include "cbm/programs.h"

#define BANK_SIZE ((size_t)0x2000)
#define MAX_BANKS 128

#define AUTOSTART_MARK                                                                             \
    "\xC3\xC2\xCD"                                                                                 \
    "80"
#define AUTOSTART_MARK_AT 4

enum {
    NORMAL = 0,
    SIMONS_BASIC = 4,
    OCEAN = 5,
    GAME_SYSTEM = 15,
    MAGIC_DESK = 19,
    EASYFLASH = 32,
};

enum {
    EASYFLASH_GAME = 0x01,
    EASYFLASH_EXROM = 0x02,
    EASYFLASH_SETS_GAME = 0x04, /* otherwise the boot jumper pulls GAME low */
    EASYFLASH_CONTROL_ADDRESS = 0x02,
    MAGIC_DESK_OFF = 0x80,
};

static size_t bank_count(const c64_cartridge_t *cartridge)
{
    return cartridge->rom.size / (2 * BANK_SIZE);
}

static uint8_t *chip_of(const c64_cartridge_t *cartridge, bool high)
{
    return cartridge->rom.data + (high ? bank_count(cartridge) * BANK_SIZE : 0);
}

static const uint8_t *selected_bank(const c64_cartridge_t *cartridge, bool high)
{
    if (bank_count(cartridge) == 0 || cartridge->flash[high].identifying)
        return flash_identity();
    return chip_of(cartridge, high) + cartridge->bank % bank_count(cartridge) * BANK_SIZE;
}

const uint8_t *c64_cartridge_roml(const c64_cartridge_t *cartridge)
{
    return selected_bank(cartridge, false);
}

/* An Ocean board has one ROM behind both lines. */
const uint8_t *c64_cartridge_romh(const c64_cartridge_t *cartridge)
{
    return selected_bank(cartridge, cartridge->type != OCEAN);
}

void c64_cartridge_reset(c64_cartridge_t *cartridge)
{
    cartridge->exrom_low = cartridge->starts_exrom_low;
    cartridge->game_low = cartridge->starts_game_low;
    cartridge->bank = 0;
    cartridge->flash[0] = cartridge->flash[1] = (flash_t){0};
}

/* Switching */

uint8_t c64_cartridge_peek(const c64_cartridge_t *cartridge, uint16_t address, uint8_t open_bus)
{
    const bool has_ram = cartridge->type == EASYFLASH && address >= C64_IO2;
    return has_ram ? cartridge->ram[address % B65_PAGE_SIZE] : open_bus;
}

void c64_cartridge_read(c64_t *c64, uint16_t address)
{
    c64_cartridge_t *cartridge = &c64->cartridge;
    if (address >= C64_IO2 || (cartridge->type != SIMONS_BASIC && cartridge->type != GAME_SYSTEM))
        return;
    if (cartridge->type == SIMONS_BASIC)
        cartridge->game_low = false;
    else
        cartridge->bank = 0;
    c64_map_memory(c64);
}

static void write_io1(c64_cartridge_t *cartridge, uint16_t address, uint8_t value)
{
    switch (cartridge->type) {
    case SIMONS_BASIC:
        cartridge->game_low = true;
        break;
    case GAME_SYSTEM:
        cartridge->bank = (uint8_t)address;
        break;
    case MAGIC_DESK:
        cartridge->exrom_low = !(value & MAGIC_DESK_OFF);
        cartridge->bank = value;
        break;
    case EASYFLASH:
        if (address & EASYFLASH_CONTROL_ADDRESS) {
            cartridge->exrom_low = value & EASYFLASH_EXROM;
            cartridge->game_low = value & EASYFLASH_GAME || !(value & EASYFLASH_SETS_GAME);
        } else {
            cartridge->bank = value;
        }
        break;
    default:
        cartridge->bank = value;
    }
}

void c64_cartridge_write(c64_t *c64, uint16_t address, uint8_t value)
{
    if (address >= C64_IO2) {
        c64->cartridge.ram[address % B65_PAGE_SIZE] = value;
    } else if (c64->cartridge.type != NORMAL) {
        b65_chip_run_until(&c64->vic->chip, c64->cpu->chip.cycle);
        write_io1(&c64->cartridge, address, value);
        c64_map_memory(c64);
    }
}

void c64_cartridge_write_rom(c64_t *c64, bool high, unsigned offset, uint8_t value)
{
    c64_cartridge_t *cartridge = &c64->cartridge;
    if (cartridge->type != EASYFLASH || bank_count(cartridge) * BANK_SIZE != FLASH_SIZE)
        return;
    const size_t address = (cartridge->bank * BANK_SIZE + offset) % FLASH_SIZE;
    flash_write(&cartridge->flash[high], chip_of(cartridge, high), (uint32_t)address, value);
    c64_map_memory(c64);
}

/* Inserting */

static void plug_in(c64_cartridge_t *cartridge, uint16_t type, size_t banks, bool exrom_low,
                    bool game_low)
{
    const size_t size = 2 * banks * BANK_SIZE;
    g_free(cartridge->rom.data);
    *cartridge =
        (c64_cartridge_t){{memset(g_malloc(size), 0xFF, size), size}, type, exrom_low, game_low};
    c64_cartridge_reset(cartridge);
}

/* A ROM smaller than 8K repeats through it; one of 16K runs on into ROMH. */
static void burn(c64_cartridge_t *cartridge, const B65CrtPacket *packet)
{
    const bool high = packet->address >= C64_BASIC && cartridge->type != OCEAN;
    uint8_t *first = chip_of(cartridge, high) + packet->bank * BANK_SIZE;
    for (size_t i = 0; i < BANK_SIZE; i++)
        first[i] = packet->data[i % packet->size];
    if (!high && packet->size > BANK_SIZE)
        memcpy(chip_of(cartridge, true) + packet->bank * BANK_SIZE, packet->data + BANK_SIZE,
               MIN(packet->size - BANK_SIZE, BANK_SIZE));
}

static bool insert_crt(c64_t *c64, const B65Crt *crt)
{
    const B65CrtPacket *packets = (const B65CrtPacket *)(void *)crt->packets->data;
    const size_t limit = crt->type == EASYFLASH ? FLASH_SIZE / BANK_SIZE : MAX_BANKS;
    size_t banks = crt->type == EASYFLASH ? limit : 1;
    for (guint i = 0; i < crt->packets->len; i++) {
        if (packets[i].bank >= limit)
            return cbm_fail(&c64->cbm, _("the cartridge cannot have a bank %u"), packets[i].bank);
        while (banks <= packets[i].bank)
            banks *= 2;
    }
    c64_cartridge_t *cartridge = &c64->cartridge;
    switch (crt->type) {
    case NORMAL:
        plug_in(cartridge, crt->type, banks, crt->exrom_low, crt->game_low);
        break;
    case SIMONS_BASIC:
        plug_in(cartridge, crt->type, banks, true, true);
        break;
    case OCEAN: /* the 512K board leaves GAME alone */
        plug_in(cartridge, crt->type, banks, true, banks * BANK_SIZE < FLASH_SIZE);
        break;
    case GAME_SYSTEM:
    case MAGIC_DESK:
        plug_in(cartridge, crt->type, banks, true, false);
        break;
    case EASYFLASH:
        plug_in(cartridge, crt->type, banks, false, true);
        break;
    default:
        return cbm_refuse_cartridge(&c64->cbm, crt);
    }
    for (guint i = 0; i < crt->packets->len; i++)
        burn(cartridge, &packets[i]);
    return true;
}

static bool is_bare_image(const b65_file_t *file)
{
    return (file->size == BANK_SIZE || file->size == 2 * BANK_SIZE) &&
           memcmp(file->data + AUTOSTART_MARK_AT, AUTOSTART_MARK, strlen(AUTOSTART_MARK)) == 0;
}

void c64_cartridge_claim(const b65_file_t *file, b65_claim_t *claim)
{
    if (cbm_is_crt_for(file, "C64") || is_bare_image(file))
        claim->level = B65_CLAIM_CERTAIN;
}

bool c64_cartridge_insert(c64_t *c64, const b65_file_t *file)
{
    if (is_bare_image(file)) {
        plug_in(&c64->cartridge, NORMAL, 1, true, file->size > BANK_SIZE);
        burn(&c64->cartridge, &(B65CrtPacket){0, C64_ROML, (guint16)file->size, file->data});
        return true;
    }
    g_autoptr(GBytes) contents = cbm_file_bytes(file);
    g_autoptr(GError) error = NULL;
    g_autoptr(B65Crt) crt = b65_crt_parse(contents, &error);
    return crt ? insert_crt(c64, crt) : cbm_fail(&c64->cbm, "%s", error->message);
}
