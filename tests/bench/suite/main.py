"""Runs octray-bench on every scene, and writes the figures as JSON, Markdown and an SVG chart."""

import argparse
import json
import os
import platform
import re
import subprocess
import sys
import time
from pathlib import Path

from chart import chart
from summary import KINDS, VIEWS, summarize
from tables import tables

ROOT = Path(__file__).resolve().parents[3]
MESH, MESH_RESOLUTION = "spot.obj", 2048
FIRST_FRAME_SCENE = "bunny-1024.bt"
MOVED_SCENES = ("scene_house6.vox", "geb079.bt", "bunny-1024.bt", "towers.lua")
SCRIPTS = ("towers.lua", "landscape.lua")
PEERS = ("embree", "embree_avx2", "nanovdb", "octomap")
FIGURES = ("first_frame", "moves", "resolution")


def read_options():
    def names(text):
        return text.split(",")

    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    add = parser.add_argument
    add("data", nargs="?", type=Path, default=os.environ.get("OCTRAY_TEST_DATA") or None,
        help=f"a folder to search for .vox and .bt files and {MESH} (OCTRAY_TEST_DATA). "
        "Without one, only the scenes that come with octray run")
    add("-o", "--output", type=Path, default=ROOT / "build" / "bench", metavar="FOLDER",
        help="for bench.json, bench.md and bench.svg (build/bench)")
    add("--scenes", type=names, default=[""], metavar="TEXT,...",
        help="only those with one of these in their file's name")
    add("--only", type=names, default=[], metavar="NAME,...",
        help="narrows the run. Of " + "; ".join(map(", ".join, (PEERS, KINDS, VIEWS)))
        + ", a group with no name given runs whole. " + ", ".join(FIGURES) + " then run only if "
        "named, and moves then on every scene. embree_avx2 runs unnamed only on a processor with AVX-512")
    add("--side", type=int, default=1024, metavar="PIXELS", help="of the square picture (1024)")
    add("--rounds", type=int, default=3, metavar="N", help="of each race (3)")
    add("--redraw", type=Path, metavar="JSON", help="take an earlier run's figures")
    add("--program", type=Path, default=ROOT / "build" / "octray-bench", metavar="PATH",
        help="another build of octray-bench")
    options = parser.parse_args()
    for name in options.only:
        if name not in PEERS + KINDS + VIEWS + FIGURES:
            parser.error(f"--only: nothing is named '{name}'")
    if options.data and not options.data.is_dir():
        parser.error(f"{options.data} is not a folder")
    return options


def processor():
    """Its name, and whether it has AVX-512."""
    path = Path("/proc/cpuinfo")
    text = path.read_text() if path.exists() else ""
    fields = dict(re.findall(r"^(.+?)\s*: (.*)$", text, re.MULTILINE))
    name = fields.get("model name") or platform.machine()
    if "cpu family" in fields:  # a virtual machine's name says little
        name += f" (family {fields['cpu family']}, model {fields['model']})"
    return name, "avx512bw" in fields.get("flags", "").split()


def find_scenes(options):
    found = sorted(options.data.rglob("*")) if options.data else []
    paths = [path for suffix in (".vox", ".bt") for path in found if path.suffix.lower() == suffix]
    paths += [path for path in found if path.name == MESH]
    paths += [ROOT / "scenes" / name for name in SCRIPTS]
    return [path for path in paths if any(part in path.name for part in options.scenes)]


def choices(path, only, has_avx512):
    """What to name in octray-bench's own --only."""
    figures = [name for name in FIGURES if (name in only or not only)
               and (name != "first_frame" or path.name == FIRST_FRAME_SCENE)
               and (name != "resolution" or path.name == MESH)
               and (name != "moves" or name in only or path.name in MOVED_SCENES)]
    if only and set(only) <= set(FIGURES):
        return figures
    peers = [name for name in PEERS if name in only] or [
        name for name in PEERS if name != "embree_avx2" or has_avx512]
    ours = ["octray"] + ["avx2"] * ("embree_avx2" in peers) + ["cast"] * ("octomap" in peers)
    return ours + peers + figures + [name for name in only if name in KINDS + VIEWS]


def run_scene(path, names, options):
    command = [options.program, path.resolve(), "--json", f"--side={options.side}",
               f"--rounds={options.rounds}", "--only=" + ",".join(names)]
    if path.name == MESH:
        command.append(f"--resolution={MESH_RESOLUTION}")
    start = time.monotonic()
    done = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    print(f"{path.name}: {time.monotonic() - start:.0f} s", file=sys.stderr)
    return {"name": path.name, **json.loads(done.stdout)} if done.returncode == 0 else None


def run_suite(options):
    name, has_avx512 = processor()
    run = {"processor": name, "side": options.side, "rounds": options.rounds, "scenes": [],
           "failed": []}
    for path in find_scenes(options):
        names = choices(path, options.only, has_avx512)
        if not names:
            continue
        scene = run_scene(path, names, options)
        if scene:
            run["scenes"].append(scene)
        else:
            run["failed"].append(path.name)
    return run


def write(path, text):
    draft = path.with_name(path.name + ".part")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)


def main():
    options = read_options()
    options.output.mkdir(parents=True, exist_ok=True)
    run = json.loads(options.redraw.read_bytes()) if options.redraw else run_suite(options)
    if not run["scenes"]:
        sys.exit("bench: no scene was measured")
    run["summary"] = summarize(run["scenes"])
    markdown = tables(run)
    write(options.output / "bench.json", json.dumps(run, indent=1) + "\n")
    write(options.output / "bench.md", markdown)
    write(options.output / "bench.svg", chart(run))
    print(markdown, end="")
    if run["failed"]:
        sys.exit("bench: these failed: " + ", ".join(run["failed"]))


if __name__ == "__main__":
    try:
        main()
    except (OSError, json.JSONDecodeError) as error:
        sys.exit(f"bench: {error}")
