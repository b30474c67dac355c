"""An assignment for any plates and rules: a greedy start, then moves and swaps while they help."""

from __future__ import annotations

import numpy as np

from .estimator import Estimator
from .states import FULLEST_SHARE

NEIGHBOURS = 64  # assignments tried in one round
MOST_ROUNDS = 150
# Rounds times components and distance rules. It keeps the largest problem as quick as a small one.
MOST_WORK = 6000
PATIENCE = 12  # rounds with no gain


def best_first(estimator: Estimator, batch: np.ndarray) -> np.ndarray:
    """The order of the rows: rules come first, then room, then inertia."""
    flaws = estimator.breach(batch).round(9), estimator.crowding(batch).round(9)
    return np.lexsort((estimator.inertia(batch), flaws[1], flaws[0]))


def general_assignment(estimator: Estimator, seed: int) -> np.ndarray:
    random = np.random.default_rng(seed)
    row, idle = _greedy(estimator), 0
    for _ in range(min(MOST_ROUNDS, MOST_WORK // (len(row) + len(estimator.problem.distances) + 1))):
        batch = _neighbours(estimator, row, random)
        best = best_first(estimator, batch)[0]
        row, idle = batch[best], 0 if best else idle + 1
        if idle == PATIENCE:
            break
    return row


def _greedy(estimator: Estimator) -> np.ndarray:
    """Those with no choice first, then the densest, each where it adds least inertia and there is room."""
    choices = _choices_with_hot_settled(estimator)
    order = estimator.densest_first[np.argsort(choices[estimator.densest_first].sum(axis=1) > 1, kind="stable")]
    problem = estimator.problem
    middle = problem.limits.cg_windows.get(2, (problem.bus.cg[2],))[0]
    row, load = np.zeros(len(order), int), np.zeros(len(estimator.room))
    for part in order:
        cost = (estimator.cg_z[part] - middle) ** 2 + estimator.ring_r2(load, estimator.area[part])
        excess = np.maximum((load + estimator.area[part]) / estimator.room - FULLEST_SHARE, 0)
        row[part] = np.lexsort((cost, excess, ~choices[part]))[0]
        load[row[part]] += estimator.area[part]
    return row


def _choices_with_hot_settled(estimator: Estimator) -> np.ndarray:
    """The usable layers, narrowed to one for each hot component by a matching that keeps to the limit."""
    choices, most = estimator.usable.copy(), estimator.problem.limits.max_hot_per_layer
    if most is None:
        return choices
    held: list[list[int]] = [[] for _ in estimator.room]

    def seat(part: int, tried: set[int]) -> bool:
        for layer in sorted(np.flatnonzero(choices[part]).tolist(), key=lambda layer: len(held[layer])):
            if layer in tried:
                continue
            tried.add(layer)
            if len(held[layer]) >= most:
                movable = (other for other in held[layer] if len(tried) < len(held) and seat(other, tried))
                if (moved := next(movable, None)) is None:
                    continue
                held[layer].remove(moved)
            held[layer].append(part)
            return True
        return False

    if not all(seat(part, set()) for part in np.flatnonzero(estimator.hot).tolist()):
        return choices
    for layer, parts in enumerate(held):
        choices[parts] = np.arange(len(held)) == layer
    return choices


def _neighbours(estimator: Estimator, row: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """The row itself, then copies with one component moved or two swapped, all on usable layers."""
    batch, rows = np.tile(row, (NEIGHBOURS, 1)), np.arange(1, NEIGHBOURS)
    a, b = random.integers(len(row), size=(2, len(rows)))
    swap = random.random(len(rows)) < 0.5
    batch[rows, a] = np.where(swap, row[b], random.integers(len(estimator.room), size=len(rows)))
    batch[rows[swap], b[swap]] = row[a[swap]]
    return batch[estimator.usable[estimator.columns, batch].all(axis=1)]
