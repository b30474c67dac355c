"""Least change: one more unit of median size joins the best layout known, which has the least room to spare."""

from __future__ import annotations

from dataclasses import replace

from satlayout import optimize, read_layout

from .problems import PAPER, problem
from .runs import BEST, Runs, is_valid
from .tables import markdown

SECONDS = 4.0  # which leaves a second of five for start-up


def table(runs: Runs) -> str:
    rows = []
    for name in PAPER:
        before, start = problem(name), read_layout(BEST / f"{name}.json")
        middling = sorted(before.components, key=lambda part: part.footprint.area)[len(before.components) // 2]
        after = replace(before, components=(*before.components, replace(middling, name="Latecomer")))
        found = [
            optimize(after, seconds=SECONDS, seed=seed, start=start, least_change=True) for seed in range(runs.seeds)
        ]
        moved = [len(set(start.placements) - set(layout.placements)) for layout in found]
        valid = sum(is_valid(after, layout) for layout in found)
        longest = max(layout.run.elapsed for layout in found if layout.run)
        rows.append((name, f"{valid}/{len(found)}", ", ".join(map(str, sorted(moved))), f"{longest:.1f} s"))
    return markdown(("Problem", "Valid", "Others that moved, in each run", "Longest run"), rows)
