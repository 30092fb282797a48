#!/usr/bin/python3
"""The host's keyboard, the on-screen one, and the controllers."""

import subprocess

import harness
from harness import wait, xdotool

# X key codes, which name places on the keyboard whatever the layout.
SHIFT, ALT_GR, SPACE, RETURN = 50, 108, 65, 36
PRINT = ["33", "27", "31", "57", "28", SPACE]


def shift(code):
    return f"{SHIFT}+{code}"


def alt_gr(code):
    return f"{ALT_GR}+{code}"


# The keys for "A*@£";2↑3 as printed on each keyboard. The US one has \ for £. On the German and
# the French, ^ is a dead key, which the user follows with a space.
LAYOUTS = {
    "us": [shift(48), 38, shift(17), shift(11), 51, shift(48), 47, 11, shift(15), 12],
    "it": [shift(11), 38, shift(35), alt_gr(47), shift(12), shift(11), shift(59), 11, shift(21),
           12],
    "de": [shift(11), 38, shift(35), alt_gr(24), alt_gr(shift(12)), shift(11), shift(59), 11, 49,
           SPACE, 12],
    "fr": [12, 24, 51, alt_gr(19), shift(35), 12, 59, shift(11), 34, SPACE, shift(12)],
}


def press(*chords):
    """xdotool would change the layout to type a symbol, so this goes by key code."""
    for chord in chords:
        codes = str(chord).split("+")
        xdotool(*(word for code in codes for word in ("keydown", code)),
                *(word for code in reversed(codes) for word in ("keyup", code)))


class Keyboard(harness.WindowTest):
    def start(self, *arguments):
        app = self.launch(*arguments)
        app.wait_for_screen("READY.")
        return app

    def run_listing(self, listing, first_words):
        (self.home / "test.bas").write_text(listing)
        app = self.launch("test.bas")
        app.wait_for_screen(first_words)
        return app

    def use_layout(self, name):
        xdotool("key", "Shift_L")  # the test device takes over the layout at its first key
        subprocess.run(["setxkbmap", name], check=True)
        self.addCleanup(subprocess.run, ["setxkbmap", "us"], check=True)

    def use_mouse_as(self, controller):
        file = self.home / ".config/banco65/preferences.ini"
        file.parent.mkdir()
        file.write_text(f"[input]\nmouse={controller}\n")

    def test_symbols_on_four_layouts(self):
        for name, keys in LAYOUTS.items():
            with self.subTest(layout=name):
                self.use_layout(name)
                app = self.start()
                press(*PRINT, *keys, RETURN)
                app.wait_for_screen('PRINT "A*@£";2↑3\nA*@£ 8')
                app.finish()

    def test_by_position(self):
        self.use_layout("fr")
        app = self.start()
        app.menu("Main Menu", "Machine", "Keys by Position")
        press(24, 25, shift(11), 34, 35)
        app.wait_for_screen('QW"@*')

    def test_fast_typing_and_pasting_a_copied_screen(self):
        app = self.start()
        xdotool("type", "--delay", 0, 'print"aabb";1100*(2+2)\r')
        app.wait_for_screen("AABB 4400")
        app.key("shift+Home")
        app.type("?6*7")
        wait(lambda: app.screen().description.strip() == "?6*7", "the line alone")
        app.key("ctrl+c")
        app.wait_for_message("Copied the screen")
        app.key("shift+Home")
        wait(lambda: not app.screen().description.strip(), "a clear screen")
        app.key("ctrl+v")
        app.wait_for_screen("?6*7\n 42")

    def test_no_key_sticks_and_controllers_reach_their_ports(self):
        self.use_mouse_as("paddles")
        (self.home / "watch.bas").write_text(
            '10 print"{home}key"peek(197)"two"peek(56320)"one"peek(56321)"pot"peek(54297)"  "\n'
            "20 goto10\n")
        app = self.launch("watch.bas")
        app.wait_for_screen("KEY 64 TWO 127 ONE 255")
        xdotool("keydown", "a")
        self.addCleanup(xdotool, "keyup", "a", "keyup", "Left")
        app.wait_for_screen("KEY 10")
        app.find("Chip").click()
        app.wait_for_screen("KEY 64")
        xdotool("keyup", "a", "key", "Escape")

        app.screen().click(across=0.002)
        app.wait_for_screen("POT 25")
        app.key("ctrl+j")
        xdotool("keydown", "Left")
        app.wait_for_screen("TWO 123 ONE 255")
        app.find("Port 2", "push button").activate()
        app.wait_for_screen("TWO 127 ONE 251")

    def test_overlapping_keys_reach_a_program(self):
        app = self.run_listing('1 print"go"\n2 geta$:printa$;:goto2\n', "GO")
        self.addCleanup(xdotool, "keyup", "q", "keyup", "w", "keyup", "a")

        # Each hides the next from the KERNAL. The first try may come before the window knows.
        def roll():
            xdotool("keydown", "q", "keydown", "a", "keydown", "w", "keyup", "w", "keyup", "a",
                    "keyup", "q", "key", "Return")
            return harness.succeeds(
                lambda: wait(lambda: "\nQAW\n" in app.screen().description, timeout=3))
        wait(roll, "the three letters")

    def test_stop_with_restore(self):
        app = self.start()
        self.addCleanup(xdotool, "keyup", "Escape")
        app.type_in_machine("?6*7\n")
        app.wait_for_screen(" 42")
        xdotool("keydown", "Escape", "key", "Page_Up", "keyup", "Escape")
        wait(lambda: app.screen().description.strip() == "READY.", "a warm start")

        app.type("?6*7\n")
        app.wait_for_screen(" 42")
        keyboard = app.panel("Keyboard")
        keyboard.find("RUN/STOP").click(button=3)
        keyboard.find("RESTORE").click()
        wait(lambda: app.screen().description.strip() == "READY.", "another warm start")

    def test_paddles_on_a_vic20(self):
        self.use_mouse_as("paddles")
        app = self.run_listing(
            '1 poke37154,127:a$=str$(int(peek(36872)/50))+str$(int(peek(36873)/50))\n'
            '2 print"{home}pots"a$str$(peek(37151)and16)str$(peek(37152)and128)"    ":goto1\n',
            "POTS")
        self.addCleanup(xdotool, "mouseup", 1, "mouseup", 3)
        xdotool("mousemove", *app.screen().point(0.1, 0.7), "mousedown", 1)
        app.wait_for_screen("POTS 4 1 0 128")
        xdotool("mouseup", 1, "mousemove", *app.screen().point(0.9, 0.3), "mousedown", 3)
        app.wait_for_screen("POTS 0 3 16 0")

    def test_light_pen(self):
        self.use_mouse_as("light-pen")
        self.addCleanup(xdotool, "mouseup", 1)
        # The C64's frame begins at raster line 16. The VIC-20 counts pairs of lines.
        for x, y, across, expected in [(53267, 53268, 0.5, "PEN 9 15"),
                                       (36870, 36871, 0.46, "PEN 7 8")]:
            app = self.run_listing(
                f'1 print"{{home}}pen"str$(int(peek({x})/10))str$(int(peek({y})/10))" ":goto1\n',
                "PEN")
            xdotool("mousemove", *app.screen().point(across, 139 / 272), "mousedown", 1)
            app.wait_for_screen(expected)
            xdotool("mouseup", 1)
            app.finish()

    def test_on_screen_keyboard(self):
        app = self.start("--machine", "vic20")
        keyboard = app.panel("Keyboard")
        keyboard.find("£").click()
        keyboard.find("SHIFT").click()
        keyboard.find("S").click()
        keyboard.find("S").click()
        app.wait_for_screen("£♥S")


harness.main()
