#!/usr/bin/python3
"""The sprite and charset editors in the real window."""

import json

import harness

WHITE, BLUE = (255, 255, 255), (0x2E, 0x2C, 0x9B)
SPRITE_AT = (180, 125)  # where Live shows a sprite, in the frame buffer
EXAMPLES = harness.ROOT / "data/examples/graphics"


def picture_box(canvas):
    """Where on the display a canvas has its picture, which is blue while it is blank."""
    def find():
        image = canvas.picture()
        blue = [(i % image.width, i // image.width)
                for i, pixel in enumerate(image.getdata()) if pixel == BLUE]
        return blue and (blue[0], blue[-1])
    (left, top), (right, bottom) = harness.wait(find, "the picture")
    x, y, _, _ = canvas.box
    return x + left, y + top, right - left + 1, bottom - top + 1


def cell(box, size, column, row):
    x, y, width, height = box
    return x + int((column + 0.5) * width / size[0]), y + int((row + 0.5) * height / size[1])


class Graphics(harness.WindowTest):
    def start(self):
        app = self.launch("--workspace", "graphics")
        app.wait_for_screen("READY.")
        return app

    def wait_for_pixel(self, app, x, y, colour):
        harness.wait(lambda: app.screen_pixel(x, y) == colour, f"{colour} at {x}, {y}")

    def test_a_drawn_sprite_is_on_the_screen_until_undone(self):
        app = self.start()
        box = picture_box(app.panel("Sprites").find("Sprite canvas"))
        for row in range(8, 13):
            harness.drag([cell(box, (24, 21), column, row) for column in (2, 6, 10)])
        self.wait_for_pixel(app, SPRITE_AT[0] + 6, SPRITE_AT[1] + 10, WHITE)
        self.assertEqual(app.screen_pixel(SPRITE_AT[0] + 18, SPRITE_AT[1] + 10), BLUE)
        app.key(*["ctrl+z"] * 5)
        self.wait_for_pixel(app, SPRITE_AT[0] + 6, SPRITE_AT[1] + 10, BLUE)
        self.assertFalse(app.panel("Sprites").find("Undo", "push button").enabled)

    def test_keyboard_drawing_is_saved(self):
        app = self.start()
        app.panel("Sprites").find("Sprite canvas").focus()
        app.key("space", "Right", "Right", "space", "d", "h", "ctrl+s")
        path = self.home / "dots.b65"
        app.choose_file(path)
        harness.wait(path.exists, "the saved file")
        rows = [image["bytes"][:6] for image in json.loads(path.read_text())["images"]]
        self.assertEqual(rows, ["a00000", "000005"])

    def test_an_installed_charset_follows_the_strokes(self):
        app = self.start()
        panel = app.panel("Charset")
        panel.find("Install…", "push button").click()
        app.dialog().wait_for_text("POKE 53272,PEEK(53272) AND 240 OR 12")
        app.answer("Install")
        app.wait_for_message("Installed the charset at $3000")
        panel.find("Charset canvas").focus()
        app.key(*["period"] * 32, "i")  # the space, inverted, is in the text's light blue
        self.wait_for_pixel(app, 300, 130, (0x70, 0x6D, 0xEB))

    def test_export_runs_in_the_machine(self):
        app = self.start()
        app.open(EXAMPLES / "stencil.b65")
        app.find("Charset", "panel").find("Export…", "push button").click()
        app.dialog().find("Format", "combo box").select("PRG that shows it")
        app.answer("Run It Now")
        harness.wait(lambda: "HANDLE WITH CARE" in app.screen().description.upper(), "the text")


harness.main()
