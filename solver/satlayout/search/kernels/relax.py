"""L-BFGS on the patch."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from .jit import inlined
from .records import BENDS, DIRECTION, GRADIENT, MEMORY, POSITION, STEPS

LONGEST_STEP = 0.25  # part sizes; a longer one could carry a part through its neighbour
SUFFICIENT_FALL = 1e-4  # Armijo's constant
MOST_BACKTRACKS = 12
WINDOW = 4  # iterations over which progress is judged
PATIENCE = 4.6  # windows at the present rate of fall, beyond which a limit counts as out of reach
_CURVATURE, _ALPHA = range(2)

Kernel = Callable[..., Any]


def relaxer(compiled: Kernel, energy: Kernel, list_is_stale: Kernel, list_contacts: Kernel) -> Kernel:
    """The kernel that relaxes a patch of this energy."""

    @compiled
    def relax(world: Any, work: Any, limit: float, precision: float, most_iterations: int) -> float:
        """Lower the energy until it falls by less than `precision`, or plainly will not get under `limit`."""
        vectors, size = work.vectors, 2 * work.patch[0].members
        position, gradient, direction = vectors[POSITION], vectors[GRADIENT], vectors[DIRECTION]
        scale = 0.25 / work.climate[0].stiffness
        current = checkpoint = math.inf
        remembered = iteration = backtracks = 0
        step = slope = 0.0
        while True:
            if list_is_stale(work):
                list_contacts(world, work, work.patch[0].skin)
            trial = energy(world, work)
            if trial > current + SUFFICIENT_FALL * step * slope and backtracks < MOST_BACKTRACKS:
                shorter = step * max(0.1, min(0.5, -slope * step / (2 * (trial - current - slope * step))))
                _add_scaled(position, direction, shorter - step, size)
                step, backtracks = shorter, backtracks + 1
                continue
            current = trial
            if iteration % WINDOW == 0:
                fall, checkpoint = checkpoint - current, current
                hopeless = current - limit > PATIENCE * fall
                if fall < precision or hopeless or iteration >= most_iterations or world.halt[0]:
                    return current
            if iteration > 0:
                moved, bend = vectors[STEPS + remembered % MEMORY], vectors[BENDS + remembered % MEMORY]
                for k in range(size):
                    moved[k], bend[k] = step * direction[k], gradient[k] - bend[k]
                curvature, bend_squared = _dot(moved, bend, size), _dot(bend, bend, size)
                if curvature > 1e-12 * bend_squared / work.climate[0].stiffness and bend_squared > 0:
                    work.history[_CURVATURE, remembered % MEMORY] = 1 / curvature
                    scale, remembered = curvature / bend_squared, remembered + 1
                else:
                    scale, remembered = 4 * scale * step, 0
            _find_direction(work, remembered, scale, size)
            slope, longest = _dot(gradient, direction, size), _largest(direction, size)
            if not slope < 0:
                return current
            step, backtracks, iteration = min(1.0, LONGEST_STEP / longest), 0, iteration + 1
            before = vectors[BENDS + remembered % MEMORY]
            for k in range(size):
                before[k] = gradient[k]
                position[k] += step * direction[k]

    return relax


@inlined
def _find_direction(work: Any, remembered: int, scale: float, size: int) -> None:
    """The two-loop recursion."""
    vectors, history, direction = work.vectors, work.history, work.vectors[DIRECTION]
    gradient, oldest = vectors[GRADIENT], max(0, remembered - MEMORY)
    for k in range(size):
        direction[k] = -gradient[k]
    for age in range(remembered - 1, oldest - 1, -1):
        row = age % MEMORY
        history[_ALPHA, row] = history[_CURVATURE, row] * _dot(vectors[STEPS + row], direction, size)
        _add_scaled(direction, vectors[BENDS + row], -history[_ALPHA, row], size)
    for k in range(size):
        direction[k] *= scale
    for age in range(oldest, remembered):
        row = age % MEMORY
        beta = history[_CURVATURE, row] * _dot(vectors[BENDS + row], direction, size)
        _add_scaled(direction, vectors[STEPS + row], history[_ALPHA, row] - beta, size)


@inlined
def _dot(a: np.ndarray, b: np.ndarray, size: int) -> float:
    total = 0.0
    for k in range(size):
        total += a[k] * b[k]
    return total


@inlined
def _add_scaled(target: np.ndarray, source: np.ndarray, factor: float, size: int) -> None:
    for k in range(size):
        target[k] += factor * source[k]


@inlined
def _largest(values: np.ndarray, size: int) -> float:
    largest = 0.0
    for k in range(size):
        largest = max(largest, abs(values[k]))
    return largest
