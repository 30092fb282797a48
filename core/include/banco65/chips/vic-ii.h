/* The pins of the VIC-II (plugin "vic-ii"; models "6569", "8565", "6567", "8562", "6567r56a").
 *
 * `chip.next_event` announces changes of `chip.irq` and `ba`. The chip's fetches in the first half
 * of `chip.cycle` have been made. Register numbers are 0-63.
 */
#pragma once

#include <banco65/chip.h>

#define B65_VIC_II_PAGES 64

typedef struct {
    b65_chip_t chip;

    /* Inputs. Only `light_pen` needs inputs_changed. */
    const uint8_t *pages[B65_VIC_II_PAGES]; /* its 16K of memory, 256 bytes each */
    const uint8_t *colour_ram;              /* 1024 nibbles */
    uint8_t cpu_bus;                        /* the byte that the halted CPU is reading */
    bool light_pen;                         /* LP is low */

    /* Outputs. */
    bool ba;           /* BA is low: the CPU must stop at its next read */
    uint8_t phi1_data; /* the byte just fetched, which unconnected addresses read */
    /* A bit for each page that it fetches from while the CPU runs. The board catches the chip up
     * before a write to one. Changes only when a register is written. */
    uint64_t watched_pages;
} b65_vic_ii_t;
