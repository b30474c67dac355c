"""What the allocator and RFPM contribute: the same search, for the same number of moves, from different starts."""

from __future__ import annotations

from statistics import median

import numpy as np

from satlayout import Problem
from satlayout.allocation import ranked_assignments
from satlayout.methods import ALLOCATOR_STARTS
from satlayout.monitor import Monitor
from satlayout.rfpm import RfpmSettings, solve_states
from satlayout.search import Search

from .problems import PAPER, problem
from .runs import Runs
from .tables import markdown

MOVES = (1000, 100_000)
STARTS = ("Random layers", "Allocator", "Allocator and RFPM")


def table(runs: Runs) -> str:
    rows = []
    for name in PAPER:
        figures = np.array([_figures(problem(name), seed) for seed in range(runs.count(fewer=True))])
        for number, moves in enumerate(MOVES):
            rows.append((name, f"{moves:,}", *(f"{median(column):.2f}" for column in figures[:, number].T)))
    return markdown(("Problem", "Moves", *STARTS), rows)


def _figures(case: Problem, seed: int) -> list[list[float]]:
    """For each effort and kind of start; infinite where no valid layout was found."""
    ranked, random = ranked_assignments(case)[:ALLOCATOR_STARTS], np.random.default_rng(seed)
    drawn = [
        tuple(random.choice([at.name for at in case.usable_layers(part)]) for part in case.components) for _ in ranked
    ]
    softs = [soft.placements for soft in solve_states(case, ranked[:1], RfpmSettings(), seed=seed, threads=2)]
    figures: list[list[float]] = [[] for _ in MOVES]
    for row, moves in zip(figures, MOVES, strict=True):
        for assignments, given in ((drawn, []), (ranked, []), (ranked, softs)):
            monitor = Monitor.of(iterations=moves)
            with Search(case, monitor, seed=seed, threads=2) as search:
                search.explore(search.starts(assignments, given), monitor.budget)
                row.append((search.archive.best and search.archive.best.layout.inertia_sum) or np.inf)
    return figures
