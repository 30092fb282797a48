/* Short cuts for tests of whole machines. Each asserts that it succeeds. */
#pragma once

#include "host/machine.h"

/* `settings` is a list such as "video=ntsc sid=8580", or NULL. */
B65Config *test_config(const char *id, const char *settings);
B65Machine *test_power_on(const char *id, const char *settings);

/* Runs on to the prompt. */
B65Machine *test_boot(const char *id, const char *settings);
void test_wait_for_prompt(B65Machine *machine);

/* Starts a file that exists in memory only. */
B65Machine *test_launch(const char *id, const char *settings, const char *name, const void *data,
                        gsize size);

void test_run_cycles(B65Machine *machine, b65_cycle_t cycles);
void test_run_seconds(B65Machine *machine, double seconds);

/* Types a line and RETURN, and waits for the next prompt. */
void test_command(B65Machine *machine, const char *line);

/* Puts machine code at `address` and jumps there. */
void test_jump_to_code(B65Machine *machine, guint16 address, const guint8 *code, gsize size);

void test_set_input(B65Machine *machine, const char *name, guint32 value);

guint8 test_peek(const B65Machine *machine, guint16 address);
void test_poke(B65Machine *machine, guint16 address, guint8 value);
guint8 test_pixel(const B65Machine *machine, guint x, guint y);
void test_assert_on_screen(const B65Machine *machine, const char *text);

/* The error from starting such a file, which must fail. */
char *test_refusal(const char *id, const char *name, const void *data, gsize size);

/* A CRT header, and a packet whose bytes are all `fill`. */
GByteArray *test_crt_new(const char *signature, guint type, guint exrom, guint game);
void test_crt_add(GByteArray *crt, guint bank, guint address, guint size, guint8 fill);

/* Adds the test as PATH/ID for every machine, with the id as its data. */
void test_add_for_machines(const char *path, GTestDataFunc test);

/* Has the machine make its sound, and drops it. */
extern const B65Listener test_deaf_listener;

/* Records the next second to a WAV file, and counts the waves in its second half. 0 for silence. */
double test_recorded_hertz(B65Machine *machine);
