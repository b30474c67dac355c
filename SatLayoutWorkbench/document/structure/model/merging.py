"""Fewer pieces: those that make one box become one, and those that the search cannot afford join a neighbour."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .polytopes import Polytope

MOST_OBSTACLES = 300
SAME_MM = 1e-4


def merged(bodies: Sequence[Polytope]) -> list[Polytope]:
    found: list[Polytope | None] = list(bodies)
    low, high = (np.array([bound(body.corners, axis=0) for body in bodies]) for bound in (np.min, np.max))
    is_box = np.array([np.abs(body.planes[:, :3]).max(axis=1).min() > 1 - 1e-12 for body in bodies])
    fullness = np.array([_share_of_box(body) for body in bodies])
    alive = np.ones(len(found), bool)

    def costs(k: int) -> np.ndarray:
        """The room that the box around this one and each other would add. Negative if it adds none at all."""
        sides = np.maximum(high, high[k]) - np.minimum(low, low[k])
        shared = np.maximum(np.minimum(high, high[k]) - np.maximum(low, low[k]), 0).prod(axis=1)
        held = (high - low).prod(axis=1) * np.where(is_box, 1, fullness)
        added = np.maximum(sides.prod(axis=1) - held - held[k] + shared * (is_box & is_box[k]), 0)
        level = (np.abs(low - low[k]) < SAME_MM) & (np.abs(high - high[k]) < SAME_MM)
        touch = ((low < high[k] + SAME_MM) & (low[k] < high + SAME_MM)).all(axis=1)
        inside = is_box[k] & ((low > low[k] - SAME_MM) & (high < high[k] + SAME_MM)).all(axis=1)
        around = is_box & ((low[k] > low - SAME_MM) & (high[k] < high + SAME_MM)).all(axis=1)
        free = (is_box & is_box[k] & touch & (level.sum(axis=1) >= 2)) | inside | around
        return np.where(alive & (np.arange(len(found)) != k), np.where(free, -1.0, added), np.inf)

    partners = np.array([costs(k).argmin() for k in range(len(found))])
    prices = np.array([costs(k)[partner] for k, partner in enumerate(partners)])
    while prices.min() < 0 or alive.sum() > MOST_OBSTACLES:
        k = int(prices.argmin())
        other = partners[k]
        low[k], high[k], is_box[k] = np.minimum(low[k], low[other]), np.maximum(high[k], high[other]), True
        found[k], found[other], alive[other], prices[other] = Polytope.box(low[k], high[k]), None, False, np.inf
        for stale in {k, *np.flatnonzero(alive & np.isin(partners, (k, other))).tolist()}:
            row = costs(stale)
            partners[stale], prices[stale] = row.argmin(), row.min()
    return [body for body in found if body is not None]


def _share_of_box(body: Polytope) -> float:
    """Roughly how much of its bounding box it fills."""
    low, high = body.corners.min(axis=0), body.corners.max(axis=0)
    steps = (np.arange(5) + 0.5) / 5
    points = low + (high - low) * np.stack(np.meshgrid(steps, steps, steps), axis=-1).reshape(-1, 3)
    return float((points @ body.planes[:, :3].T <= body.planes[:, 3]).all(axis=1).mean())
