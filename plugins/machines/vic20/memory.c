/* Address decoding, for the CPU, the VIC and the panels.
 *
 * The data bus has two halves. Where nothing answers, each keeps the last byte that was on it,
 * which on the VIC's half may be one of its fetches. */
#include "vic20.h"

#define VIDEO_RAM_START 0x2000 /* the VIC sees $8000-$9FFF first, then $0000-$1FFF */

typedef enum {
    BUILT_IN_RAM,
    EXPANSION,
    CHARGEN,
    CHIPS,
    COLOURS,
    UNUSED,
    BASIC,
    KERNAL,
} area_t;

const b65_space_t vic20_spaces[] = {
    [VIC20_SPACE_CPU] = {"cpu", N_("As the CPU sees it"), 0, CBM_MEMORY_SIZE},
    [VIC20_SPACE_VIDEO] = {"video", N_("As the VIC sees it"), 0, VIC20_VIDEO_SIZE},
    [VIC20_SPACE_RAM] = {"ram", N_("RAM"), 0, VIC20_BASIC},
    [VIC20_SPACE_CHARGEN] = {"chargen", N_("Character ROM"), VIC20_CHARGEN, 0x1000},
    [VIC20_SPACE_BASIC] = {"basic", N_("BASIC ROM"), VIC20_BASIC, 0x2000},
    [VIC20_SPACE_KERNAL] = {"kernal", N_("KERNAL ROM"), VIC20_KERNAL, 0x2000},
    {0},
};

static area_t area_at(unsigned address)
{
    if (address < VIC20_BLK1)
        return address >= VIC20_RAM123 && address < VIC20_MAIN_RAM ? EXPANSION : BUILT_IN_RAM;
    if (address >= VIC20_BASIC)
        return address >= VIC20_KERNAL ? KERNAL : BASIC;
    if (address < VIC20_CHARGEN || address >= VIC20_BLK5)
        return EXPANSION;
    if (address < VIC20_COLOUR_RAM)
        return address < VIC20_VIC ? CHARGEN : CHIPS;
    return address < VIC20_IO2 ? COLOURS : UNUSED;
}

static bool is_cartridge(const vic20_t *vic20, unsigned address)
{
    return area_at(address) == EXPANSION && vic20->rom_blocks & vic20_block_bit(address);
}

static bool is_ram(const vic20_t *vic20, unsigned address)
{
    const unsigned blocks = vic20->ram_blocks & ~vic20->rom_blocks & 0xFF;
    return area_at(address) == BUILT_IN_RAM ||
           (area_at(address) == EXPANSION && blocks & vic20_block_bit(address));
}

static const uint8_t *memory_at(const vic20_t *vic20, unsigned address)
{
    switch (area_at(address)) {
    case CHARGEN:
        return &vic20->cbm.chargen[address - VIC20_CHARGEN];
    case BASIC:
        return &vic20->cbm.basic[address - VIC20_BASIC];
    case KERNAL:
        return &vic20->cbm.kernal[address - VIC20_KERNAL];
    default:
        return is_ram(vic20, address) || is_cartridge(vic20, address) ? &vic20->cbm.ram[address]
                                                                      : NULL;
    }
}

static unsigned from_video(unsigned address)
{
    return address < VIDEO_RAM_START ? address + VIC20_CHARGEN : address - VIDEO_RAM_START;
}

/* The VIC cannot see an expansion, not even the 3K among its own addresses. */
static const uint8_t *video_memory_at(const vic20_t *vic20, unsigned address)
{
    const area_t area = area_at(from_video(address));
    if (area == COLOURS)
        return &vic20->colour_ram[address % VIC20_COLOUR_RAM_SIZE];
    return area == EXPANSION ? NULL : memory_at(vic20, from_video(address));
}

void vic20_map_memory(vic20_t *vic20)
{
    for (unsigned address = 0; address < CBM_MEMORY_SIZE; address += B65_PAGE_SIZE)
        b65_cpu_map(vic20->cpu, address, B65_PAGE_SIZE, memory_at(vic20, address),
                    is_ram(vic20, address) ? &vic20->cbm.ram[address] : NULL);
    vic20->watched_pages = vic20->vic->watched_pages;
    for (unsigned page = 0; page < B65_VIC_PAGES; page++) {
        vic20->vic->pages[page] = video_memory_at(vic20, page * B65_PAGE_SIZE);
        if (vic20->watched_pages >> page & 1 && vic20->vic->pages[page])
            vic20->cpu->write_page[from_video(page * B65_PAGE_SIZE) / B65_PAGE_SIZE] = NULL;
    }
    vic20->vic->colour_ram = vic20->colour_ram;
}

static uint8_t peek_unmapped(const vic20_t *vic20, uint16_t address, uint8_t cpu_bus)
{
    if (area_at(address) == CHIPS)
        return vic20_io_peek(vic20, address);
    if (area_at(address) == COLOURS)
        return (vic20_video_bus(vic20, cpu_bus) & 0xF0) |
               vic20->colour_ram[address % VIC20_COLOUR_RAM_SIZE];
    return address < VIC20_BLK1 ? vic20_video_bus(vic20, cpu_bus) : cpu_bus;
}

uint8_t vic20_bus_read(b65_machine_t *machine, uint16_t address)
{
    vic20_t *vic20 = (vic20_t *)machine;
    if (area_at(address) == CHIPS) {
        const uint8_t value = vic20_io_read(vic20, address);
        b65_cpu_yield_at(vic20->cpu, vic20_drive_cpu(vic20));
        return value;
    }
    b65_chip_run_until(&vic20->vic->chip, vic20->cpu->chip.cycle);
    return peek_unmapped(vic20, address, vic20->cpu->data);
}

void vic20_bus_write(b65_machine_t *machine, uint16_t address, uint8_t value)
{
    vic20_t *vic20 = (vic20_t *)machine;
    if (area_at(address) == CHIPS) {
        vic20_io_write(vic20, address, value);
        b65_cpu_yield_at(vic20->cpu, vic20_drive_cpu(vic20));
        return;
    }
    uint8_t *cell = is_ram(vic20, address) ? &vic20->cbm.ram[address] : NULL;
    if (area_at(address) == COLOURS) {
        cell = &vic20->colour_ram[address % VIC20_COLOUR_RAM_SIZE];
        value &= 0x0F;
    }
    if (cell && *cell != value) {
        b65_chip_run_until(&vic20->vic->chip, vic20->cpu->chip.cycle);
        *cell = value;
    }
}

/* An empty block shows the high byte of its address, as it does to PEEK. */
uint8_t vic20_peek(const b65_machine_t *machine, uint32_t space, uint32_t address)
{
    const vic20_t *vic20 = (const vic20_t *)machine;
    if (space == VIC20_SPACE_RAM)
        return is_ram(vic20, address) ? vic20->cbm.ram[address] : 0;
    if (space == VIC20_SPACE_VIDEO) {
        const uint8_t *memory = video_memory_at(vic20, address);
        return memory ? *memory : vic20->vic->bus_data;
    }
    const uint8_t *memory = memory_at(vic20, address);
    return memory ? *memory : peek_unmapped(vic20, (uint16_t)address, (uint8_t)(address >> 8));
}

void vic20_poke(b65_machine_t *machine, uint32_t space, uint32_t address, uint8_t value)
{
    const vic20_t *vic20 = (const vic20_t *)machine;
    if (space == VIC20_SPACE_VIDEO && video_memory_at(vic20, address))
        vic20_bus_write(machine, (uint16_t)from_video(address), value);
    else if (space == VIC20_SPACE_CPU || (space == VIC20_SPACE_RAM && is_ram(vic20, address)))
        vic20_bus_write(machine, (uint16_t)address, value);
}

static b65_region_t describe(const vic20_t *vic20, uint32_t space, unsigned address)
{
    static const b65_region_t areas[] = {
        [BUILT_IN_RAM] = {.kind = B65_REGION_RAM, N_("RAM")},
        [EXPANSION] = {.kind = B65_REGION_RAM, N_("Expansion RAM")},
        [CHARGEN] = {.kind = B65_REGION_ROM, N_("Character ROM"), "chargen"},
        [CHIPS] = {.kind = B65_REGION_IO, N_("VIC and VIAs")},
        [COLOURS] = {.kind = B65_REGION_IO, N_("Colour RAM")},
        [UNUSED] = {.kind = B65_REGION_NOTHING, N_("Not connected")},
        [BASIC] = {.kind = B65_REGION_ROM, N_("BASIC ROM"), "basic"},
        [KERNAL] = {.kind = B65_REGION_ROM, N_("KERNAL ROM"), "kernal"},
    };
    if (space == VIC20_SPACE_VIDEO)
        return areas[video_memory_at(vic20, address) ? area_at(from_video(address)) : UNUSED];
    if (space == VIC20_SPACE_CPU && is_cartridge(vic20, address))
        return (b65_region_t){.kind = B65_REGION_CARTRIDGE, N_("Cartridge")};
    const bool needs_ram = space == VIC20_SPACE_RAM || area_at(address) == EXPANSION;
    return areas[needs_ram && !is_ram(vic20, address) ? UNUSED : area_at(address)];
}

size_t vic20_regions(const b65_machine_t *machine, uint32_t space, b65_region_t *out)
{
    if (space > VIC20_SPACE_RAM) {
        *out = cbm_whole_space(&vic20_spaces[space]);
        return 1;
    }
    const unsigned step = VIC20_COLOUR_RAM_SIZE; /* the smallest area */
    size_t count = 0;
    for (unsigned start = 0; start < vic20_spaces[space].size; start += step) {
        b65_region_t region = describe((const vic20_t *)machine, space, start);
        region.start = start;
        region.end = start + step - 1;
        count = cbm_add_region(out, count, region);
    }
    return count;
}

static uint32_t video_to_cpu(G_GNUC_UNUSED const b65_machine_t *machine, uint32_t address)
{
    return from_video(address);
}

const b65_video_space_t vic20_video_space = {video_to_cpu};
