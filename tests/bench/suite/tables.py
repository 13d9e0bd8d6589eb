"""A run's figures as Markdown."""

import re

from summary import KINDS, RATIOS, VIEWS, conditions, figure, race

COSTS = {
    "resolution_cost": "Four times the resolution",
    "across_origin_cost": "Moved across the origin",
    "far_away_cost": "Moved 400,000 voxels away",
}
TRACERS = {"octray": "octray", "embree": "Embree", "nanovdb": "NanoVDB", "cast": "`cast`",
           "octomap": "OctoMap"}
TITLES = [kind.capitalize() for kind in KINDS]


def plain(text):
    return re.sub(r"([\\`*|<>\[\]&])", r"\\\1", " ".join(text.split()))


def table(heads, rows, text_columns=1):
    """Leaves out the rows that have no figure, and is empty without any."""
    rows = [row for row in rows if any(row[text_columns:])]
    rule = ["---"] * text_columns + ["--:"] * (len(heads) - text_columns)
    return "".join(f"| {' | '.join(row)} |\n" for row in [heads, rule, *rows]) if rows else ""


def with_spread(spread):
    return "{} ({}–{})".format(*(figure(spread[key]) for key in ("median", "low", "high")))


def overview(run):
    return table(
        ["Times as fast as", "Rays", "Worst case", "Worst", "Geometric mean", "Cases lost"],
        [[RATIOS[ratio], kind, f"{plain(of['worst_scene'])}, {of['worst_view']}",
          figure(of["worst"]), figure(of["geometric_mean"]), f"{of['lost']} of {of['cases']}"]
         for ratio, kinds in run["summary"].items() for kind, of in kinds.items()], 3)


def by_scene(run, title, cell):
    return table([title, "View", *TITLES],
                 [[plain(scene["name"]), view, *(cell(race(scene, view, kind)) for kind in KINDS)]
                  for scene in run["scenes"] for view in VIEWS], 2)


def ratios(run, ratio):
    return by_scene(run, f"Times as fast as {RATIOS[ratio]} (range)",
                    lambda of: with_spread(of[ratio]) if ratio in of else "")


def speeds(run):
    def cell(of):
        found = [of.get(name) or of["tracers"].get(name, {}).get("speed") for name in TRACERS if of]
        return " / ".join(figure(speed) if speed else "–" for speed in found)

    return by_scene(run, "Mray/s: " + " / ".join(TRACERS.values()), cell)


def costs(run):
    def worst(change, kind):
        cases = [(scene[change][kind], scene["name"]) for scene in run["scenes"]
                 if kind in scene.get(change, {})]
        if not cases:
            return ""
        spread, name = max(cases, key=lambda case: case[0]["median"])
        return f"{with_spread(spread)}, {plain(name)}"

    return table(["A ray's cost, times as much, at worst", "Scenes", *TITLES],
                 [[title, str(sum(change in scene for scene in run["scenes"])),
                   *(worst(change, kind) for kind in KINDS)] for change, title in COSTS.items()], 2)


def first_frames(run):
    def row(scene):
        first = scene["first_frame"]
        ours = first["seconds"]["median"]
        builds = scene["embree_build_seconds"], first["embree_quick_build_seconds"]
        return ["{}, {}×{}".format(plain(scene["name"]), *first["size"]), f"{ours:.3f}",
                *(f"{build:.2f} ({figure(build / ours)}×)" for build in builds)]

    return table(["Seconds", "File to first preview frame", "Embree's build alone",
                  "Its low-quality build"],
                 [row(scene) for scene in run["scenes"] if "first_frame" in scene])


def tables(run):
    parts = [f"On {plain(conditions(run))}.\n",
             f"**Failed, and left out:** {plain(', '.join(run['failed']))}\n" * bool(run["failed"]),
             overview(run), first_frames(run), costs(run),
             *(ratios(run, ratio) for ratio in RATIOS), speeds(run)]
    return "\n".join(part for part in parts if part)
