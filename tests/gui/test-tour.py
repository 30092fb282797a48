#!/usr/bin/python3
"""Visits every panel on every machine. The harness fails on any warning along the way.

With BANCO65_TOUR_SECONDS set, it also keeps switching machines, opening files and moving panels for
that long, and checks that the memory in use stays level.
"""

import json
import os
import subprocess
import time
import unittest
from pathlib import Path

import harness
from harness import State, wait

CONTROLS = {"push button", "toggle button", "check box", "radio button", "combo box", "slider",
            "spin button", "text", "table", "tree table", "drawing area"}
SOAK_SECONDS = int(os.environ.get("BANCO65_TOUR_SECONDS", "0"))


def machines():
    listing = subprocess.run([harness.CLI, "plugins", "--json"], capture_output=True, check=True)
    return [plugin for plugin in json.loads(listing.stdout)["plugins"]
            if plugin["kind"] == "machine"]


def panel_titles(app):
    return [item.name for item in app.find("Panels", "toggle button").children()
            if item.role == "menu item" and item.name != "Reset Workspace"]


class Tour(harness.WindowTest):
    def test_every_panel_opens_and_names_its_controls(self):
        harness.listen_like_a_screen_reader()
        app = self.launch()
        nameless = set()
        for machine in machines():
            app.open("--machine", machine["id"])
            for title in panel_titles(app):
                panel = app.panel(title)
                nameless |= {f"{title}: {control.role}" for control in panel.walk()
                             if control.role in CONTROLS and control.has(State.FOCUSABLE)
                             and not control.name}
            for workspace in ("graphics", "music", "debug", "study"):
                app.open("--workspace", workspace)
            self.assertLessEqual(app.window.box[2], harness.screenshot().width)
        self.assertEqual(nameless, set())
        app.key("ctrl+question")
        app.find("Next Panel", "label", hidden=True)

    @unittest.skipUnless(SOAK_SECONDS, "takes minutes")
    def test_memory_stays_level(self):
        app = self.launch()
        examples = harness.ROOT / "data/examples"
        files = [*sorted(examples.glob("*/*.b65")), *sorted(examples.glob("programs/*.bas"))]
        megabytes = []
        end = time.monotonic() + SOAK_SECONDS
        while time.monotonic() < end:
            for machine in machines():
                app.open("--machine", machine["id"], "--workspace", "debug")
                app.open("--workspace", "study")
                for title in panel_titles(app):
                    app.panel(title)
            app.open("--workspace", "study", *files)
            app.find("Screen", "page tab").click(across=0.3, button=3)
            app.pick("Float")
            floating = app.find("Screen", "frame")
            wait(lambda: floating.has(State.ACTIVE), "the floating Screen")
            harness.xdotool("getactivewindow", "windowmove", 600, 200)
            wait(lambda: floating.box[0] >= 600, "the menus to be uncovered")
            app.menu("Panels", "Reset Workspace")
            wait(lambda: not app.look("Screen", "frame"), "the Screen back in the dock")
            pages = int(Path(f"/proc/{app.process.pid}/statm").read_text().split()[1])
            megabytes.append(round(pages * os.sysconf("SC_PAGE_SIZE") / 1e6))
        print(f"\nMB after each round: {megabytes}")
        self.assertLess(megabytes[-1], 1.1 * max(megabytes[:len(megabytes) // 2]))


harness.main()
