"""How much of a part's volume lies in several of its solids at once, and so is weighed more than once.

It is estimated along a grid of rays, because OpenCascade's intersections of detailed solids take minutes.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import Part

from .matrices import apply, inverse
from .measurement import Form, MeshForm
from .nested_shapes import Piece
from .orientation import axes_about
from .triangles import area_vectors, enclosed_volume, triangles_of

RAYS_ACROSS = 64
SLANT = np.array([0.4364, 0.5557, 0.7076])  # along no wall or edge
SAG_SHARE, MOST_TURN = 4e-4, 0.5
SMALLEST_SHARE = 0.002  # a solid whose box has less of the part's volume than this is passed over


def volume_counted_again(pieces: Sequence[Piece], volume: float) -> float:
    """As a share of `volume`, the sum over the solids."""
    if (
        sum(len(piece.form.shells[0] if isinstance(piece.form, MeshForm) else piece.form.solids) for piece in pieces)
        < 2
    ):
        return 0.0
    inwards = inverse(pieces[0].matrix)
    placed = tuple((piece.form, ((inwards @ piece.matrix).round(9) + 0.0).tobytes()) for piece in pieces)
    return _share(placed, float(f"{SMALLEST_SHARE * volume / abs(np.linalg.det(pieces[0].matrix)):.3g}"))


@lru_cache(maxsize=256)
def _share(placed: tuple[tuple[Form, bytes], ...], smallest: float) -> float:
    solids = []
    for form, matrix in placed:
        for own in form.shells[0] if isinstance(form, MeshForm) else _triangles(form.solids, smallest):
            triangles = apply(np.frombuffer(matrix).reshape(4, 4), own) @ axes_about(SLANT / np.linalg.norm(SLANT))
            solids.append(triangles if enclosed_volume(triangles) > 0 else triangles[:, ::-1])
    if len(solids) < 2:
        return 0.0
    rays, heights, steps = _crossings(np.vstack(solids))
    order = np.lexsort((heights, rays))
    rays, lengths, depths = rays[order], np.diff(heights[order]), steps[order].cumsum()
    first = np.searchsorted(rays, rays)
    depths = (depths - (depths - steps[order])[first])[:-1] * (np.diff(rays) == 0)  # counted afresh along each ray
    return float(lengths @ np.maximum(depths - 1, 0) / max(lengths @ np.maximum(depths, 0), 1e-300))


def _triangles(solids: Sequence[Part.Solid], smallest: float) -> list[np.ndarray]:
    import MeshPart

    found = []
    for solid in solids:
        box = solid.BoundBox
        if box.XLength * box.YLength * box.ZLength > smallest:
            sag = box.DiagonalLength * SAG_SHARE
            mesh = MeshPart.meshFromShape(Shape=solid.copy(), LinearDeflection=sag, AngularDeflection=MOST_TURN)
            found += [triangles_of(mesh)] if mesh.CountFacets else []
    return found


def _crossings(triangles: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Wherever a ray along z meets a triangle: the ray's number, the height, and 1 if it goes in there or else -1."""
    plan = triangles[:, :, :2] - triangles[:, :, :2].min(axis=(0, 1))
    plan = plan / plan.max(axis=(0, 1)) * RAYS_ACROSS - 0.4871  # the rays are at whole numbers
    low = np.ceil(plan.min(axis=1)).astype(int)
    spans = np.floor(plan.max(axis=1)).astype(int) + 1 - low
    counts = spans.prod(axis=1)
    which = np.repeat(np.arange(len(plan)), counts)
    rank = np.arange(len(which)) - (counts.cumsum() - counts)[which]
    at = low[which] + np.column_stack(np.divmod(rank, spans[which, 1]))
    first, second = (np.roll(plan[which] - at[:, None], -shift, axis=1) for shift in (1, 2))
    weights = first[:, :, 0] * second[:, :, 1] - first[:, :, 1] * second[:, :, 0]
    hit = (weights > 0).all(axis=1) | (weights < 0).all(axis=1)
    which, weights = which[hit], weights[hit]
    heights = (weights * triangles[which, :, 2]).sum(axis=1) / weights.sum(axis=1)
    return at[hit] @ [RAYS_ACROSS + 1, 1], heights, -np.sign(area_vectors(triangles[which])[:, 2])
