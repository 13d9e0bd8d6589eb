#!/usr/bin/env python3
"""Measures the efficiency of `octray render` on two MPI ranks of this machine.

Efficiency is the wall time of one process on one thread, divided by twice that of two ranks with
one thread each. It needs Open MPI and two idle cores.
"""

import argparse
import filecmp
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parents[2]
MPIRUN = (
    "mpirun --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca plm isolated "
    "--oversubscribe --bind-to none --allow-run-as-root -n 2"
).split()
# Each is a launcher and the threads of a process. Two threads show what the two cores can give.
WAYS = {"one process": ([], 1), "two ranks": (MPIRUN, 1), "two threads": ([], 2)}


def seconds_of(command):
    start = time.perf_counter()
    subprocess.run(command, check=True, stdin=subprocess.DEVNULL)
    return time.perf_counter() - start


def render(settings, way, options, folder):
    launcher, threads = WAYS[way]
    command = [settings.octray, "render", settings.scene, "-q", "-o", f"{folder}/{way}/"]
    return seconds_of([*launcher, *command, "--threads", str(threads), *options.split()])


def fit(settings, options, few, many, folder):
    """The number in `options` at which one process takes about `settings.seconds`."""
    short, long = (render(settings, "one process", options.format(n), folder) for n in (few, many))
    each = max(long - short, long / 10) / (many - few)
    return max(few, round(few + (settings.seconds - short) / each))


def are_same(first, second):
    names = sorted(path.name for path in first.iterdir())
    return (
        bool(names)
        and names == sorted(path.name for path in second.iterdir())
        and filecmp.cmpfiles(first, second, names, shallow=False)[0] == names
    )


def measure(settings, options, folder):
    """The median time of each way. The ways take turns, so that a slow spell touches them all."""
    rounds = [
        {way: render(settings, way, options, folder) for way in WAYS}
        for _ in range(settings.rounds)
    ]
    if not are_same(folder / "one process", folder / "two ranks"):
        sys.exit(f"{options}: two ranks did not write what one process did")
    return {way: statistics.median(times[way] for times in rounds) for way in WAYS}


def print_row(work, options, times):
    alone = times["one process"]
    cells = [f"{times[way]:.2f} s, {alone / (2 * times[way]):.0%}" for way in list(WAYS)[1:]]
    print(f"| {work} | `{options}` | {alone:.2f} s | {' | '.join(cells)} |", flush=True)


def print_fixed_costs(settings, folder):
    def least(way, options):
        return min(render(settings, way, options, folder) for _ in range(3))

    pixel = "--size 1x1 --samples 1"
    loading = least("one process", pixel)
    print(f"\nStarting and loading: {loading:.2f} s.")
    print(f"Starting and ending MPI: {least('two ranks', pixel) - loading:.2f} s more.")


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--octray", default=ROOT / "build/octray", help="the program")
    parser.add_argument("--scene", default=ROOT / "scenes/island.lua")
    parser.add_argument("--seconds", type=float, default=16, help="of a job in one process")
    parser.add_argument("--rounds", type=int, default=2)
    return parser.parse_args()


def main():
    settings = parse_arguments()
    print("| Shared out | Job | One process | Two ranks | Two threads |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = pathlib.Path(scratch)
        # Fitted on a sixteenth of the pixels, to save time.
        small = "--size 320x180 --no-denoise --samples {}"
        samples = fit(settings, small, 16, 128, folder / "fit") // 16
        options = f"--size 1280x720 --samples {max(samples, 1)}"
        print_row("Tiles", options, measure(settings, options, folder / "tiles"))

        spin = "--size 480x270 --samples 32 --turntable {}"
        options = spin.format(fit(settings, spin, 2, 4, folder / "fit") // 2 * 2)
        print_row("Frames", options, measure(settings, options, folder / "frames"))
        print_fixed_costs(settings, folder / "fixed")


if __name__ == "__main__":
    main()
