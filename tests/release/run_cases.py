"""Runs a file of command lines and checks what they do. README.md describes the file.

Usage: run_cases.py OCTRAY CASES
"""
import itertools
import json
import os
import re
import shlex
import shutil
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
UNSET = ("OCTRAY_", "DISPLAY", "WAYLAND_", "SDL_", "XDG_", "OMPI_", "PMI_", "SLURM_")


def read_cases(path):
    """Gives the number of each command's line, the command and its checks."""
    cases = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if line.startswith("$"):
            cases.append((number, [line[1:].strip()]))
        elif line.startswith("    "):
            cases[-1][1][-1] += " " + line.strip()
        elif line.startswith("  "):
            cases[-1][1].append(line.strip())
        elif line and not line.startswith("#"):
            sys.exit(f"{path}:{number}: neither a command nor a check")
    return [(number, lines[0], [check.partition(" ")[::2] for check in lines[1:]])
            for number, lines in cases]


def expand(command):
    parts = re.split(r"<([^<>]*)>", command)
    choices = [part.split("|") if i % 2 else [part] for i, part in enumerate(parts)]
    return ["".join(choice) for choice in itertools.product(*choices)]


def holds(found, wanted):
    """Objects may have more fields than are wanted. A whole number must stay one."""
    if isinstance(wanted, dict):
        return isinstance(found, dict) and all(
            key in found and holds(found[key], value) for key, value in wanted.items())
    if isinstance(wanted, list):
        return (isinstance(found, list) and len(found) == len(wanted)
                and all(map(holds, found, wanted)))
    if isinstance(wanted, float):
        return type(found) in (int, float) and abs(found - wanted) < 1e-9
    if wanted == "any whole number":
        return type(found) is int
    return type(found) is type(wanted) and found == wanted


def has_rows(text, rows):
    """Rows may have more columns than are wanted, at their end."""
    lines = text.splitlines()
    return len(lines) == len(rows) and all(
        (line + ",").startswith(row + ",") for line, row in zip(lines, rows))


def content(name):
    return Path(name).read_bytes()


def png_shape(name):
    return "{}x{} {}".format(*struct.unpack(">IIB", content(name)[16:25]))


def passes(kind, text, result, seen):
    name, _, rest = text.partition(" ")
    if kind == "distinct":
        seen.append(content(name))
    return {
        "status": lambda: result.returncode == int(text),
        "prints": lambda: text in result.stdout,
        "says": lambda: text in result.stderr,
        "silent": lambda: not result.stdout and not result.stderr,
        "json": lambda: holds(json.loads(result.stdout), json.loads(text)),
        "csv": lambda: has_rows(result.stdout, text.split()),
        "folder": lambda: Path(result.stdout.strip(), text).is_file(),
        "writes": lambda: len(content(name)) > 0 and rest.encode() in content(name),
        "omits": lambda: not Path(name).exists(),
        "png": lambda: png_shape(name) == rest,
        "same": lambda: content(name) == content(rest),
        "distinct": lambda: seen.count(seen[-1]) == 1,
    }[kind]()


def run(program, command, checks, seen):
    """Gives the checks that failed, and what the program printed."""
    words = shlex.split(command)
    environment = {key: value for key, value in os.environ.items() if not key.startswith(UNSET)}
    environment["HOME"] = os.getcwd()
    while words[0] != "octray":
        environment.update([words.pop(0).split("=", 1)])
    for kind, text in checks:
        if kind in ("writes", "omits", "png", "distinct"):
            Path(text.split()[0]).unlink(missing_ok=True)
    given = dict(checks)
    result = subprocess.run([program, *words[1:]], env=environment, capture_output=True, text=True,
                            input=Path(given["reads"]).read_text() if "reads" in given else "")
    if "unless" in given and result.returncode == 1 and given["unless"] in result.stderr:
        return [], ""
    failed = []
    for kind, text in checks + ([] if "status" in given else [("status", "0")]):
        try:
            if kind not in ("reads", "unless") and not passes(kind, text, result, seen):
                failed.append(f"{kind} {text}")
        except (OSError, ValueError) as error:
            failed.append(f"{kind} {text} ({error})")
    return failed, f"status {result.returncode}\n{result.stdout[:2000]}{result.stderr[:2000]}"


def main():
    program, path = (Path(argument).resolve() for argument in sys.argv[1:])
    count = failures = 0
    with tempfile.TemporaryDirectory(prefix="octray-test-") as folder:
        for source in [*HERE.glob("inputs/*"), *HERE.glob("*.lua"), *HERE.glob("*.octray")]:
            shutil.copy(source, folder)
        os.chdir(folder)
        for number, pattern, checks in read_cases(path):
            seen = []
            for command in expand(pattern):
                failed, output = run(program, command, checks, seen)
                count += 1
                failures += bool(failed)
                if failed:
                    print(f"{path}:{number}: {command}", *failed, sep="\n  failed: ")
                    print(output)
    print(f"{failures} of {count} commands failed")
    return failures > 0 or count == 0


if __name__ == "__main__":
    sys.exit(main())
