#!/usr/bin/python3
"""Opening files, and choosing ROMs."""

import os
import subprocess
import sys

import harness
from harness import wait, xdotool

FILE_MANAGER = """
import sys, gi
gi.require_versions({"Gdk": "3.0", "Gtk": "3.0"})
from gi.repository import Gdk, Gtk
window = Gtk.Window(type=Gtk.WindowType.POPUP)
window.set_default_size(40, 40)
window.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
window.drag_source_add_uri_targets()
window.connect("drag-data-get", lambda _w, _c, data, *_: data.set_uris(sys.argv[1:]))
window.connect("map-event", lambda *_: print(flush=True))
window.move(0, 300)
window.show()
Gtk.main()
"""


class Files(harness.WindowTest):
    def listing(self, name, word):
        path = self.home / name
        path.write_text(f'10 print "{word}"\n')
        return path

    def test_command_line_dialog_and_recent(self):
        app = self.launch(self.listing(os.fsdecode(b"caf\xe9 <b>_1.bas"), "first"))
        app.wait_for_screen("FIRST")
        app.key("ctrl+o")
        app.choose_file(self.listing("però due.bas", "second"))
        app.wait_for_screen("SECOND")
        app.open(self.listing("third.bas", "third"))
        app.wait_for_screen("THIRD")
        recent = app.find("Recent Files")
        wait(lambda: len(recent.children()) == 3, "three recent files")
        self.assertIn("caf� <b>_1.bas", [item.name for item in recent.children()])
        app.menu("Recent Files", "però due.bas")
        app.wait_for_screen("SECOND")

    def test_an_open_menu_outlasts_a_change_of_recent_files(self):
        app = self.launch(self.listing("first.bas", "first"))
        app.wait_for_screen("FIRST")
        recent = app.find("Recent Files")
        wait(lambda: [item.name for item in recent.children()] == ["first.bas"], "one recent file")
        recent.click()
        recent.find("first.bas")
        app.open(self.listing("second.bas", "second"))
        app.wait_for_screen("SECOND")
        stored = self.home / ".local/share/recently-used.xbel"
        wait(lambda: "second.bas" in stored.read_text(), "the list to be stored")
        app.pick("first.bas", owner=recent)
        app.wait_for_screen("FIRST")
        wait(lambda: len(recent.children()) == 2, "two recent files")

    def test_drop(self):
        app = self.launch()
        uri = self.listing("dropped.bas", "dropped").as_uri()
        with subprocess.Popen([sys.executable, "-c", FILE_MANAGER, uri],
                              stdout=subprocess.PIPE) as source:
            try:
                source.stdout.readline()

                def drop():
                    harness.drag([(20, 320), (24, 320), (38, 320)] + [
                        app.screen().point(step / 20) for step in range(5, 15)])
                    return wait(lambda: "DROPPED" in app.screen().description, timeout=5)
                wait(lambda: harness.succeeds(drop), "the dropped program to run")
            finally:
                source.kill()

    def test_bad_files_are_named_and_the_machine_runs_on(self):
        (self.home / "notes.xyz").write_text("<i>nothing</i>")
        app = self.launch("missing.prg", "notes.xyz")
        for message in ("missing.prg: ", "notes.xyz: no machine can start"):
            app.wait_for_message(message)
        app.wait_for_screen("READY.")

    def test_a_file_chooses_the_expansion_for_itself_only(self):
        program = self.home / "big.prg"
        program.write_bytes(bytes.fromhex("0112 0b12 0a00 99 b8 28 30 29 00 0000"))  # PRINT FRE(0)
        app = self.launch("--machine", "vic20", program)
        app.wait_for_message("with the settings that it needs")
        app.key("ctrl+shift+p")
        app.wait_for_screen("3583 BYTES FREE")

    def test_roms_from_a_folder_and_a_wrong_size(self):
        rom = self.home / "vice/C64/basic-901226-01.bin"
        rom.parent.mkdir(parents=True)
        subprocess.run([harness.CLI, "rom", "--machine", "c64", "basic", "-o", rom], check=True)
        rom.write_bytes(rom.read_bytes().replace(b"READY.", b"READY!"))
        (self.home / "short.bin").write_bytes(b"short")

        app = self.launch()
        app.key("ctrl+comma")
        dialog = app.dialog()
        dialog.find("ROMs", "label").click()
        dialog.find("Choose a file: Commodore 64, KERNAL").click()
        app.choose_file(self.home / "short.bin")
        dialog.wait_for_text("must have 8192 bytes")
        dialog.find("Find in a Folder…").click()
        app.choose_file(self.home / "vice")
        dialog.wait_for_text("Found 1 ROM.")
        dialog.find("Restart with These ROMs").activate()
        dialog.wait_for_text("Running now: Commodore 64. Your ROMs and built-in ones.")
        app.wait_for_screen("READY!")
        app.find("Status").wait_for_text("Your ROMs and built-in ones")
        xdotool("key", "Escape")
        app.finish()

        rom.unlink()
        app = self.launch()
        app.wait_for_message("The built-in ROM is used instead")
        app.wait_for_screen("READY.")

    def test_wrong_usage(self):
        for arguments in (["--machine", "pet"], ["--workspace", "kitchen"]):
            run = subprocess.run([harness.PROGRAM, *arguments], capture_output=True, text=True)
            self.assertEqual(run.returncode, 2)
            self.assertIn(arguments[1], run.stderr)


harness.main()
