#!/usr/bin/env python3
"""Draws the figures of `ucycle report`, which runs it as: plots.py FIGURES.json FOLDER EXTENSION.

Prints the name of each file that it writes. Use it through `ucycle report DIR --plots FOLDER`.
"""
import json
import math
import sys
from pathlib import Path
from typing import Any

try:
    import matplotlib
    from matplotlib.colors import ListedColormap
    from matplotlib.figure import Figure
    from matplotlib.patches import Patch
    from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
except ImportError as error:
    sys.exit(str(error))

# In the order of the statuses in tables/results.hpp.
PASS, FAIL, SKIPPED, ERROR = range(4)
# Where cells share a pixel, the worst shows.
SEVERITY = {PASS: 0, SKIPPED: 1, ERROR: 2, FAIL: 3}
OTHERS = {SKIPPED: ("#e4e4e4", "skipped"), ERROR: ("#f0a202", "error or unfinished"),
          FAIL: ("#d7191c", "counterexample")}
MOST_PIXELS = 256


def pixels(values: list[int]) -> tuple[dict[int, int], list[int]]:
    """The pixel of each value on an axis, and the first value of each pixel."""
    distinct = sorted(set(values))
    step = math.ceil(len(distinct) / MOST_PIXELS)
    return {value: i // step for i, value in enumerate(distinct)}, distinct[::step]


def label_axis(axis: Any, labels: list[int]) -> None:
    places = range(len(labels))
    round_values = MaxNLocator(nbins=10, integer=True, steps=[1, 2, 5, 10]).tick_values(
        labels[0], labels[-1] + 1e-9)
    ticks = [i for i in places if labels[i] in round_values]
    if len(ticks) < 4:
        ticks = list(places[::math.ceil(len(labels) / 8)])
    axis.set_ticks(ticks, [str(labels[i]) for i in ticks])


def draw_map(figure: Any, spec: dict[str, Any]) -> None:
    cells = spec["cells"]
    column_of, column_labels = pixels(cells[0::4])
    row_of, row_labels = pixels(cells[1::4])
    worst: dict[tuple[int, int], tuple[int, int, int]] = {}
    for n, w, status, length in zip(*(cells[i::4] for i in range(4))):
        place = row_of[w], column_of[n]
        worst[place] = max(worst.get(place, (0, 0, 0)), (SEVERITY[status], length, status))

    def layer(wanted: int) -> list[list[float]]:
        grid = [[math.nan] * len(column_labels) for _ in row_labels]
        for (row, column), (_, length, status) in worst.items():
            if status == wanted:
                grid[row][column] = math.log10(max(length, 1))
        return grid

    axes = figure.subplots()
    style = {"origin": "lower", "aspect": "auto", "interpolation": "none"}
    blues = ListedColormap(matplotlib.cm.Blues([0.25 + i / 133 for i in range(100)]))
    top = max([1.0] + [math.log10(max(cell[1], 1)) for cell in worst.values()])
    image = axes.imshow(layer(PASS), cmap=blues, vmin=0, vmax=top, **style)
    figure.colorbar(image, label="passed: symbols in the cycle", ticks=MaxNLocator(integer=True),
                    format=FuncFormatter(lambda power, _: f"$10^{{{power:.0f}}}$"))
    legend = []
    for status, (colour, label) in OTHERS.items():
        if any(cell[2] == status for cell in worst.values()):
            axes.imshow(layer(status), cmap=ListedColormap([colour]), **style)
            legend.append(Patch(facecolor=colour, edgecolor="grey", label=label))
    if legend:
        axes.legend(handles=legend, loc="upper center", bbox_to_anchor=(0.5, -0.13), ncol=3,
                    frameon=False)
    label_axis(axes.xaxis, column_labels)
    label_axis(axes.yaxis, row_labels)
    axes.set(title=spec["title"], xlabel="window length n", ylabel="weight w")


def draw_lines(figure: Any, spec: dict[str, Any]) -> None:
    axes = figure.subplots()
    xs = [x for points in spec["lines"].values() for x, _ in points]
    lines = []
    for i, points in enumerate(spec["lines"].values()):
        lines += axes.plot(*zip(*points), marker="osD^v<>PX*"[i % 10] if len(points) < 60 else "",
                           markersize=4, linewidth=1.2)
    plain = FuncFormatter(lambda value, _: f"{value:g}")
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 1000 * low else (1,)))
    axes.yaxis.set_major_formatter(plain)
    axes.yaxis.set_minor_formatter(NullFormatter())
    if max(xs) > 40 * min(xs):
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(plain)
    else:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.grid(alpha=0.3)
    # Between dollars, matplotlib would run a label as mathematics.
    axes.legend(lines, [name.replace("$", r"\$").lstrip("_") for name in spec["lines"]],
                loc="upper center", bbox_to_anchor=(0.5, -0.15), ncol=4, frameon=False, fontsize=9)
    axes.set(title=spec["title"], xlabel=spec["x_label"], ylabel="nanoseconds a symbol")


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    source, folder, extension = sys.argv[1:]
    matplotlib.rcParams.update({"svg.hashsalt": "ucycle", "pdf.fonttype": 42, "axes.titlesize": 11})
    for spec in json.loads(Path(source).read_text(encoding="utf-8")):
        figure = Figure(figsize=(6.4, 4.8), constrained_layout=True)
        (draw_map if spec["kind"] == "map" else draw_lines)(figure, spec)
        name = f"{spec['name']}.{extension}"
        figure.savefig(Path(folder) / name, dpi=150)
        print(name)


if __name__ == "__main__":
    main()
