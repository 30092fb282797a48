#!/usr/bin/python3
"""Measures the window's start, and what the Study workspace costs while it runs and while paused.

The X server's own time is not counted. Run it on an idle computer.
"""

import os
import time
from pathlib import Path

import harness

SECONDS = 10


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


harness.main()
