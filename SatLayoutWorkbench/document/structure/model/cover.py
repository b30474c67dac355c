"""Convex pieces that cover solids, and leave their hollows free.

Each solid starts as one piece. The piece that wastes the most room is cut in two, along a flat face if it can be,
and both halves shrink onto the material in them. So the pieces cover the material at every step.
"""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from .facets import CURVED, Facets
from .merging import MOST_OBSTACLES
from .polytopes import SIDES, Polytope, clipped, first_hits

MOST_CUTS = 600
LEAST_NEW_PIECES = 200  # however many solids there are
MOST_PLANES = 14
MOST_NORMALS_TRIED = 48
SHEET_THICKNESS_MM = 0.01
# The rest are shares of the model's size. Single precision leaves the first in its triangles.
NOISE = 4e-7
ROUNDNESS = 3e-3  # a piece may stand this far off a curved face
LEAST_GAIN = 0.012  # a cut must free the volume of a cube of this side
# Something may stand on a flat face that is this wide. So to cover it by a hair wastes room this deep.
USEFUL_WIDTH, USEFUL_DEPTH = 0.03, 0.05
# A piece is cut along a flat face if flat faces have this share of its waste, and this face that share of theirs.
FLAT_SHARE, LEADING_SHARE = 0.25, 0.01
OFF_CENTRE = np.array([0.3137, 0.3571, 0.3292])  # a point of a triangle that no edge or symmetry passes through


@dataclass(frozen=True)
class Piece:
    body: Polytope
    facets: Facets  # the surface within it
    wastes: np.ndarray  # per triangle: the free room in front of it that the body takes

    @property
    def waste(self) -> float:
        return float(self.wastes.sum())


def cover(solids: Sequence[Facets], size: float, on_cut: Callable[[float], None]) -> list[Polytope]:
    """`on_cut` is told the share of the cuts that have been used."""
    order, pending, finished = itertools.count(), list[tuple[float, int, Piece]](), list[Polytope]()

    def keep(piece: Piece | None) -> None:
        if piece is not None:
            heapq.heappush(pending, (-piece.waste, next(order), piece))

    for facets in map(_with_two_sides, solids):
        on_cut(0.0)
        margin = facets.traits["sag"].max()
        points = facets.triangles.reshape(-1, 3)
        keep(_shrunk(Polytope.box(points.min(axis=0) - margin, points.max(axis=0) + margin), facets, None, size))
    for done in range(MOST_CUTS):
        if len(pending) + len(finished) >= max(MOST_OBSTACLES, len(solids) + LEAST_NEW_PIECES):
            break
        if not pending or -pending[0][0] < (LEAST_GAIN * size) ** 3:
            break
        on_cut(done / MOST_CUTS)
        piece = heapq.heappop(pending)[2]
        halves = next((both for plane in _cutting_planes(piece) if len(both := _halves(piece.body, plane)) == 2), [])
        if not halves:
            finished.append(piece.body)
        for side, cell in halves:
            keep(_shrunk(cell, clipped(piece.facets, side, NOISE * size), piece.facets, size))
    return finished + [piece.body for _, _, piece in sorted(pending)]


def _with_two_sides(facets: Facets) -> Facets:
    if facets.closed:
        return facets
    backs = facets.traits.copy()
    backs["normal"] *= -1
    behind = facets.triangles[:, ::-1] + SHEET_THICKNESS_MM * backs["normal"][:, None]
    return Facets(np.vstack([facets.triangles, behind]), np.concatenate([facets.traits, backs]), closed=False)


def _halves(body: Polytope, plane: np.ndarray) -> list[tuple[np.ndarray, Polytope]]:
    return [(side, cell) for side in (plane, -plane) if (cell := body.behind(side))]


def _shrunk(cell: Polytope, facets: Facets, around: Facets | None, size: float) -> Piece | None:
    """Onto the material in the cell. `around` is the surface in the cell that it was cut from, if any."""
    filled = np.zeros(8, bool) if around is None else _in_material(cell, facets if len(facets) else around)
    if not len(facets):
        return Piece(cell, facets, np.zeros(0)) if filled.mean() > 0.5 else None
    areas, normals = facets.areas, facets.traits["normal"]
    # Evenly through its area, so that large faces and long curves both have their say.
    tried = np.searchsorted(areas.cumsum(), areas.sum() * (np.arange(MOST_NORMALS_TRIED) + 0.5) / MOST_NORMALS_TRIED)
    tried_normals = np.unique(normals[tried], axis=0)
    directions = np.vstack([SIDES, cell.planes[:, :3], tried_normals])
    reach = np.maximum(_reach(facets, directions), (cell.corners[filled] @ directions.T).max(axis=0, initial=-np.inf))
    planes, given = np.column_stack([directions, reach]), len(SIDES) + len(cell.planes)
    body = cell.behind(planes[:given])
    while body is not None and len(body.planes) < MOST_PLANES:
        gains = (body.corners @ directions.T).max(axis=0) - reach
        if gains.max() < ROUNDNESS * size or (tighter := body.behind(planes[gains.argmax()])) is None:
            break
        body = tighter
    return None if body is None else Piece(body, facets, _wastes(body, facets, areas, size))


def _in_material(cell: Polytope, facets: Facets) -> np.ndarray:
    """For each corner: whether the first face that is seen from there is seen from behind."""
    if not facets.closed:
        return np.zeros(len(cell.corners), bool)
    inwards = cell.corners.mean(axis=0) - cell.corners + 1e-3 * OFF_CENTRE * np.ptp(cell.corners, axis=0)
    starts = cell.corners + 1e-3 * inwards
    # Each looks at the triangle that it sees most squarely.
    targets, normals = OFF_CENTRE @ facets.triangles, facets.traits["normal"]
    squareness = np.abs((targets * normals).sum(axis=1) - starts @ normals.T) * facets.areas
    rays = targets[squareness.argmax(axis=1)] - starts
    hits, steps = first_hits(facets.triangles, starts, rays)
    return ((normals[hits] * rays).sum(axis=1) > 0) | np.isinf(steps)


def _reach(facets: Facets, directions: np.ndarray) -> np.ndarray:
    bulge = facets.traits["sag"][:, None] * np.maximum(facets.traits["normal"] @ directions.T, 0)
    a, b, c = (facets.triangles[:, corner] @ directions.T for corner in range(3))
    return (np.maximum(np.maximum(a, b), c) + bulge).max(axis=0)


def _wastes(body: Polytope, facets: Facets, areas: np.ndarray, size: float) -> np.ndarray:
    centres, normals, flats = facets.triangles.mean(axis=1), facets.traits["normal"], facets.traits["flat"]
    depths = body.exits(centres, normals)
    is_useful = (flats != CURVED) & (np.bincount(flats + 1, areas)[flats + 1] > (USEFUL_WIDTH * size) ** 2)
    least = np.where(is_useful, NOISE, ROUNDNESS) * size
    counted = np.where(is_useful, np.maximum(depths, USEFUL_DEPTH * size), depths)
    return np.where((depths > least) & ~facets.traits["minor"], areas * np.minimum(counted, size), 0.0)


def _cutting_planes(piece: Piece) -> Iterator[np.ndarray]:
    facets = piece.facets.only(piece.wastes > 0)
    wastes, areas, centres = piece.wastes[piece.wastes > 0], facets.areas, facets.triangles.mean(axis=1)
    normals, flat = facets.traits["normal"], facets.traits["flat"] != CURVED
    if wastes[flat].sum() > FLAT_SHARE * wastes.sum():
        planes = np.column_stack([normals, (normals * centres).sum(axis=1)])[flat]
        groups = np.unique((planes * [1e4, 1e4, 1e4, 1e2]).round() + 0.0, axis=0, return_inverse=True)[1].ravel()
        totals = np.bincount(groups, areas[flat])
        if totals.max() > LEADING_SHARE * totals.sum():
            yield planes[np.where(groups == totals.argmax(), areas[flat], 0).argmax()]
    # Across a bend: through its middle, square to the way in which its normals fan out.
    shares = wastes / wastes.sum()
    fan, arms = normals - shares @ normals, centres - shares @ centres
    spread = (fan.T * shares) @ fan
    extent = np.sqrt(shares @ arms**2)
    across = np.linalg.eigh(spread * np.outer(extent, extent) ** 0.5 + np.diag(extent) * 1e-6)[1][:, -1]
    if np.abs(across).max() > 0.95:
        across = np.eye(3)[np.abs(across).argmax()]
    yield np.append(across, across @ (shares @ centres))
