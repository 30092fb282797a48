#!/usr/bin/python3
"""The Screen, the Registers, and running the machine."""

import re

import harness
from harness import wait
from PIL import Image


class Screen(harness.WindowTest):
    def test_a_register_changes_the_picture_and_a_screenshot_holds_it(self):
        app = self.launch()
        app.wait_for_screen("READY.")
        table = app.panel("Registers").find(role="tree table")
        table.focus()
        app.key("Home", *["Down"] * 32, "Return")
        app.type("$01\n")
        wait(lambda: app.screen_pixel(4, 4) == (255, 255, 255), "a white border")
        app.find("Bit 0").activate()
        wait(lambda: app.screen_pixel(4, 4) == (0, 0, 0), "a black border")

        app.find("Save Screenshot").click()
        app.choose_file(self.home / "shot")
        app.wait_for_message("Saved “shot.png”")
        with Image.open(self.home / "shot.png") as picture:
            self.assertEqual((picture.size, picture.getpixel((4, 4))), ((384, 272), 0))

    def test_scaling_and_full_screen(self):
        app = self.launch()
        width, height = app.screen().box[2:]
        self.assertAlmostEqual(width / height, 384 * 0.9365 / 272, delta=0.01)
        app.key("F11")
        wait(lambda: app.screen().box[3] == 768, "a picture as high as the display")
        app.wait_for_screen("READY.")
        app.type("?7*6\n")
        app.wait_for_screen(" 42")
        app.key("F11")
        wait(lambda: app.screen().box[3] == height, "the picture back in the dock")
        app.find("Whole-Number Scaling").activate()
        wait(lambda: app.screen().box[3] == 272, "one line for each of the machine's")

    def test_pause_warp_reset_and_machines(self):
        app = self.launch()
        status = app.find("Status")
        status.wait_for_text("No sound device")
        status.wait_for_text("Built-in ROMs")
        app.key("ctrl+p")
        status.wait_for_text("Paused")
        app.key("ctrl+p", "ctrl+shift+w")
        status.wait_for_text("Warp")
        app.find("Warp", "toggle button").activate()
        status.wait_for_text("Speed")
        app.type_in_machine("?9*9\n")
        app.wait_for_screen(" 81")
        app.find("Reset", "push button").activate()
        wait(lambda: "81" not in app.screen().description, "a fresh screen")

        app.find("Machine and Settings").click()
        app.find(re.compile("VIC-20"), "radio button").click()
        app.wait_for_screen("3583 BYTES FREE")
        app.open("--machine", "junior")
        wait(lambda: not app.look("Screen", "page tab"), "the Screen to go")
        app.open("--machine", "c64")
        app.wait_for_screen("38911")

    def test_examples_run(self):
        app = self.launch()
        for title, text in [("Colours by POKE", "POKE 53280, 1"),
                            ("A Ball in Screen Memory", "   ."),
                            ("Steer a Sprite", "STEER WITH"),
                            ("A Tune in DATA Lines", "392 HZ"),
                            ("Colours and Sound on the VIC-20", "A VOICE IS AT")]:
            app.menu("Examples", "BASIC Programs", title)
            app.wait_for_screen(text)
            self.assertNotIn("ERROR", app.screen().description)

    def test_preferences_and_shortcuts(self):
        app = self.launch()
        height = app.find("Status").box[3]
        app.key("ctrl+comma")
        dialog = app.dialog()
        dialog.find("Text size in per cent", "spin button").set_value(150)
        wait(lambda: app.find("Status").box[3] > height, "larger text")
        dialog.find("Dark theme", "toggle button").activate()
        wait(lambda: max(harness.screenshot().getpixel((2, 766))) < 100, "a dark status line")
        app.finish()

        app = self.launch()
        self.assertGreater(app.find("Status").box[3], height)
        app.key("ctrl+0")
        wait(lambda: app.find("Status").box[3] == height, "text of the normal size")
        app.key("ctrl+question")
        app.find("Next Panel", "label", hidden=True)


harness.main()
