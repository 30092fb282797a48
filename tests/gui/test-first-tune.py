#!/usr/bin/python3
"""A newcomer's first job, through every layer. The installation test runs this too."""

import array
import subprocess
import wave

import harness


class FirstTune(harness.WindowTest):
    def wait_for_change(self, look, what):
        before = look()
        harness.wait(lambda: look() != before, what + " to move")

    def test_a_tune_plays_moves_the_panels_and_is_recorded(self):
        tune = self.home / "tune.sid"
        subprocess.run([harness.CLI, "convert", harness.ROOT / "tests/stored/song-1.b65", tune],
                       check=True)
        app = self.launch(tune)
        app.find("Player", "panel").wait_for_text("Night Drive")
        frequency = app.panel("SID").find("Voice 1: Frequency")
        self.wait_for_change(lambda: frequency.text, "the SID's register")

        app.panel("Memory Map").find("Search the map").set_text("54272")
        page = app.find("Page of the entry")
        page.wait_for_text("POKE 54272")
        self.wait_for_change(page.texts, "the map")

        recorder = app.panel("Recorder")
        recorder.find("Record", "push button").activate()
        harness.wait(lambda: any(t[:1].isdigit() and t >= "0:03" for t in recorder.texts()),
                     "three seconds")
        app.key("ctrl+r")
        recorder.wait_for_text("Recorded ")

        recording, = self.home.glob("*.wav")
        with wave.open(str(recording)) as sound:
            self.assertEqual((sound.getframerate(), sound.getnchannels()), (48000, 1))
            samples = array.array("h", sound.readframes(sound.getnframes()))
        self.assertGreaterEqual(len(samples), 3 * 48000)
        # Music, not a drone or silence: it is loud, and its waves change from beat to beat.
        beats = [samples[start:start + 4800] for start in range(0, 3 * 48000, 4800)]
        waves = {sum(a < 0 <= b for a, b in zip(beat, beat[1:])) for beat in beats}
        self.assertGreater(max(samples), 2000)
        self.assertGreater(len(waves), 8)


harness.main()
