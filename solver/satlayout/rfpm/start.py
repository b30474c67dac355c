"""A starting point that is nearly a solution, so that the NLP solver needs few iterations and few constraints."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..model.component import Component
from ..model.layout import Placement
from ..model.shapes import Rectangle
from .circles import Circles

# Where RFPM's α usually ends for a cuboid in the thick of a layer.
TYPICAL_ALPHA = 0.3
CANDIDATE_SPOTS = 400
# As a share of the radius. The solver closes so small an overlap by moving the neighbours aside.
HARMLESS_OVERLAP = 0.3
DENSITY_NOISE = 0.1  # relative; it makes each start different


@dataclass(frozen=True)
class Point:
    """Values of the model's variables, and the angles, which are its parameters."""

    xy: np.ndarray
    alpha: np.ndarray
    angles: tuple[float, ...]

    def placements(self, circles: Circles) -> tuple[Placement, ...]:
        rows = zip(circles.problem.components, circles.layers, self.xy, self.angles, strict=True)
        return tuple(Placement(part.name, layer.name, x, y, angle) for part, layer, (x, y), angle in rows)


def starting_point(circles: Circles, random: np.random.Generator) -> Point:
    """The densest circle first, each on the free spot nearest the middle, or else where it overlaps least."""
    parts = circles.problem.components
    alpha = np.full(len(parts), TYPICAL_ALPHA if circles.fixed_alpha is None else circles.fixed_alpha)
    radii = circles.radii(alpha)
    density = (
        np.array([part.mass for part in parts]) / (radii**2 + 1e-9) * random.lognormal(0, DENSITY_NOISE, len(parts))
    )
    need = np.maximum(np.where(circles.meets, radii[:, None] + radii + circles.pair_clearance, 0), circles.spacing)
    need += need.T
    xy = np.array([(part.fixed.x, part.fixed.y) if part.fixed else (0.0, 0.0) for part in parts])
    placed = circles.locked.copy()
    tethered = np.full(need.shape, np.inf)
    for i, j, length in circles.tethers:
        tethered[i, j] = tethered[j, i] = length
    # Those that must stay near another go first, while there is room beside it.
    for i in np.lexsort((-density, np.isinf(tethered).all(axis=1))):
        if placed[i]:
            continue
        others, blocks = placed & ((need[i] > 0) | np.isfinite(tethered[i])), circles.blocked[i]
        reach = radii[i] + circles.clearance[i]
        centres = np.vstack([xy[others], circles.obstacle_xy[blocks]])
        least = np.concatenate([need[i, others], circles.obstacle_r[blocks] + reach])
        most = np.concatenate([tethered[i, others], np.full(blocks.sum(), np.inf)])
        xy[i], placed[i] = _best_spot(circles, centres, least, most, reach, random), True
    return Point(xy, alpha, tuple(map(_angle, parts, xy)))


def _best_spot(
    circles: Circles,
    centres: np.ndarray,
    least: np.ndarray,
    most: np.ndarray,
    reach: float,
    random: np.random.Generator,
) -> np.ndarray:
    """A spot from `least` to `most` away from each centre, among some that touch one and some around the middle."""
    middle = np.array([circles.problem.limits.cg_target[axis] or 0.0 for axis in (0, 1)])
    turn = random.uniform(0, 2 * math.pi, CANDIDATE_SPOTS)
    around = random.integers(len(centres) + 1, size=CANDIDATE_SPOTS)
    anywhere = circles.size * random.random(CANDIDATE_SPOTS)
    away = np.where(around < len(centres), np.append(least, 0)[around], anywhere)
    spots = np.vstack([centres, middle])[around] + away[:, None] * np.column_stack([np.cos(turn), np.sin(turn)])
    apart = np.hypot(spots[:, :1] - centres[:, 0], spots[:, 1:] - centres[:, 1])
    depths = np.hstack([least - apart, apart - most, reach - circles.to_walls(spots)])
    overlap = np.maximum(np.maximum(depths, 0).sum(axis=1), HARMLESS_OVERLAP * reach)
    return spots[np.lexsort((np.hypot(*(spots - middle).T), overlap))[0]]


def _angle(part: Component, xy: np.ndarray) -> float:
    """The allowed angle that lays the long side most nearly around the axis, where it packs closest."""
    if part.fixed or not isinstance(part.footprint, Rectangle):
        return part.fixed.angle if part.fixed else part.angles[0]
    wanted = math.degrees(math.atan2(xy[1], xy[0])) + (90 if part.footprint.length >= part.footprint.width else 0)
    return min(part.angles, key=lambda angle: abs(math.remainder(angle - wanted, 180)))
