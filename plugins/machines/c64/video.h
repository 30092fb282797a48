/* The board's side of the VIC-II: the memory that it sees, BA and the light pen. */
#pragma once

#include <banco65/video-bank.h>

struct c64;

#define C64_VIC_BANK_SIZE 0x4000

typedef struct {
    uint8_t bank;           /* 0 for $0000 to 3 for $C000 */
    uint64_t watched_pages; /* those that the CPU's page table has been built for */
} c64_video_t;

#define C64_VIDEO_FIELDS B65_FIELD(c64_t, video.bank, 3)

extern const b65_video_bank_t c64_video_bank;

/* Points the chip at its bank. It has been caught up. */
void c64_video_map(struct c64 *c64);

/* Follows port A of CIA 2. */
void c64_video_select_bank(struct c64 *c64);

/* Whether the chip must be caught up before a write to RAM at this address. */
bool c64_video_watches(const struct c64 *c64, unsigned address);

/* The byte that the chip has left on the bus in this cycle. */
uint8_t c64_video_open_bus(struct c64 *c64);

uint8_t c64_video_read(struct c64 *c64, uint16_t reg);
void c64_video_write(struct c64 *c64, uint16_t reg, uint8_t value);

/* Drives LP from PB4 of CIA 1 and from the pen. */
void c64_video_wire_light_pen(struct c64 *c64);

/* Catches the chip up if it is due, and drives RDY. Returns the next event that is not the chip's.
 */
b65_cycle_t c64_video_sync(struct c64 *c64);
