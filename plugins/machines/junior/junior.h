/* Elektor's Junior-Computer of 1980: a 6502, 1K of RAM, a 1K EPROM and a 6532, whose ports serve
 * six digits and 21 keys through a one-of-ten decoder. Source: Elektor's books 1 and 2. */
#pragma once

#include <banco65/chips/riot.h>
#include <banco65/chips/speaker.h>
#include <banco65/front-panel.h>
#include <banco65/text.h>

#define JUNIOR_SIZE     0x2000 /* A13-A15 are not decoded */
#define JUNIOR_RAM_SIZE 0x0400
#define JUNIOR_ROM_SIZE 0x0400
#define JUNIOR_DIGITS   6
#define JUNIOR_SEGMENTS 7

enum {
    JUNIOR_RIOT_RAM = 0x1A00,
    JUNIOR_RIOT = 0x1A80,
    JUNIOR_EPROM = 0x1C00,
};

/* Input numbers. The matrix keys come first, in the order of their codes. */
enum {
    JUNIOR_MATRIX_KEYS = 21,
    JUNIOR_ST = JUNIOR_MATRIX_KEYS,
    JUNIOR_RST,
    JUNIOR_STEP,
    JUNIOR_DISPLAY_OFF,
    JUNIOR_SWITCHES,
    JUNIOR_PIANO = JUNIOR_SWITCHES + 8,
    JUNIOR_INPUTS = JUNIOR_PIANO + 16,
};

/* Each segment's time alight, summed over windows of fixed length as the eye would. */
typedef struct {
    b65_cycle_t since;
    uint8_t digit;    /* selected since then; JUNIOR_DIGITS for none */
    uint8_t segments; /* lit on it */
    uint16_t lit_cycles[JUNIOR_DIGITS * JUNIOR_SEGMENTS];
    uint16_t seen_cycles[JUNIOR_DIGITS * JUNIOR_SEGMENTS]; /* in the last whole window */
} junior_display_t;

typedef struct {
    b65_machine_t machine;
    b65_cpu_t *cpu;
    b65_riot_t *riot;
    b65_speaker_t *speaker; /* NULL when unplugged */
    bool has_switches, has_piano;

    uint8_t ram[JUNIOR_RAM_SIZE];
    uint8_t eprom[JUNIOR_ROM_SIZE];
    bool inputs[JUNIOR_INPUTS];
    junior_display_t display;
    bool starting; /* an opened program waits for the monitor to set the board up */
    uint16_t start;
} junior_t;

/* display.c */
void junior_display_run(junior_display_t *display, b65_cycle_t now);
float junior_display_brightness(const junior_display_t *display, unsigned light);
extern const b65_text_t junior_text;

/* ports.c */
void junior_wire_ports(junior_t *junior);
extern const char *const junior_wiring[16];

/* memory.c */
extern const b65_space_t junior_spaces[];
void junior_map_memory(junior_t *junior);
uint8_t *junior_memory_at(junior_t *junior, unsigned address); /* NULL for registers or nothing */
uint8_t junior_bus_read(b65_machine_t *machine, uint16_t address);
void junior_bus_write(b65_machine_t *machine, uint16_t address, uint8_t value);
uint8_t junior_peek(const b65_machine_t *machine, uint32_t space, uint32_t address);
void junior_poke(b65_machine_t *machine, uint32_t space, uint32_t address, uint8_t value);
size_t junior_regions(const b65_machine_t *machine, uint32_t space, b65_region_t *out);

/* files.c */
void junior_claim(const b65_file_t *file, b65_claim_t *claim);
bool junior_open(b65_machine_t *machine, const b65_file_t *file, bool start);
b65_cycle_t junior_start_program(junior_t *junior); /* returns when it wants to be called again */

/* panel.c */
extern const b65_input_t junior_inputs[];
extern const b65_front_panel_t junior_front_panel;
