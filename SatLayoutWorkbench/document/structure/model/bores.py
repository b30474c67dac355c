"""Where stacks of boards go in a chassis."""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np

from .survey import Survey

UNIT_MM = 100.0
CUBESAT_SIDES_MM = ((94.0, 118.0), (195.0, 245.0))  # of one unit and of two, with or without feet and hinges
SHORTEST_CUBESAT_MM = 50.0
BOARD_MM = (96.0, 90.0)
# A stack is moved at most so far from the middle of its cell, to where a board has the most room.
SHIFTS_MM = np.linspace(-10, 10, 81)
STATIONS = 60


class Bore(NamedTuple):
    axis: int  # of the survey's
    offset: np.ndarray  # from the model's middle, along the other two
    sizes: np.ndarray  # along the same


def across(axis: int) -> list[int]:
    return [(axis + 1) % 3, (axis + 2) % 3]


def is_cubesat(survey: Survey) -> bool:
    is_big_enough = bool(survey.sizes.min() > SHORTEST_CUBESAT_MM)  # Qt 6 refuses NumPy's bool
    return is_big_enough and all(_units(survey.sizes[k]) for k in across(long_axis(survey)))


def long_axis(survey: Survey) -> int:
    """Z, then Y, unless another is clearly longer."""
    return next(axis for axis in (2, 1, 0) if survey.sizes[axis] > 0.97 * survey.sizes.max())


def bores_of(survey: Survey, axis: int) -> list[Bore]:
    """One for each unit of a CubeSat's cross-section, and one in any other model."""
    sides = survey.sizes[across(axis)]
    counts = np.array([_units(side) for side in sides])
    if not counts.all():
        return [Bore(axis, np.zeros(2), sides)]
    cells = itertools.product(*((np.arange(count) + 0.5) / count - 0.5 for count in counts))
    return [Bore(axis, _roomiest(survey, axis, sides * cell), np.minimum(sides / counts, UNIT_MM)) for cell in cells]


def _units(side: float) -> int:
    return next((count for count, (least, most) in enumerate(CUBESAT_SIDES_MM, 1) if least <= side <= most), 0)


def _roomiest(survey: Survey, axis: int, middle: np.ndarray) -> np.ndarray:
    low, high = (np.array([end(body.corners, axis=0) for body in survey.obstacles]) for end in (np.min, np.max))
    ends = np.linspace(-0.5, 0.5, STATIONS + 1) * survey.sizes[axis]
    spans = (low[:, axis, None] < ends[1:]) & (high[:, axis, None] > ends[:-1])
    places = middle[:, None] + SHIFTS_MM
    free = np.zeros((len(SHIFTS_MM), len(SHIFTS_MM)), int)
    for board in (BOARD_MM, BOARD_MM[::-1]):
        first, second = (
            (low[:, k] < at[:, None] + side / 2 - 1e-4) & (high[:, k] > at[:, None] - side / 2 + 1e-4)
            for k, at, side in zip(across(axis), places, board, strict=True)
        )
        stations = sum(~(first[:, near] @ second[:, near].T) for near in spans.T)
        free = np.maximum(free, stations)
    best = np.argwhere(free == free.max())
    return middle + SHIFTS_MM[best[np.hypot(*SHIFTS_MM[best].T).argmin()]]
