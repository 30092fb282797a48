/* Which of the machine's keys a key of the host stands for. */
#pragma once

#include <banco65/input.h>
#include <gdk/gdk.h>

#define B65_NO_INPUT (-1)

typedef enum {
    B65_SHIFT_AS_HELD,
    B65_SHIFT_ON,  /* whatever the user holds: the machine has this symbol on a shifted key, */
    B65_SHIFT_OFF, /* or on a plain one */
} B65ShiftNeed;

typedef struct {
    int input; /* a number in the machine's table, or B65_NO_INPUT */
    B65ShiftNeed shift;
    int modifier; /* held with it, or B65_NO_INPUT */
} B65Chord;

/* The first input of this kind, in `port` unless that is 0. */
int b65_keymap_find(const b65_input_t *inputs, b65_input_kind_t kind, guint port);

/* By what the key types on the user's layout. A dead key is its accent at once. */
B65Chord b65_keymap_by_symbol(const b65_input_t *inputs, guint keyval, gboolean shifted);

/* By where the key lies. `keycode` is that of X11 and Wayland. */
B65Chord b65_keymap_by_position(const b65_input_t *inputs, guint keycode, guint keyval);

gboolean b65_keyval_is_dead(guint keyval);
