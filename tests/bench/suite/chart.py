"""A run's ratios to Embree as an SVG chart: a panel for each kind of ray, on a logarithmic scale.

It has a background of its own, since a page's theme need not be the one that the browser reports.
"""

import math
from html import escape

from summary import KINDS, VIEWS, conditions, figure, race

RATIO = "over_embree"
MARGIN, LABELS, PANEL, GAP, TOP, ROW, BAR = 24, 176, 216, 20, 132, 30, 10
LONGEST_NAME = 26
STYLE = """
text { font: 12px system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1f2328 }
.title { font-size: 18px; font-weight: 600 } .strong { font-size: 13px; font-weight: 600 }
.note { fill: #59636e } .small { font-size: 10px; fill: #59636e }
.card { fill: #ffffff; stroke: #d1d9e0 } .band { fill: #f3f5f8 }
.grid { stroke: #dde2e8 } .even, .range { stroke: #1f2328 } .range { opacity: 0.55 }
.outside { fill: #2a6fd6 } .within { fill: #7fc4e8 }
.lost.outside { fill: #d9601a } .lost.within { fill: #f3b078 }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 } .note, .small { fill: #9da7b3 }
  .card { fill: #11161d; stroke: #3d444d } .band { fill: #1a212b }
  .grid { stroke: #2f3742 } .even, .range { stroke: #e6edf3 } .outside { fill: #3f83ea }
}
"""


def text(x, y, words, style="", anchor="start"):
    words = "".join(letter if letter.isprintable() else "?" for letter in words)
    return (f'<text x="{x:.1f}" y="{y:.1f}" class="{style}" text-anchor="{anchor}">'
            f"{escape(words)}</text>")


def box(x, y, width, height, style, radius=2):
    return (f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" '
            f'rx="{radius}" class="{style}"/>')


def line(x1, y1, x2, y2, style):
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" class="{style}"/>'


def bars(scenes, kind):
    """Each one's row, view and spread."""
    return [(row, view, race(scene, view, kind)[RATIO]) for row, scene in enumerate(scenes)
            for view in VIEWS if RATIO in race(scene, view, kind)]


def panel(left, scenes, kind, summary, powers):
    def x_of(ratio):
        share = (math.log2(ratio) - powers[0]) / (powers[-1] - powers[0])
        return left + share * (PANEL - 30)  # the rest is for the longest bar's label

    bottom, even = TOP + ROW * len(scenes), x_of(1)
    yield text(left, TOP - 30, f"{kind.capitalize()} rays", "strong")
    yield text(left, TOP - 12, f"geometric mean {figure(summary['geometric_mean'])}×, "
               f"worst {figure(summary['worst'])}×", "note")
    for power in powers:
        x = x_of(2**power)
        yield line(x, TOP, x, bottom + 4, "grid")
        if len(powers) <= 7 or power % 2 == 0:
            yield text(x, bottom + 18, f"{2**power}×" if power >= 0 else f"1/{2**-power}", "note",
                       "middle")
    for row, view, spread in bars(scenes, kind):
        y = TOP + ROW * (row + 0.5) + (1 if view == "within" else -BAR - 1)
        x, low, high = (x_of(spread[key]) for key in ("median", "low", "high"))
        yield box(min(x, even), y, abs(x - even), BAR, view + " lost" * (x < even))
        yield line(low, y + BAR / 2, high, y + BAR / 2, "range")
        yield text(max(high, even) + 4, y + BAR - 1.5, figure(spread["median"]), "small")
    yield line(even, TOP, even, bottom + 4, "even")


def legend(y):
    for x, style, words in ((0, "outside", "from outside"), (116, "within", "from within"),
                            (224, "lost outside", "Embree is faster")):
        yield box(MARGIN + x, y - 9, 16, BAR, style)
        yield text(MARGIN + x + 22, y, words, "note")
    yield line(MARGIN + 362, y - 4, MARGIN + 378, y - 4, "range")
    yield text(MARGIN + 384, y, "range of the rounds", "note")


def chart(run):
    summary = run["summary"].get(RATIO, {})
    scenes = [scene for scene in run["scenes"] if any(bars([scene], kind) for kind in KINDS)]
    spreads = [spread for kind in KINDS for _, _, spread in bars(scenes, kind)]
    powers = range(math.floor(math.log2(min([0.5] + [spread["low"] for spread in spreads]))),
                   math.ceil(math.log2(max([2] + [spread["high"] for spread in spreads]))) + 1)
    width = 2 * MARGIN + LABELS + len(KINDS) * (PANEL + GAP) - GAP
    height = TOP + ROW * len(scenes) + 66
    title = "How many times as fast as Embree"
    parts = [f"<title>{title}</title><style>{STYLE}</style>",
             box(0.5, 0.5, width - 1, height - 1, "card", 8), text(MARGIN, 40, title, "title"),
             text(MARGIN, 62, conditions(run), "note"), *legend(height - 20)]
    for row, scene in enumerate(scenes):
        name = scene["name"].rpartition(".")[0]
        if len(name) > LONGEST_NAME:
            name = name[:LONGEST_NAME - 1] + "…"
        if row % 2 == 0:
            parts.append(box(MARGIN - 8, TOP + ROW * row, width - 2 * MARGIN + 16, ROW, "band", 4))
        parts.append(text(MARGIN, TOP + ROW * (row + 0.5) + 4, name))
    for column, kind in enumerate(summary):
        parts += panel(MARGIN + LABELS + column * (PANEL + GAP), scenes, kind, summary[kind], powers)
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" role="img">\n' + "\n".join(parts) + "\n</svg>\n")
