#!/usr/bin/env python3
"""Draws speed.svg from results.tsv: each kind's speedups on two threads."""
import csv
import math
import statistics
from html import escape
from pathlib import Path

RESULTS = Path(__file__).resolve().with_name("results.tsv")
PICTURE = RESULTS.with_name("speed.svg")
TICKS = [0.1, 1, 10, 100, 1000]
PANELS, PANEL_WIDTH, LABEL_WIDTH, DECADE, ROW, TOP = 2, 470, 215, 56, 15, 58


def rounded(speedup):
    return f"{speedup:.0f}" if speedup >= 9.95 else f"{speedup:.1f}"


def text(x, y, words, anchor="start"):
    return f'<text x="{x:.0f}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


def panel(kinds, left):
    def place(speedup):
        return left + LABEL_WIDTH + DECADE * math.log10(min(max(speedup, TICKS[0]), TICKS[-1]) / TICKS[0])

    bottom = TOP + ROW * len(kinds)
    for tick in TICKS:
        colour = "#555" if tick == 1 else "#ddd"
        yield f'<path d="M{place(tick):.0f} {TOP - 8}V{bottom - 6}" stroke="{colour}"/>'
        yield text(place(tick), TOP - 14, f"{tick:g}×", "middle")
    for row, (name, speedups) in enumerate(kinds):
        y, mean = TOP + ROW * row, statistics.geometric_mean(speedups)
        colour = "#2456a6" if mean >= 1 else "#c0392b"
        yield text(left + LABEL_WIDTH - 6, y + 4, name, "end")
        yield f'<path d="M{place(min(speedups)):.0f} {y}H{place(max(speedups)):.0f}" stroke="{colour}"/>'
        yield f'<circle cx="{place(mean):.0f}" cy="{y}" r="3.5" fill="{colour}"/>'


def draw():
    speedups = {}
    with open(RESULTS, newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            speedups.setdefault(row["kind"], []).append(float(row["peer_seconds"]) / float(row["threads_2"]))
    kinds = sorted(speedups.items(), key=lambda kind: -statistics.geometric_mean(kind[1]))
    rows = math.ceil(len(kinds) / PANELS)
    width, height = PANELS * PANEL_WIDTH, TOP + ROW * rows
    title = "Times as fast as the fastest peer, on two threads: the mean and the range over random inputs"
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="11">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        text(width / 2, 18, title, "middle"),
    ]
    for index in range(PANELS):
        lines += panel(kinds[index * rows:(index + 1) * rows], index * PANEL_WIDTH)
    PICTURE.write_text("\n".join([*lines, "</svg>\n"]))


if __name__ == "__main__":
    draw()
