"""The worst case and the geometric mean of each ratio, over scenes and views."""

from statistics import geometric_mean

KINDS = ("camera", "shadow", "bounce")
VIEWS = ("outside", "within")
RATIOS = {
    "over_embree": "Embree",
    "over_embree_avx2": "Embree, both limited to AVX2",
    "over_nanovdb": "NanoVDB's HDDA",
    "cast_over_octomap": "OctoMap's castRay, against `cast`",
}


def race(scene, view, kind):
    """Empty if it was not run."""
    return (scene if view == "outside" else scene.get(view, {})).get(kind, {})


def summarize(scenes):
    summary = {}
    for ratio in RATIOS:
        for kind in KINDS:
            cases = [(race(scene, view, kind)[ratio]["median"], scene["name"], view)
                     for scene in scenes for view in VIEWS if ratio in race(scene, view, kind)]
            if not cases:
                continue
            worst, name, view = min(cases)
            summary.setdefault(ratio, {})[kind] = {
                "geometric_mean": round(geometric_mean(case[0] for case in cases), 3),
                "worst": worst, "worst_scene": name, "worst_view": view,
                "cases": len(cases), "lost": sum(case[0] < 1 for case in cases),
            }
    return summary


def figure(number):
    """To three significant digits, or two decimals."""
    return f"{number:.{0 if number >= 99.95 else 1 if number >= 9.995 else 2}f}"


def conditions(run):
    return (f"{run['processor']}, {run['scenes'][0]['kernel']} kernel, one thread, "
            f"{run['side']}×{run['side']} pixels, medians of {run['rounds']} rounds")
