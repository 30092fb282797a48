#!/usr/bin/python3
"""The Junior-Computer's front panel, its 6532 view, and memory as hex records."""

import harness
from harness import wait


class FrontPanel(harness.WindowTest):
    def start(self):
        self.app = self.launch("--machine", "junior")
        self.board = self.app.find("Front Panel", "panel")
        self.wait_for_display("0000 00")

    def click(self, keys):
        for key in keys.split():
            self.board.find(key, "push button").click(down=0.3)

    def wait_for_display(self, expected):
        def shown():
            return self.board.find("Display", "label").description
        wait(lambda: shown() == expected, lambda: f"{expected!r}, not {shown()!r}")

    def test_program_is_clicked_in_and_stepped(self):
        self.start()
        self.click("AD 1 A 7 B DA 1 C AD 0 2 0 0 DA A 9 + 4 2 + A A AD 0 2 0 0 STEP GO")
        self.wait_for_display("0202 AA")
        self.click("GO 0 0 F 5")
        self.wait_for_display("00F5 42")
        self.assertEqual(self.board.find("STEP", "push button").description, "On")

    def test_host_keyboard_loses_nothing(self):
        self.start()
        self.app.type("m0200v11+22+bb")
        self.wait_for_display("0202 BB")
        self.app.key("Escape", "0", "2", "0", "1")
        self.wait_for_display("0201 22")

    def test_segments_glow_and_go_dark(self):
        self.start()

        def lit():
            picture = self.board.find("Display", "label").picture()
            return sum(red > 200 for red, _, _ in picture.getdata())
        wait(lambda: lit() > 300, "lit segments")
        self.click("DARK")
        wait(lambda: lit() == 0, "a dark display")

    def test_organ_example_moves_the_speaker_line(self):
        self.start()
        self.app.menu("Examples", "Junior-Computer", "Organ")
        view = self.app.panel("6532")
        piano = self.board.find("PIANO-9")
        self.wait_for_display("____ __")
        trace = view.find("Logic trace")
        silent = trace.picture()
        harness.xdotool("mousemove", *piano.point(down=0.9), "mousedown", 1)
        wait(lambda: trace.picture() != silent, "the trace to move")
        harness.xdotool("mouseup", 1)

    def test_the_6532_fits_a_narrow_place_in_german(self):
        app = self.launch("--machine", "junior", "--workspace", "music", LANGUAGE="de")
        view = app.find("6532", "panel")
        split = app.find(role="split pane")
        split.set_value(split.box[2] - 400)
        wait(lambda: view.box[2] <= 400, lambda: f"a width of 400, not {view.box[2]}")

    def test_memory_is_saved_and_loaded(self):
        self.start()
        self.app.type("0200v42")
        self.wait_for_display("0200 42")
        path = self.app.home / "page.s19"
        self.app.menu("Main Menu", "Machine", "Save Memory…")
        self.app.answer("OK")
        self.app.choose_file(path)
        wait(path.exists, "the file")
        self.assertTrue(path.read_text().startswith("S113020042"))
        self.click("0 0")
        self.wait_for_display("0200 00")
        self.app.menu("Main Menu", "Machine", "Load into Memory…")
        self.app.choose_file(path)
        self.wait_for_display("0200 42")


harness.main()
