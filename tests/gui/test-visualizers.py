#!/usr/bin/python3
"""The VIC-II and VIC panels follow the machine, and the machine follows them."""

import re

import harness

WHITE = (255, 255, 255)
CHART = "The frame as lines and cycles"


def page(app, title, name):
    panel = app.panel(title)
    panel.find(name, "radio button").activate()
    return panel


def form(app, title, name):
    """A page's controls, which AT-SPI takes for a table."""
    panel = page(app, title, name)
    harness.wait(lambda: panel.find(name, "radio button").checked, f"the page {name}")
    return panel.find(role="table")


class VicII(harness.WindowTest):
    def setUp(self):
        super().setUp()
        self.app = self.launch()
        self.app.wait_for_screen("READY.")

    def open_program(self, name, code):
        program = self.home / name
        program.write_bytes(bytes.fromhex("0108 0b080a00 9e32303631 000000" + code))  # SYS2061
        self.app.open(program)

    def test_pokes_show(self):
        panel = form(self.app, "VIC-II", "Display")
        panel.wait_for_text("Standard text")
        self.app.type_in_machine("poke53270,216\n")
        panel.wait_for_text("Multicolour text")
        self.assertTrue(panel.find("Multicolour", "check box").checked)

        panel = form(self.app, "VIC-II", "Sprites")
        self.app.type_in_machine("poke53248,44:poke53264,1\n")
        position = panel.find("X position", "spin button")
        harness.wait(lambda: position.text == "300", "the ninth bit of X")

    def test_edits_reach_the_machine(self):
        panel = form(self.app, "VIC-II", "Display")
        panel.find("Multicolour", "check box").activate()
        panel.wait_for_text("Multicolour text")
        self.app.type_in_machine("print peek(53270)\n")
        self.app.wait_for_screen(" 216")

    def test_tab_key_reaches_the_next_section(self):
        panel = form(self.app, "VIC-II", "Display")
        panel.find("Scroll down", "spin button").focus()
        self.app.key("Tab", "Tab", "Home", "Down")
        harness.wait(lambda: self.app.screen_pixel(10, 150) == WHITE, "a white border")

    def test_bank_is_chosen(self):
        panel = form(self.app, "VIC-II", "Bank")
        panel.find("Bank", "combo box").select("1: $4000")
        form(self.app, "VIC-II", "Sprites").find(re.compile(r"Show \$47F8"))

    def test_layer_is_switched_off_while_paused(self):
        self.app.type_in_machine("poke53281,1\n")
        harness.wait(lambda: self.app.screen_pixel(300, 200) == WHITE, "a white background")
        self.app.type_in_machine("print 6*7\n")  # so that a whole frame has had it
        self.app.wait_for_screen(" 42")
        self.app.key("ctrl+p")
        self.app.wait_for_message("Paused")
        self.assertNotEqual(self.app.screen_pixel(10, 150), WHITE)
        page(self.app, "VIC-II", "Layers").find("Border", "check box").activate()
        harness.wait(lambda: self.app.screen_pixel(10, 150) == WHITE, "no border")

    def test_chart_opened_at_a_breakpoint_shows_the_write(self):
        (self.home / "flash.vs").write_text("break 810\n")
        self.open_program("flash.prg", "8d20d0 60")  # STA $D020; RTS
        self.app.wait_for_message("Breakpoint 1")
        page(self.app, "VIC-II", "Frame").wait_for_text("1 register write in")

    def test_chart_runs_to_a_cycle_and_finds_a_write(self):
        # SEI; wait for line 100; STA $D020; wait for line 101; again.
        self.open_program("split.prg", "78 a964 cd12d0 d0fb 8d20d0 cd12d0 f0fb d0f1")
        panel = page(self.app, "VIC-II", "Frame")
        panel.wait_for_text("1 register write in")

        panel.find(CHART).focus()
        self.app.key("Down", "Return")
        panel.wait_for_text("Line 1, cycle 0.")
        self.app.wait_for_message("Paused")

        def find_write():  # it moves from frame to frame, until the last copy has been shown
            self.app.key("Page_Down")
            return panel.look(re.compile(r"^Line 100, cycle \d+\. The instruction at \$0815 wrote "
                                         r"\$64 \(100\) to \$D020 \(EC\)\.$"), "label")
        harness.wait(find_write, "the write")


class Vic(harness.WindowTest):
    def test_voice_shows_its_note(self):
        app = self.launch("--machine", "vic20")
        app.wait_for_screen("READY.")
        panel = form(app, "VIC", "Voices")
        panel.wait_for_text("Silent")
        app.type_in_machine("poke36876,191\n")
        panel.wait_for_text("C♯4 -42 cents, 270.6 Hz")


harness.main()
