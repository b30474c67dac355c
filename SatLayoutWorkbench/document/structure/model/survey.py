"""All that is measured of a structure model, in its own axes. It is kept for as long as its shapes stay the same."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError

from ...shapes.matrices import compose
from ...shapes.nested_shapes import Piece, measuring, require_pieces
from ...shapes.orientation import axes_about
from .cover import cover
from .facets import Facets, facets_of, surface_of
from .flats import Flat, flats_of
from .merging import merged
from .polytopes import Polytope

OnProgress = Callable[[int, int, str], None] | None
MOST_REMEMBERED = 4
MOST_SOLIDS, MOST_TRIANGLES = 5000, 2_000_000
STEPS = 100  # of the progress. Half are for the triangles, and half for the obstacles


@dataclass(frozen=True, eq=False)
class Survey:
    axes: np.ndarray  # to the model's own, from axes along its main faces and about its middle. The rest is in those
    sizes: np.ndarray  # of the box around it
    solids: list[Facets]
    obstacles: list[Polytope]

    @property
    def size(self) -> float:
        return float(np.linalg.norm(self.sizes))

    @cached_property
    def triangles(self) -> np.ndarray:
        return surface_of(self.solids)

    @cached_property
    def flats(self) -> list[Flat]:
        return flats_of(self.solids)

    @cached_property
    def flat_normals(self) -> np.ndarray:
        return np.array([flat.normal for flat in self.flats]).reshape(-1, 3)

    @cached_property
    def corners(self) -> np.ndarray:
        """Their hull holds the model."""
        return np.vstack([body.corners for body in self.obstacles])


_remembered: dict[object, Survey] = {}


def subject(model: FreeCAD.DocumentObject) -> str:
    return f'Structure "{model.Label}"'


def survey_of(model: FreeCAD.DocumentObject, on_progress: OnProgress = None) -> Survey:
    def advance(share: float) -> None:
        if on_progress:
            on_progress(int(share * (STEPS - 1)), STEPS, model.Label)

    with measuring(subject(model)):
        pieces = require_pieces(model)
        key = tuple((piece.form.digest, (piece.matrix.round(9) + 0.0).tobytes()) for piece in pieces)
        survey = _remembered.pop(key, None) or _survey(pieces, advance)
    _remembered[key] = survey
    if len(_remembered) > MOST_REMEMBERED:
        del _remembered[next(iter(_remembered))]
    return survey


def _survey(pieces: list[Piece], advance: Callable[[float], None]) -> Survey:
    total, done = sum(piece.form.count_solids() for piece in pieces), iter(range(2 * MOST_SOLIDS))
    _require_at_most(total, MOST_SOLIDS, "solids")
    advance(0.0)
    solids = [
        facets.transformed(piece.matrix)
        for piece in pieces
        for facets in facets_of(piece.form, lambda: advance(min(next(done, total) / max(total, 1), 1) / 2))
    ]
    _require_at_most(len(solids), MOST_SOLIDS, "solids")
    _require_at_most(sum(map(len, solids)), MOST_TRIANGLES, "triangles")
    turn = _main_axes(solids)
    points = surface_of(solids).reshape(-1, 3) @ turn
    middle, sizes = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0)
    solids = [facets.transformed(compose(turn.T, -middle)) for facets in solids]
    obstacles = merged(cover(solids, float(np.linalg.norm(sizes)), lambda share: advance((1 + share) / 2)))
    return Survey(compose(turn, turn @ middle), sizes, solids, obstacles)


def _require_at_most(count: int, most: int, things: str) -> None:
    if count > most:
        raise InputError(f"It has {count:,} {things}, and at most {most:,} can be used. Leave out its fasteners.")


def _main_axes(solids: list[Facets]) -> np.ndarray:
    """Its own, unless it was drawn at a slant: then those of its largest flat faces, named after the nearest own."""
    is_flat = np.concatenate([facets.traits["flat"] >= 0 for facets in solids])
    normals = np.vstack([facets.traits["normal"] for facets in solids])[is_flat]
    areas = np.concatenate([facets.areas for facets in solids])[is_flat]

    def squareness(axes: np.ndarray) -> float:
        return float(areas[np.abs(normals @ axes).max(axis=1) > 1 - 1e-10].sum())

    if not len(areas):
        return np.eye(3)
    first = normals[areas.argmax()]
    across = np.abs(normals @ first) < 1e-6
    axes = axes_about(first)
    if across.any():
        second = normals[np.where(across, areas, 0).argmax()]
        second = (second - first * (first @ second)) / np.linalg.norm(second - first * (first @ second))
        axes = np.column_stack([second, np.cross(first, second), first])
    if squareness(axes) < 1.1 * squareness(np.eye(3)):
        return np.eye(3)
    both_ways = np.vstack([axes.T, -axes.T])
    z = both_ways[both_ways[:, 2].argmax()]
    x = both_ways[np.where(np.abs(both_ways @ z) < 0.5, both_ways[:, 0], -2).argmax()]
    return np.column_stack([x, np.cross(z, x), z])
