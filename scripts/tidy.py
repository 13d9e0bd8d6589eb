"""Runs clang-tidy in parallel on the C and C++ sources under the given paths.

A wide source is compiled once for each instruction set. It is checked once for each distinct set
of headers that those compilations read, which is once for each wrapper header.
"""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def sources_under(path):
    files = sorted(path.rglob("*")) if path.is_dir() else [path]
    return [file.resolve() for file in files if file.suffix in (".c", ".cpp")]


def headers_read(entry):
    command = shlex.split(entry["command"])
    output = command.index("-o")
    del command[output : output + 2]
    return subprocess.check_output([*command, "-MM"], cwd=entry["directory"])


def distinct(entries):
    if len(entries) < 2:
        return entries
    return list({headers_read(entry): entry for entry in entries}.values())


def passes(entry):
    # clang-tidy runs every command that its database has for a file, so it gets a database of one.
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "compile_commands.json").write_text(json.dumps([entry]), encoding="utf-8")
        # Release builds define NDEBUG, which would hide the assertions from the analysis.
        command = ["clang-tidy", "--quiet", "--extra-arg=-UNDEBUG", "-p", folder, entry["file"]]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout or result.stderr, end="", flush=True)
    return result.returncode == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("build", type=Path, help="the folder of compile_commands.json")
    parser.add_argument("paths", type=Path, nargs="+")
    options = parser.parse_args()

    commands = defaultdict(list)
    for entry in json.loads((options.build / "compile_commands.json").read_bytes()):
        commands[Path(entry["file"]).resolve()].append(entry)
    sources = [source for path in options.paths for source in sources_under(path)]
    if not sources:
        parser.error("there is no C or C++ source under those paths")
    unbuilt = [source for source in sources if source not in commands]
    for source in unbuilt:
        print(f"{source}: error: no target builds this file, so it cannot be checked")

    entries = [entry for source in sources for entry in distinct(commands[source])]
    with ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(passes, entries))
    print(f"clang-tidy: {sum(results)} of {len(results)} compilations are clean")
    return 0 if all(results) and not unbuilt else 1


if __name__ == "__main__":
    sys.exit(main())
