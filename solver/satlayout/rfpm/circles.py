"""One state of a problem as circles in plan: the data of the model, and the rules that circles can express."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..allocation import Assignment
from ..allocation.scope import paper_decks
from ..model.component import Component
from ..model.geometry import plan_rotation
from ..model.problem import Problem
from ..model.rules import KeepOut, spacing_radius
from ..model.shapes import Circle, Rectangle, half_planes, inner_radius, outer_radius
from .settings import RfpmSettings

MOST_CIRCLES_PER_KEEP_OUT = 25


def yager_value(part: Component) -> float:
    """sT: how far a cuboid's circle may shrink, from the triangular fuzzy number (sP, sM, sO). 0 for a cylinder."""
    if isinstance(part.footprint, Circle):
        return 0.0
    r = outer_radius(part.footprint)
    sM = r - inner_radius(part.footprint)
    sP, sO = part.fuzzy or (sM, sM)
    return min(sM + ((sO - sM) - (sM - sP)) / 3, r)


@dataclass(frozen=True)
class Gaps:
    """The room to spare under each rule, in mm. Infinite where a rule does not apply."""

    pairs: np.ndarray  # component × component
    spacings: np.ndarray  # component × component: spacing circles and least distances
    obstacles: np.ndarray  # component × obstacle
    walls: np.ndarray  # component × side; a round outline has one side

    @property
    def smallest(self) -> float:
        return min(float(gaps.min(initial=math.inf)) for gaps in vars(self).values())

    def least(self, other: Gaps) -> Gaps:
        return Gaps(*map(np.minimum, vars(self).values(), vars(other).values()))

    def broken_only_here(self, other: Gaps, reach: float, slack: float) -> bool:
        """Whether this breaks a rule that had more than `reach` to spare in the other."""
        both = zip(vars(self).values(), vars(other).values(), strict=True)
        return any(((now < -slack) & (before >= reach)).any() for now, before in both)


class Circles:
    """Lengths are mm. Arrays have a row for each component."""

    def __init__(self, problem: Problem, assignment: Assignment, settings: RfpmSettings) -> None:
        parts = problem.components
        self.problem, self.fixed_alpha = problem, settings.alpha
        decks = {deck.name: deck for deck in paper_decks(problem)}
        self.layers = [decks[name] for name in assignment]
        self.size = outer_radius(problem.bus.outline)
        self.cuboids = [i for i, part in enumerate(parts) if isinstance(part.footprint, Rectangle)]
        self.r = np.array([outer_radius(part.footprint) for part in parts])
        self.sT = np.array([yager_value(part) for part in parts])
        self.gamma = np.array([settings.gamma if part.gamma is None else part.gamma for part in parts])
        self.clearance = np.array([problem.clearance(part) for part in parts])
        self.locked = np.array([part.fixed is not None for part in parts], bool)
        spans = [layer.span(part.height) for layer, part in zip(self.layers, parts, strict=True)]
        self._bottom, self._top = np.array(spans).T

        self.pair_clearance = np.maximum.outer(self.clearance, self.clearance)
        self._movable_pair = np.triu(~np.outer(self.locked, self.locked), 1)
        bay = np.array([layer.bay for layer in self.layers])
        rise = np.maximum(self._bottom[:, None] - self._top, self._bottom - self._top[:, None])
        self.meets = (bay[:, None] == bay) & (rise < self.pair_clearance) & self._movable_pair
        self.spacing = self._least_plan_distances(np.array(assignment))
        self.tethers = [(i, j, self._in_plan(most, i, j)) for i, j, most in self._distance_rules("max")]

        x, y, radius, bottom, top = np.array(list(_obstacles(problem))).reshape(-1, 5).T
        self.obstacle_xy, self.obstacle_r = np.column_stack([x, y]), radius
        rise = np.maximum(self._bottom[:, None] - top, bottom - self._top[:, None])
        self.blocked = (rise < self.clearance[:, None]) & ~self.locked[:, None]
        outline = problem.bus.outline
        self.sides = None if isinstance(outline, Circle) else half_planes(outline.corners)

    def radii(self, alpha: np.ndarray | float) -> np.ndarray:
        return self.r - self.sT * (1 - alpha)

    def gaps(self, xy: np.ndarray, radii: np.ndarray) -> Gaps:
        apart, reach = _distances(xy, xy), (radii + self.clearance)[:, None]
        return Gaps(
            np.where(self.meets, apart - radii[:, None] - radii - self.pair_clearance, np.inf),
            np.where(self.spacing > 0, apart - self.spacing, np.inf),
            np.where(self.blocked, _distances(xy, self.obstacle_xy) - self.obstacle_r - reach, np.inf),
            np.where(self.locked[:, None], np.inf, self.to_walls(xy) - reach),
        )

    def to_walls(self, xy: np.ndarray) -> np.ndarray:
        if self.sides is None:
            return self.size - np.hypot(*xy.T)[:, None]
        normals, offsets = self.sides
        return offsets - xy @ normals.T

    def _least_plan_distances(self, layer: np.ndarray) -> np.ndarray:
        radii = np.array([spacing_radius(part) for part in self.problem.components])
        both_spaced = (layer[:, None] == layer) & np.outer(radii > 0, radii > 0) & self._movable_pair
        least = np.where(both_spaced, radii[:, None] + radii, 0.0)
        for i, j, distance in self._distance_rules("min"):
            least[i, j] = max(least[i, j], self._in_plan(distance, i, j))
        return least

    def _distance_rules(self, bound: str) -> Iterator[tuple[int, int, float]]:
        for rule in self.problem.distances:
            i, j = sorted(self.problem.index[name] for name in rule.between)
            if getattr(rule, bound) is not None and self._movable_pair[i, j]:
                yield i, j, getattr(rule, bound)

    def _in_plan(self, distance: float, i: int, j: int) -> float:
        rise = (self._bottom[i] + self._top[i] - self._bottom[j] - self._top[j]) / 2
        return math.sqrt(max(distance**2 - rise**2, 0))


def _distances(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.hypot(a[:, :1] - b[:, 0], a[:, 1:] - b[:, 1])


def _obstacles(problem: Problem) -> Iterator[tuple[float, ...]]:
    """x, y, radius, bottom and top of each circle that stands for the column or a keep-out."""
    if problem.bus.column_radius:
        yield 0.0, 0.0, problem.bus.column_radius, -math.inf, math.inf
    for zone in (zone for zone in problem.keep_outs if isinstance(zone, KeepOut)):
        for x, y in _inscribed_centres(zone) @ plan_rotation(zone.angle).T + [zone.x, zone.y]:
            yield x, y, inner_radius(zone.footprint), *zone.z


def _inscribed_centres(zone: KeepOut) -> np.ndarray:
    """A cuboid keep-out is a row of circles inside it."""
    radius = inner_radius(zone.footprint)
    end = np.maximum(zone.footprint.corners[0] - radius, 0)
    return np.linspace(-end, end, min(math.ceil(2 * end.max() / radius) + 1, MOST_CIRCLES_PER_KEEP_OUT))
