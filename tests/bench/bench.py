"""Times whole runs of banco65-cli, beside VICE and sidplayfp where those are installed.

VICE is looked for on PATH, or in the built source tree that VICE_DIR names. Each figure is the best
of several runs, in seconds of processor time, user and system together.
"""

import argparse
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

CYCLES = "100000000"
TUNE_SECONDS = "60"


def seconds(command, runs, home, statuses=(0,)):
    times = []
    for _ in range(runs):
        process = subprocess.Popen(
            [str(word) for word in command], env={"HOME": str(home)}, stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in statuses:
            raise SystemExit(f"{command[0]} ended with status {process.returncode}")
        times.append(usage.ru_utime + usage.ru_stime)
    return min(times)


def vice(name, *arguments, sound="dummy"):
    tree = os.environ.get("VICE_DIR")
    program = shutil.which(name, path=f"{tree}/src" if tree else None)
    if not program:
        return None
    data = ["-directory", f"{tree}/data"] if tree else []
    model = ["-model", "c64", "-sidenginemodel", "256", "-VICIIfilter", "0"]
    return [
        program, "-default", *data, "-console", "-warp", "-limitcycles", CYCLES, "-drive8type", "0",
        "-autostartprgmode", "1", "-soundrate", "48000", "-sounddev", sound,
        "-soundarg", os.devnull, *(model if name == "x64sc" else []), *arguments,
    ]


def sidplayfp(tune, wav):
    program = shutil.which("sidplayfp")
    options = ["-q", "-m", "-os", "-rr", "--residfp", "-f48000", f"-t{TUNE_SECONDS}", f"-w{wav}"]
    return program and [program, *options, tune]


def workloads(scratch, tune):
    busy, wav = scratch / "busy.prg", scratch / "out.wav"
    subprocess.run(["ca65", "-t", "c64", "-o", scratch / "busy.o",
                    Path(__file__).with_name("busy.s")], check=True)
    subprocess.run(["ld65", "-C", "c64-asm.cfg", "-u", "__EXEHDR__", "-o", busy,
                    scratch / "busy.o", "c64.lib"], check=True)
    run = ["run", "--cycles", CYCLES]
    yield "C64 at READY", run, vice("x64sc")
    yield "C64, busy.s", [*run, busy], vice("x64sc", busy)
    yield "the same, recorded", [*run, busy, "--wav", wav], vice("x64sc", busy, sound="wav")
    yield "VIC-20 at READY", [*run, "--machine", "vic20"], vice("xvic")
    if tune:
        render = ["render", tune, "--seconds", TUNE_SECONDS, "-o", wav]
        yield f"{TUNE_SECONDS} s of {tune.name}", render, sidplayfp(tune, wav)


def main():
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--tune", type=Path, help="a .sid file to render as well")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    cli = args.build.resolve() / "app/cli/banco65-cli"
    print(f"{'Work':32} {'Banco65':>8} {'Peer':>8} {'Ratio':>7}")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for title, ours, peer in workloads(scratch, args.tune):
            own = seconds([cli, *ours], args.runs, scratch)
            line = f"{title:32} {own:8.2f}"
            if peer:  # VICE ends with 1 at its cycle limit
                other = seconds(peer, args.runs, scratch, statuses=(0, 1))
                line += f" {other:8.2f} {other / own:6.1f}x"
            print(line, flush=True)


if __name__ == "__main__":
    main()
