#!/usr/bin/python3
"""Draws the table of `./run bench curves`, read from standard input, into the SVG file named."""

import sys

import matplotlib
from matplotlib.figure import Figure

FIXED = 32
SERIES = {
    "truncres": "#2f4fd0",
    "NTL, over K[x]/x^k": "#c2410c",
    "FLINT, whole resultant": "#15803d",
    "PARI, whole resultant": "#6b7280",
}


def milliseconds(cell: str) -> float:
    """A peer that failed or was stopped leaves a gap."""
    try:
        return float(cell)
    except ValueError:
        return float("nan")


def main() -> None:
    cells = (line.strip("|\n").split("|") for line in sys.stdin)
    rows = [[milliseconds(cell) for cell in row] for row in cells if row[0].strip().isdigit()]
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    panels = figure.subplots(1, 2, sharey=True)
    for varied, (panel, name, other) in enumerate(zip(panels, "dk", "kd")):
        chosen = [row for row in rows if row[1 - varied] == FIXED]
        sizes = [int(row[varied]) for row in chosen]
        for column, (label, colour) in enumerate(SERIES.items(), start=2):
            times = [row[column] for row in chosen]
            panel.loglog(sizes, times, "o-", label=label, color=colour, markersize=4)
        panel.set_xlabel(f"{name}, with {other} = {FIXED}")
        panel.set_xticks(sizes, [str(size) for size in sizes])
        panel.minorticks_off()
        panel.grid(alpha=0.25)
    panels[0].set_ylabel("milliseconds")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="upper center", ncols=4)
    figure.get_layout_engine().set(rect=(0, 0, 1, 0.9))
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "truncres"})
    figure.savefig(sys.argv[1], metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
