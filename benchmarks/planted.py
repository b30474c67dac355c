"""Generated problems with a random mix of every rule, each built around a valid layout that the search is not told."""

from __future__ import annotations

import importlib
from concurrent.futures import ProcessPoolExecutor

from satlayout import optimize

from .runs import Runs, is_valid
from .tables import markdown

PROBLEMS_PER_SEED = 100
MOST_PARTS = 16
EFFORTS = (1000, 20_000)  # moves. The second is for those that the first leaves unsolved
HEATED_EVERY = 10  # the checker takes seconds to solve the heat equation


def table(runs: Runs) -> str:
    with ProcessPoolExecutor() as pool:
        verdicts = list(pool.map(_verdict, range(runs.seeds * PROBLEMS_PER_SEED)))
    unsolved = [seed for seed, (claimed, _) in enumerate(verdicts) if not claimed]
    refused = [seed for seed, (claimed, agreed) in enumerate(verdicts) if claimed and not agreed]
    row = (len(verdicts), len(verdicts) - len(unsolved), len(refused), ", ".join(map(str, unsolved + refused)))
    return markdown(("Problems", "Solved", "Of those, refused by the checker", "Seeds of the failures"), [row])


def _verdict(seed: int) -> tuple[bool, bool]:
    """Whether the layout is called valid, and whether the independent checker agrees."""
    planted = importlib.import_module("tests.support.planted_problems").planted  # by name, since it has no types
    problem, _ = planted(seed, MOST_PARTS, power=seed % HEATED_EVERY == 0)
    for moves in EFFORTS:
        layout = optimize(problem, iterations=moves, seed=seed, threads=1)
        if layout.valid:
            return True, is_valid(problem, layout)
    return False, False
