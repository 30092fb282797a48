/* Gamepads as joysticks: the cross or the left stick steers, and any face button fires. */
#include "panels/screen/controllers.h"

#include <libmanette.h>
#include <linux/input-event-codes.h>

#define DEAD_ZONE 0.5

typedef struct {
    ManetteDevice *device; /* NULL while the place is free */
    B65Controllers *controllers;
    guint number;
    guint cross, stick, hat; /* the switches that each closes */
    guint fire_buttons;      /* a bit for each that is down */
} Gamepad;

typedef struct {
    ManetteMonitor *monitor;
    Gamepad pads[B65_GAMEPADS];
} Gamepads;

static void report(const Gamepad *pad)
{
    guint fire = pad->fire_buttons != 0 ? B65_JOY(B65_INPUT_JOY_FIRE) : 0;
    b65_controllers_set_gamepad(pad->controllers, pad->number,
                                pad->cross | pad->stick | pad->hat | fire);
}

static guint switch_of(guint16 button)
{
    switch (button) {
    case BTN_DPAD_UP:
        return B65_JOY(B65_INPUT_JOY_UP);
    case BTN_DPAD_DOWN:
        return B65_JOY(B65_INPUT_JOY_DOWN);
    case BTN_DPAD_LEFT:
        return B65_JOY(B65_INPUT_JOY_LEFT);
    case BTN_DPAD_RIGHT:
        return B65_JOY(B65_INPUT_JOY_RIGHT);
    default:
        return 0;
    }
}

/* The buttons of a plain joystick come before those of a gamepad's face. */
static guint fire_bit_of(guint16 button)
{
    return button >= BTN_TRIGGER && button <= BTN_WEST ? 1U << (button - BTN_TRIGGER) : 0;
}

static void on_button(Gamepad *pad, ManetteEvent *event)
{
    guint16 button = 0;
    if (!manette_event_get_button(event, &button))
        return;
    if (manette_event_get_event_type(event) == MANETTE_EVENT_BUTTON_PRESS) {
        pad->cross |= switch_of(button);
        pad->fire_buttons |= fire_bit_of(button);
    } else {
        pad->cross &= ~switch_of(button);
        pad->fire_buttons &= ~fire_bit_of(button);
    }
    report(pad);
}

/* Each axis has two switches in a row: up and down, or left and right. */
static void steer(guint *switches, gboolean vertical, double value)
{
    guint low = vertical ? B65_JOY(B65_INPUT_JOY_UP) : B65_JOY(B65_INPUT_JOY_LEFT), high = low << 1;
    *switches &= ~(low | high);
    *switches |= value < -DEAD_ZONE ? low : value > DEAD_ZONE ? high : 0;
}

static void on_axis(Gamepad *pad, ManetteEvent *event)
{
    guint16 axis = 0;
    double value = 0;
    gint8 hat = 0;
    if (manette_event_get_absolute(event, &axis, &value) && (axis == ABS_X || axis == ABS_Y))
        steer(&pad->stick, axis == ABS_Y, value);
    else if (manette_event_get_hat(event, &axis, &hat) && (axis == ABS_HAT0X || axis == ABS_HAT0Y))
        steer(&pad->hat, axis == ABS_HAT0Y, hat);
    report(pad);
}

static void let_go(Gamepad *pad)
{
    if (pad->device != NULL)
        g_signal_handlers_disconnect_by_data(pad->device, pad);
    g_clear_object(&pad->device);
    pad->cross = pad->stick = pad->hat = pad->fire_buttons = 0;
}

static void on_disconnected(Gamepad *pad)
{
    let_go(pad);
    report(pad);
}

static void on_connected(Gamepads *self, ManetteDevice *device)
{
    for (Gamepad *pad = self->pads; pad < self->pads + B65_GAMEPADS; pad++) {
        if (pad->device != NULL)
            continue;
        pad->device = g_object_ref(device);
        g_object_connect(device, "swapped-signal::button-press-event", on_button, pad,
                         "swapped-signal::button-release-event", on_button, pad,
                         "swapped-signal::absolute-axis-event", on_axis, pad,
                         "swapped-signal::hat-axis-event", on_axis, pad,
                         "swapped-signal::disconnected", on_disconnected, pad, NULL);
        return;
    }
}

/* Reading the table of known gamepads takes a while, so the first picture comes before it. */
static gboolean start_watching(gpointer data)
{
    Gamepads *self = data;
    self->monitor = manette_monitor_new();
    g_signal_connect_swapped(self->monitor, "device-connected", G_CALLBACK(on_connected), self);
    g_autoptr(ManetteMonitorIter) devices = manette_monitor_iterate(self->monitor);
    for (ManetteDevice *device = NULL; manette_monitor_iter_next(devices, &device);)
        on_connected(self, device);
    return G_SOURCE_REMOVE;
}

static void gamepads_free(gpointer data)
{
    Gamepads *self = data;
    g_source_remove_by_user_data(self);
    for (guint i = 0; i < B65_GAMEPADS; i++)
        let_go(&self->pads[i]);
    g_clear_object(&self->monitor);
    g_free(self);
}

void b65_gamepads_watch(B65Controllers *controllers)
{
    Gamepads *self = g_new0(Gamepads, 1);
    for (guint i = 0; i < B65_GAMEPADS; i++)
        self->pads[i] = (Gamepad){.controllers = controllers, .number = i};
    g_object_set_data_full(G_OBJECT(controllers), "gamepads", self, gamepads_free);
    g_timeout_add_seconds(1, start_watching, self);
}
