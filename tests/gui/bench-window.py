#!/usr/bin/python3
"""Measures the window's start, the cost of the Study workspace, and dropouts while a tune plays.

The X server's own time is not counted. Run it on an idle computer. With all of a workspace's
panels on view each gets little room, so try BANCO65_TEST_SCREEN=2560x1440 too.
"""

import fcntl
import json
import math
import os
import re
import subprocess
import tempfile
import threading
import time
from pathlib import Path

import harness

SECONDS = 10
DEVICE_BYTES_PER_SECOND = 44100 * 2 * 4
WORKSPACES = ("study", "graphics", "music", "debug")
NOT_ON_THE_C64 = ("front-panel", "view-riot", "view-via", "view-vic")
IN_NO_WORKSPACE = ("printer", "terminal")


def cpu_seconds(app, thread=None):
    folder = Path(f"/proc/{app.process.pid}", f"task/{thread}" if thread else "")
    fields = (folder / "stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def share_of_a_core(app):
    """In all, and for the two busy threads."""
    names = Path(f"/proc/{app.process.pid}").glob("task/*/comm")
    # The sound threads start later, and inherit the name.
    machine = min(int(name.parent.name) for name in names if name.read_text() == "machine\n")
    threads = (None, app.process.pid, machine)
    before = [cpu_seconds(app, thread) for thread in threads]
    time.sleep(SECONDS)
    shares = [(cpu_seconds(app, thread) - old) / SECONDS for thread, old in zip(threads, before)]
    return "{:.1%} of a core (window {:.1%}, machine {:.1%})".format(*shares)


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


def panels_in(node):
    if "panels" in node:
        return [panel for panel in node["panels"] if panel not in NOT_ON_THE_C64]
    return panels_in(node["first"]) + panels_in(node["second"])


def panels_of(workspace):
    layout = json.loads((harness.ROOT / f"app/shell/workspaces/{workspace}.json").read_text())
    return panels_in(layout["docked"])


def split_evenly(direction, nodes):
    if len(nodes) == 1:
        return nodes[0]
    return {"split": direction, "ratio": 1 / len(nodes), "first": nodes[0],
            "second": split_evenly(direction, nodes[1:])}


def grid_of(panels):
    """A layout in which no panel is behind another."""
    count = math.ceil(math.sqrt(len(panels)))
    columns = [split_evenly("vertical", [{"panels": [panel]} for panel in panels[first::count]])
               for first in range(count)]
    return {"version": 1, "docked": split_evenly("horizontal", columns), "floating": []}


def count_dropouts(status):
    """Since the start. It waits until the sound plays."""
    sound = status.find(re.compile(r"^Sound \d+ Hz"), "label").name
    dropouts = re.search(r"(\d+) dropout", sound)
    return int(dropouts[1]) if dropouts else 0


def count_groups(widget):
    """Of tabs, on view in the dock."""
    if widget.role == "page tab list":
        return int(widget.has(harness.State.SHOWING))
    return sum(map(count_groups, widget.children()))


class Bench(harness.WindowTest):
    def test_study_workspace(self):
        self.launch().finish()  # fills the font cache, as any earlier program would have
        started = time.monotonic()
        app = self.launch(G_SLICE="", MALLOC_PERTURB_="0")
        app.wait_for_screen("READY.")
        print(f"\nREADY after {time.monotonic() - started:.2f} s, {cpu_seconds(app):.2f} s of CPU")
        time.sleep(2)
        print(f"running: {share_of_a_core(app)}, {resident_megabytes(app):.0f} MB")
        app.key("ctrl+p")
        app.find("Status").wait_for_text("Paused")
        time.sleep(2)
        print(f"paused: {share_of_a_core(app)}")

    def play_tune(self, workspace, title, panel_count=None):
        tune = self.home / "tune.sid"
        song = harness.ROOT / "data/examples/music/night-drive.b65"
        subprocess.run([harness.CLI, "convert", song, tune], check=True)
        device = plug_in_sound_device(Path(tempfile.mkdtemp(dir=self.home)))
        app = self.launch(tune, ALSA_CONFIG_PATH=device, G_SLICE="", MALLOC_PERTURB_="0")
        status = app.find("Status")
        app.open("--workspace", workspace)
        if panel_count:
            harness.wait(lambda: count_groups(app.window) == panel_count, f"{panel_count} panels")
        early = count_dropouts(status)
        share = share_of_a_core(app)
        print(f"{title}: {share}, {resident_megabytes(app):.0f} MB; "
              f"{count_dropouts(status) - early} dropouts, and {early} while starting", flush=True)
        app.finish()

    def play_tune_beside(self, workspace, title, panels):
        folder = self.home / ".config/banco65"
        (folder / "workspaces").mkdir(parents=True, exist_ok=True)
        (folder / "preferences.ini").write_text("[window]\nmaximised=true\n")
        (folder / f"workspaces/{workspace}.json").write_text(json.dumps(grid_of(panels)))
        self.play_tune(workspace, f"{title}, {len(panels)} panels on view", len(panels))
        (folder / f"workspaces/{workspace}.json").unlink()

    def test_tune_in_each_workspace(self):
        print()
        for workspace in WORKSPACES:
            self.play_tune(workspace, workspace)

    def test_tune_with_every_panel_on_view(self):
        print()
        for workspace in WORKSPACES:
            self.play_tune_beside(workspace, workspace, panels_of(workspace))
        every = {panel for workspace in WORKSPACES for panel in panels_of(workspace)}
        self.play_tune_beside("music", "all workspaces", sorted(every.union(IN_NO_WORKSPACE)))


harness.main()
