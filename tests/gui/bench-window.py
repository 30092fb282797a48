#!/usr/bin/python3
"""Measures the window's start, the cost of the Study workspace, and dropouts while a tune plays.

The X server's own time is not counted. Run it on an idle computer.
"""

import fcntl
import os
import subprocess
import threading
import time
from pathlib import Path

import harness

SECONDS = 10
DEVICE_BYTES_PER_SECOND = 44100 * 2 * 4


def cpu_seconds(app):
    fields = Path(f"/proc/{app.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def share_of_a_core(app):
    before = cpu_seconds(app)
    time.sleep(SECONDS)
    return (cpu_seconds(app) - before) / SECONDS


def resident_megabytes(app):
    pages = int(Path(f"/proc/{app.process.pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def drain(pipe):
    """As in tests/runner/test-playback.c."""
    due = 0
    while True:
        size = len(os.read(pipe, 1024))
        now = time.monotonic()
        due = max(due, now - 0.005) + size / DEVICE_BYTES_PER_SECOND
        time.sleep(max(due - now, 0))


def plug_in_sound_device(folder):
    """Returns an ALSA configuration whose device keeps real time."""
    os.mkfifo(folder / "pipe")
    pipe = os.open(folder / "pipe", os.O_RDWR)
    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 4096)
    threading.Thread(target=drain, args=(pipe,), daemon=True).start()
    (folder / "alsa.conf").write_text(
        f'pcm.!default {{ type file; slave.pcm {{ type null }}; file "{folder}/pipe" }}\n')
    return str(folder / "alsa.conf")


class Bench(harness.WindowTest):
    def test_study_workspace(self):
        self.launch().finish()  # fills the font cache, as any earlier program would have
        started = time.monotonic()
        app = self.launch(G_SLICE="", MALLOC_PERTURB_="0")
        app.wait_for_screen("READY.")
        print(f"\nREADY after {time.monotonic() - started:.2f} s, {cpu_seconds(app):.2f} s of CPU")
        time.sleep(2)
        print(f"running: {share_of_a_core(app):.1%} of a core, {resident_megabytes(app):.0f} MB")
        app.key("ctrl+p")
        app.find("Status").wait_for_text("Paused")
        time.sleep(2)
        print(f"paused: {share_of_a_core(app):.1%} of a core")

    def test_tune_in_each_workspace(self):
        tune = self.home / "tune.sid"
        song = harness.ROOT / "data/examples/music/night-drive.b65"
        subprocess.run([harness.CLI, "convert", song, tune], check=True)
        app = self.launch(tune, ALSA_CONFIG_PATH=plug_in_sound_device(self.home), G_SLICE="",
                          MALLOC_PERTURB_="0")
        status = app.find("Status")
        print()
        for workspace in ("study", "graphics", "music", "debug"):
            app.open("--workspace", workspace)
            share = share_of_a_core(app)
            sound, = (text for text in status.texts() if " Hz" in text)
            print(f"{workspace}: {share:.1%} of a core, {resident_megabytes(app):.0f} MB; {sound}")


harness.main()
