#!/usr/bin/python3
"""The Recorder, and the preferences of playback."""

import array
import wave

import harness


class Recorder(harness.WindowTest):
    def test_a_poked_tone_is_recorded(self):
        app = self.launch("--workspace", "debug")
        app.wait_for_screen("READY.")
        app.type_in_machine("s=54272:pokes+24,15:pokes+6,240:pokes,69:pokes+1,29:pokes+4,17:?6*7\n")
        app.wait_for_screen(" 42")
        recorder = app.panel("Recorder")
        recorder.find("Record", "push button").activate()
        harness.wait(lambda: any(t[:1].isdigit() and t >= "0:01.5" for t in recorder.texts()),
                     "a second and a half")
        app.key("ctrl+r")
        recorder.wait_for_text("Recorded Recording 1.wav")

        with wave.open(str(self.home / "Recording 1.wav")) as sound:
            self.assertEqual(sound.getframerate(), 48000)
            second = array.array("h", sound.readframes(sound.getnframes()))[-48000:]
        waves = sum(a < 0 <= b for a, b in zip(second, second[1:]))
        self.assertAlmostEqual(waves, 440, delta=2)

    def test_a_folder_that_has_gone_is_reported(self):
        settings = self.home / ".config/banco65/preferences.ini"
        settings.parent.mkdir()
        settings.write_text(f"[recorder]\nfolder={self.home}/gone\n")
        app = self.launch("--workspace", "music")
        app.panel("Recorder").find("Record", "push button").activate()
        app.wait_for_message("gone/Recording 1.wav")

    def test_the_buffer_is_remembered(self):
        app = self.launch()
        app.key("ctrl+comma")
        dialog = app.dialog()
        dialog.find("Sound").click()
        dialog.wait_for_text("No sound device was found")
        dialog.find("Buffer (ms)", "spin button").focus()
        app.key("Up", "Escape")
        settings = self.home / ".config/banco65/preferences.ini"
        harness.wait(lambda: settings.exists() and "latency-ms=60" in settings.read_text())


harness.main()
