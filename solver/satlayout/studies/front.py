"""The layouts that no other beats on every figure. The workbench reads them, so this module stays light."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..files.json_io import build, each
from ..model import fields
from .summary import Summary, file_name

SAME_FIGURE = 1e-9  # as a share of it


@dataclass(frozen=True)
class FrontPoint:
    layout: str  # a file in the study's folder
    inertia_sum: float
    harness_length: float
    temperature_rise: float

    def __post_init__(self) -> None:
        figure = fields.finite
        fields.settle(self, layout=file_name, inertia_sum=figure, harness_length=figure, temperature_rise=figure)


def front_points(summary: Summary) -> list[FrontPoint]:
    """Empty for the other studies."""
    return each("front", "Point", lambda value: build(FrontPoint, value))(summary.figures.get("front", []))


def unbeaten(figures: np.ndarray) -> list[int]:
    """The rows that no other equals or beats in every column, in rising order. Of equal rows, the first."""
    kept: list[int] = []
    for row in np.lexsort(figures.T[::-1]).tolist():
        if not (figures[kept] <= figures[row] * (1 + SAME_FIGURE)).all(axis=1).any():
            kept = [k for k in kept if not (figures[row] <= figures[k] * (1 + SAME_FIGURE)).all()] + [row]
    return kept


def spread_out(figures: np.ndarray, most: int) -> list[int]:
    """So many rows: the best in each column, and then whichever is farthest from those chosen."""
    scaled = (figures - figures.min(axis=0)) / (np.ptp(figures, axis=0) + 1e-300)
    chosen = list(dict.fromkeys(figures.argmin(axis=0).tolist()))
    while len(chosen) < min(most, len(figures)):
        chosen.append(int(np.linalg.norm(scaled[:, None] - scaled[chosen], axis=2).min(axis=1).argmax()))
    return sorted(chosen)


def hypervolume(figures: np.ndarray, reference: Sequence[float]) -> float:
    """The size of the region that the rows beat, up to the reference point."""
    rows = figures[(figures < reference).all(axis=1)]
    if not len(rows) or rows.shape[1] == 1:
        return float(reference[0] - rows.min(initial=reference[0]))
    rows = rows[rows[:, -1].argsort()]
    depths = np.diff([*rows[:, -1], reference[-1]])
    return math.fsum(depth * hypervolume(rows[: k + 1, :-1], reference[:-1]) for k, depth in enumerate(depths))
