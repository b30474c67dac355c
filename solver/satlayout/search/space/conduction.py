"""The heat model as tables, for the kernels to estimate each part's rise by a sum over pairs.

On an endless sheet, a watt raises the temperature at a distance by a Bessel function. What the edges add is smooth
and symmetric in the two places, so a few of its eigenvectors on a coarse grid hold it, for any outline.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import special
from scipy.sparse import csc_array
from scipy.sparse.linalg import LinearOperator, eigsh, splu

from ...model.component import Component
from ...model.problem import Problem
from ...model.shapes import Circle, half_planes
from ..kernels.space.records import ECHOES, SHEET
from ..scaling import Scaling
from .tracks import Tracks

CELLS, MOST_CELLS_ALONG = 400, 48
SAMPLES = 4  # in each cell, each way
SOLID = 0.9  # the least share of a cell that must be inside for it to be trusted
STEPS = 512
CORE = 0.15  # part sizes: a source is no point
WIDEST_FORM = 1.5  # decay lengths
OWN_CELL = 0.1404  # diagonals: a cell is as warm as an endless sheet is this far from its source (Peaceman, 1978)


class Conduction(NamedTuple):
    sheets: np.ndarray
    spreading: np.ndarray
    echoes: np.ndarray
    footings: np.ndarray


def conduction(problem: Problem, tracks: Tracks, scaling: Scaling, wanted: bool) -> Conduction:
    """Numbers the sheets in the layers' records."""
    layers = problem.bus.layers if wanted else ()
    sheets = {layer.carrier_name: (k, layer, layer.sheet) for k, layer in enumerate(layers) if layer.sheet}
    found = Conduction(
        np.zeros(len(sheets), SHEET),
        np.zeros((len(sheets), STEPS)),
        np.zeros((len(sheets), MOST_CELLS_ALONG, MOST_CELLS_ALONG, ECHOES)),
        np.zeros((len(sheets), len(problem.components), 2)),
    )
    for row, (name, (number, layer, sheet)) in enumerate(sheets.items()):
        tracks.records["sheet"][: len(layers)][[each.carrier_name == name for each in layers]] = row
        decay, bounds = 1e3 * math.sqrt(sheet.conductance / sheet.cooling) / scaling.length, tracks.records[number]
        low = np.array([bounds["low_x"], bounds["low_y"]])
        size = np.array([bounds["high_x"], bounds["high_y"]]) - low
        corners = sorted(map(tuple, np.round(tracks.corners(number, layer) - low, 9).tolist()))
        table = _echoes(tuple(corners), tuple(np.round(size, 9).tolist()), decay)
        cells, distances = np.array(table.shape[:2]), np.linspace(0, np.linalg.norm(size), STEPS)
        found.sheets[row] = (1 / distances[1], *(low + size / cells / 2), *(cells / size), *cells)
        found.spreading[row] = _endless(np.hypot(distances, CORE), decay) / sheet.conductance
        found.echoes[row, : cells[0], : cells[1]] = table / math.sqrt(sheet.conductance)
        found.footings[row] = _footings(problem.components, scaling, decay) / (sheet.conductance, 1)
    return found


def _endless(distances: np.ndarray, decay: float) -> np.ndarray:
    return special.k0(distances / decay) / math.tau


def _footings(parts: Sequence[Component], scaling: Scaling, decay: float) -> np.ndarray:
    """The mean rise under a rectangle from its own watt, by summing the heat kernel over time; and its form factor."""
    shapes = [part.footprint for part in parts]
    sides = [(math.sqrt(at.area),) * 2 if isinstance(at, Circle) else (at.length, at.width) for at in shapes]
    sizes = np.array(sides)[:, :, None] / scaling.length
    logs, step = np.linspace(math.log(min(sizes.min(), decay) ** 2 * 1e-5), math.log(30 * decay**2), 120, retstep=True)
    times = np.exp(logs)
    u = sizes / (2 * np.sqrt(times))
    means = (special.erf(u) + np.expm1(-u * u) / (u * math.sqrt(math.pi))) / sizes
    own = means.prod(axis=1) @ (np.exp(-times / decay**2) * times * step)
    return np.column_stack([own, 1 + np.minimum((sizes[:, :, 0] ** 2).sum(axis=1) / 6 / decay**2, WIDEST_FORM**2) / 8])


@lru_cache(maxsize=64)
def _echoes(corners: tuple[tuple[float, ...], ...], size: tuple[float, ...], decay: float) -> np.ndarray:
    """For a conductance of 1, by finite volumes. A single corner is the centre of a circle."""
    counts = np.clip(np.round(np.array(size) * math.sqrt(CELLS / math.prod(size))), 3, MOST_CELLS_ALONG).astype(int)
    (nx, ny), (dx, dy) = counts, size / counts
    fine = (np.indices(counts * SAMPLES).transpose(1, 2, 0) + 0.5) * (dx, dy) / SAMPLES
    solid = _inside(np.array(corners), fine).reshape(nx, SAMPLES, ny, SAMPLES).mean(axis=(1, 3)).ravel()
    matrix, index = np.diag(np.maximum(solid, 1e-6) * dx * dy / decay**2), np.arange(nx * ny).reshape(nx, ny)
    for a, b, ratio in ((index[:-1], index[1:], dy / dx), (index[:, :-1], index[:, 1:], dx / dy)):
        link = ratio * np.minimum(solid[a], solid[b])
        matrix[a, a] += link
        matrix[b, b] += link
        matrix[a, b] = matrix[b, a] = -link
    trusted = np.flatnonzero(solid >= SOLID * solid.max())
    centres = np.indices(counts).reshape(2, -1).T * (dx, dy)
    distances = np.linalg.norm(centres[:, None] - centres[trusted], axis=2)
    endless = _endless(np.maximum(distances[trusted], OWN_CELL * math.hypot(dx, dy)), decay)
    rises = splu(csc_array(matrix)).solve(np.eye(len(matrix))[:, trusted])[trusted]
    values, vectors = _strongest(rises - endless)
    strongest = (vectors * np.sqrt(np.maximum(values, 0)))[:, -ECHOES:]
    table = np.zeros((nx * ny, ECHOES))
    table[:, : strongest.shape[1]] = strongest[distances.argmin(axis=1)]
    return table.reshape(nx, ny, ECHOES)


def _strongest(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Eigenvalues in rising order, and their vectors. Dense algebra would start threads, which stall a busy machine."""
    if len(matrix) <= 3 * ECHOES:
        return np.linalg.eigh(matrix)
    product = LinearOperator(matrix.shape, lambda vector: np.einsum("ij,j", matrix, vector), dtype=float)
    return eigsh(product, ECHOES, which="LA", v0=np.random.default_rng(0).random(len(matrix)), tol=1e-6)


def _inside(corners: np.ndarray, points: np.ndarray) -> np.ndarray:
    if len(corners) == 1:
        return np.linalg.norm(points - corners[0], axis=-1) <= corners[0, 0]
    x, y = (corners - corners.mean(axis=0)).T
    normals, offsets = half_planes(corners[np.argsort(np.arctan2(y, x))])
    return (points @ normals.T <= offsets).all(axis=-1)
