#!/usr/bin/python3
"""Gamepads, through the real libmanette: umockdev stands in for the kernel's input devices."""

import os
import re
import shutil
import struct
import sys
from pathlib import Path

import gi

PRELOAD = "libumockdev-preload.so.0"
SKIPPED = 77

if not (shutil.which("umockdev-run")
        and gi.Repository.get_default().enumerate_versions("UMockdev")):
    print("the packages umockdev and gir1.2-umockdev-1.0 are needed")
    sys.exit(SKIPPED)
gi.require_version("UMockdev", "1.0")

# The test bed sees its own devices only through the library. Nothing but the program inherits it.
if "BANCO65_TEST_SESSION" in os.environ and os.environ.pop("LD_PRELOAD", None) != PRELOAD:
    os.execve(sys.executable, [sys.executable, *sys.argv], {**os.environ, "LD_PRELOAD": PRELOAD})

import harness  # noqa: E402 (it enters the session)
from gi.repository import UMockdev  # noqa: E402

# From linux/input.h.
EV_SYN, EV_KEY, EV_ABS = 0, 1, 3
ABS_X, ABS_Y, ABS_HAT0X, ABS_HAT0Y = 0, 1, 16, 17
BTN_TRIGGER, BTN_THUMB, BTN_SOUTH, BTN_EAST, BTN_START = 0x120, 0x121, 0x130, 0x131, 0x13B
EVIOCGVERSION, EVIOCGID, EVIOCGNAME, EVIOCGBIT, EVIOCGABS = 0x01, 0x02, 0x06, 0x20, 0x40
BUS_USB = 3
FULL = 32767

# The identity, the buttons and the axes. libmanette has a mapping for the first only.
XBOX_360 = ((0x045E, 0x028E, 0x0114),
            [0x130, 0x131, 0x133, 0x134, 0x136, 0x137, 0x13A, 0x13B, 0x13C, 0x13D, 0x13E],
            [ABS_X, ABS_Y, 2, 3, 4, 5, ABS_HAT0X, ABS_HAT0Y])
PLAIN_STICK = ((0xFFF0, 0x0001, 0x0001), [BTN_TRIGGER, BTN_THUMB],
               [ABS_X, ABS_Y, ABS_HAT0X, ABS_HAT0Y])

C64_WATCH = ('1 a$=str$(31-(peek(56320)and31)):b$=str$(255-peek(56321))\n'
             '2 print"{home}two"a$" one"b$" end  ":goto1\n')
VIC20_WATCH = ('1 poke37154,127:a$=str$(60-(peek(37151)and60))\n'
               '2 print"{home}"a$str$(128-(peek(37152)and128))" end  ":goto1\n')


def bits(numbers):
    return sum(1 << number for number in numbers).to_bytes(96, "little")


class Gamepad:
    def __init__(self, bed, number, model):
        identity, buttons, axes = model
        self.answers = {
            EVIOCGVERSION: struct.pack("i", 0x010001),
            EVIOCGID: struct.pack("4H", BUS_USB, *identity),
            EVIOCGNAME: b"Test pad",
            EVIOCGBIT: bits([EV_SYN, EV_KEY, EV_ABS]),
            EVIOCGBIT + EV_KEY: bits(buttons),
            EVIOCGBIT + EV_ABS: bits(axes),
        }
        for axis in axes:
            limit = 1 if axis >= ABS_HAT0X else FULL
            self.answers[EVIOCGABS + axis] = struct.pack("6i", 0, -limit, limit, 0, 0, 0)

        self.bed = bed
        self.path = f"/sys/devices/pad{number}/event{number}"
        self.node = f"/dev/input/event{number}"
        self.handler = UMockdev.IoctlBase()
        self.handler.connect("handle-ioctl", self.answer)
        bed.attach_ioctl(self.node, self.handler)
        bed.add_from_string(
            f"P: {self.path.removeprefix('/sys')}\nN: input/event{number}\nE: SUBSYSTEM=input\n"
            f"E: DEVNAME={self.node}\nE: ID_INPUT_JOYSTICK=1\nA: dev=13:{64 + number}\n")
        bed.uevent(self.path, "add")  # again, now that the node is sure to be there

    def answer(self, _handler, client):
        request = client.get_request()
        size = request >> 16 & 0x3FFF
        if size:
            answer = self.answers.get(request & 0xFF, b"").ljust(size, b"\0")[:size]
            client.get_arg().resolve(0, size).update(0, answer)
        client.complete(0, 0)
        return True

    def send(self, kind, code, value):
        os.write(self.bed.get_dev_fd(self.node),
                 struct.pack("llHHi", 0, 0, kind, code, value)
                 + struct.pack("llHHi", 0, 0, EV_SYN, 0, 0))

    def move(self, axis, value):
        self.send(EV_ABS, axis, value)

    def press(self, button, down=1):
        self.send(EV_KEY, button, down)

    def unplug(self):
        self.bed.uevent(self.path, "remove")


class Gamepads(harness.WindowTest):
    def setUp(self):
        super().setUp()
        self.bed = UMockdev.Testbed.new()
        self.addCleanup(delattr, self, "bed")
        # Emulate the pads alone. With its handler for all other devices, umockdev 0.17 aborts
        # after 50 failed opens, which the search for sound cards exceeds.
        (Path(self.bed.get_root_dir()) / "ioctl/_default").unlink(missing_ok=True)

    def start(self, listing):
        (self.home / "watch.bas").write_text(listing)
        app = self.launch(
            "watch.bas", LD_PRELOAD=PRELOAD, UMOCKDEV_DIR=self.bed.get_root_dir(),
            ASAN_OPTIONS=os.environ.get("ASAN_OPTIONS", "")
            + ":detect_leaks=0:verify_asan_link_order=0")
        # The library garbles errno for files below /dev, and JACK's database there complains.
        printed = app.output
        app.output = lambda: re.sub(r"/dev/shm/jack_db.*\n", "", printed())
        app.wait_for_screen("END")
        return app

    def test_two_pads_on_a_c64(self):
        def expect(two, one):
            app.wait_for_screen(f"TWO {two} ONE {one} END")

        first = Gamepad(self.bed, 1, XBOX_360)
        app = self.start(C64_WATCH)
        first.move(ABS_X, -FULL)
        first.move(ABS_Y, FULL)
        expect(6, 0)
        first.move(ABS_X, -FULL // 4)
        expect(2, 0)
        first.move(ABS_Y, 0)
        first.move(ABS_HAT0X, 1)
        first.move(ABS_HAT0Y, -1)
        first.press(BTN_START)
        expect(9, 0)
        first.press(BTN_SOUTH)
        first.press(BTN_EAST)
        first.press(BTN_SOUTH, 0)
        first.move(ABS_HAT0X, 0)
        expect(17, 0)

        second = Gamepad(self.bed, 2, PLAIN_STICK)
        second.move(ABS_HAT0X, -1)
        second.move(ABS_X, 100)  # a stick at rest trembles
        second.press(BTN_TRIGGER)
        expect(17, 20)
        app.key("ctrl+shift+j")
        expect(20, 17)
        first.unplug()
        expect(20, 0)
        third = Gamepad(self.bed, 3, XBOX_360)
        third.move(ABS_X, FULL)
        expect(20, 8)

    def test_both_pads_share_the_port_of_a_vic20(self):
        pads = [Gamepad(self.bed, 1, XBOX_360), Gamepad(self.bed, 2, PLAIN_STICK)]
        app = self.start(VIC20_WATCH)
        pads[0].move(ABS_X, FULL)
        pads[1].press(BTN_THUMB)
        app.wait_for_screen(" 32 128 END")


harness.main()
