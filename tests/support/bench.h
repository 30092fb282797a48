/* A chip on its own, without a machine. */
#pragma once

#include <banco65/chip.h>
#include <glib.h>

#define TEST_CLOCK_HZ 1000000

/* `model` may be NULL. Free the chip with g_free. */
void *test_chip_new(const char *id, const char *model);

/* Access a register in the chip's present cycle, and then run that cycle. */
guint8 test_chip_read(void *chip, guint16 reg);
void test_chip_write(void *chip, guint16 reg, guint8 value);
void test_chip_run(void *chip, b65_cycle_t cycles);

/* Does something at random to a chip. It is called with equal generators for two equal chips. */
typedef void (*TestStimulus)(b65_chip_t *chip, GRand *random);

/* Asserts that long catch-ups leave the same state as single cycles, and that IRQ never changes
 * before the announced cycle. `prepare` wires each of the two chips, and may be NULL. */
void test_chip_catch_up(const char *id, const char *model, void (*prepare)(b65_chip_t *chip),
                        TestStimulus stimulate);
