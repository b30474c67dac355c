"""conductance ∇²T − cooling T + q = 0 on a convex sheet with insulated edges, by finite volumes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ..geometry import Prism
from ..mass import M2_PER_MM2
from ..shapes import Outline, half_planes

CELLS = 200  # along the longer side
SAMPLES = 4  # in each cell, each way, for the share of it that a shape covers
MOST_STEPS = 500
PRECISION = 1e-4

Window = tuple[slice, slice]


@dataclass(frozen=True, eq=False)
class Grid:
    outline: Prism
    low: np.ndarray
    pitch: np.ndarray
    counts: tuple[int, int]

    @cached_property
    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        x, y = (self.low[k] + (np.arange(self.counts[k]) + 0.5) * self.pitch[k] for k in range(2))
        return x, y

    @cached_property
    def solid(self) -> np.ndarray:
        """The share of each cell that is sheet."""
        return self._cover(self.outline, (slice(0, self.counts[0]), slice(0, self.counts[1])))

    def foot(self, shape: Prism) -> tuple[Window, np.ndarray]:
        """The cells under a footprint, and the share of it that is in each."""
        first, last = np.clip((shape.bounds[:, :2] - self.low) // self.pitch, 0, np.array(self.counts) - 1).astype(int)
        window = slice(first[0], last[0] + 1), slice(first[1], last[1] + 1)
        on_sheet = self.solid[window] > 0
        shares = self._cover(shape, window) * on_sheet
        if not shares.any():  # it is smaller than a sample, or off the sheet
            shares = on_sheet * 1.0
        return window, shares / (shares.sum() or 1)

    def _cover(self, shape: Prism, window: Window) -> np.ndarray:
        x, y = (
            self.low[k] + (np.arange(span.start * SAMPLES, span.stop * SAMPLES) + 0.5) * self.pitch[k] / SAMPLES
            for k, span in enumerate(window)
        )
        if shape.rounding:
            inside = np.hypot(x[:, None] - shape.corners[0, 0], y - shape.corners[0, 1]) <= shape.rounding
        else:
            inside = np.ones((len(x), len(y)), bool)
            for (along_x, along_y), offset in zip(*half_planes(shape.corners), strict=True):
                inside &= (along_x * x)[:, None] <= offset - along_y * y
        return inside.reshape(len(x) // SAMPLES, SAMPLES, -1, SAMPLES).mean(axis=(1, 3))


@lru_cache(maxsize=32)
def grid_over(outline: Outline) -> Grid:
    shape = Prism.of(outline, 0, 0, 0, (0, 0))
    size = np.ptp(shape.bounds[:, :2], axis=0)
    nx, ny = (math.ceil(CELLS * side / size.max() - 1e-9) for side in size)
    return Grid(shape, shape.bounds[0, :2], size / [nx, ny], (nx, ny))


def steady_rise(grid: Grid, conductance: float, cooling: float, watts: np.ndarray) -> np.ndarray:
    """By conjugate gradients. The whole rectangle, which cosines solve at once, is the preconditioner."""
    (dx, dy), solid = grid.pitch, grid.solid
    loss, across_x, across_y = cooling * dx * dy * M2_PER_MM2, conductance * dy / dx, conductance * dx / dy
    links_x, links_y = across_x * np.minimum(solid[1:], solid[:-1]), across_y * np.minimum(solid[:, 1:], solid[:, :-1])
    nx, ny = grid.counts
    rates = loss + across_x * _evening_rates(nx, 2 * nx)[:, None] + across_y * _evening_rates(ny, ny + 1)

    def outflow(rise: np.ndarray) -> np.ndarray:
        flow_x, flow_y = links_x * np.diff(rise, axis=0), links_y * np.diff(rise, axis=1)
        return loss * solid * rise - np.diff(flow_x, axis=0, prepend=0, append=0) - np.diff(flow_y, prepend=0, append=0)

    def on_rectangle(sources: np.ndarray) -> np.ndarray:
        """Mirrored in its edges, it repeats. A product of matrices would start threads that fight the search's."""
        mirrored = np.pad(sources, ((0, nx), (0, ny)), "symmetric")
        return np.fft.irfft2(np.fft.rfft2(mirrored) / rates, mirrored.shape)[:nx, :ny] * (solid > 0)

    rise, residual = np.zeros(watts.shape), watts.copy()
    direction = on_rectangle(residual)
    size = (residual * direction).sum()
    for _ in range(MOST_STEPS):
        if np.abs(residual).sum() <= PRECISION * watts.sum():
            break
        image = outflow(direction)
        step = size / (direction * image).sum()
        rise += step * direction
        residual -= step * image
        improved, earlier = on_rectangle(residual), size
        size = (residual * improved).sum()
        direction = improved + size / earlier * direction
    return rise


def _evening_rates(cells: int, modes: int) -> np.ndarray:
    """How fast each cosine along a row of cells evens out."""
    return 2 - 2 * np.cos(np.pi * np.arange(modes) / cells)
