"""Proofs that a component is too wide, or that the layers lack the area."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..model.component import Component
from ..model.errors import listed
from ..model.geometry import Prism, distance, distance_to_wall
from ..model.precision import SLACK_MM
from ..model.problem import Problem
from ..model.shapes import Circle, Outline, Rectangle, half_planes, inner_radius, outer_radius, size_in_words
from ..model.structure import Layer
from .proof import Proof

MOST_TRIED = 40  # only the widest components, and the widest with few layers, get the costly test of fit
MOST_CONFINEMENTS = 100
CIRCLE_SIDES = 32


def confinements(problem: Problem) -> Iterator[tuple[list[str], list[Component]]]:
    """Sets of layers, smallest first, each with the components that can go nowhere else."""
    homes: dict[frozenset[str], list[Component]] = {}
    for part in problem.components:
        homes.setdefault(frozenset(layer.name for layer in problem.usable_layers(part)), []).append(part)
    for names in [*sorted(homes, key=len)[:MOST_CONFINEMENTS], frozenset[str]().union(*homes)]:
        confined = [part for own, parts in homes.items() if own <= names for part in parts]
        yield [layer.name for layer in problem.bus.layers if layer.name in names], confined


def layer_area(problem: Problem) -> float:
    """At least the usable area of one layer."""
    bus = problem.bus
    return bus.outline.area - math.pi * max(min(bus.column_radius, _axis_to_wall(problem)), 0) ** 2


def area_proofs(problem: Problem) -> Iterator[Proof]:
    for layers, parts in confinements(problem):
        need = sum(_claimed_area(part, problem.clearance(part)) for part in parts)
        have = layer_area(problem) * len(layers)
        if need > have:
            names = listed(part.name for part in sorted(parts, key=lambda part: -part.footprint.area))
            yield Proof(
                f"There is not enough area on {listed(layers)}: {names} need {need:,.0f} mm², "
                f"and there are {have:,.0f} mm².",
                "Enlarge the bus, mount on more plate faces, or remove components. Packing seldom covers over 80 %.",
            )
            return


def _claimed_area(part: Component, clearance: float) -> float:
    """The footprint and half of its clearance, which no other component may share."""
    shape, growth = part.footprint, clearance / 2 - SLACK_MM
    rim = 2 * math.pi * shape.radius if isinstance(shape, Circle) else 2 * (shape.length + shape.width)
    return shape.area + rim * growth + math.pi * max(growth, 0) ** 2


def fit_proofs(problem: Problem) -> Iterator[Proof]:
    free = [part for part in problem.components if not part.fixed]
    free.sort(key=lambda part: -outer_radius(part.footprint) - problem.clearance(part))
    restricted = [part for part in free[MOST_TRIED:] if part.layers]
    for part in free[:MOST_TRIED] + restricted[:MOST_TRIED]:
        if _plainly_fits(problem, part):
            continue
        bus, clearance = problem.bus, problem.clearance(part)
        subject = f"{part.name} ({size_in_words(part.footprint)}" + (
            f", clearance {clearance:g} mm)" if clearance else ")"
        )
        angles = [0.0] if isinstance(part.footprint, Circle) else sorted({angle % 180 for angle in part.angles})
        regions = {angle: _centres_inside(bus.outline, part, angle, clearance) for angle in angles}
        layers = problem.usable_layers(part) or bus.layers
        if _too_wide_for_ring(problem, part) or _always_blocked(problem, part, regions, layers[0], keep_outs=False):
            column = f" beside the column (Ø{2 * bus.column_radius:g} mm)" if bus.column_radius else ""
            yield Proof(
                f"{subject} is too wide: at no allowed angle does it fit "
                f"in the outline ({size_in_words(bus.outline)}){column}.",
                f"Enlarge the bus, allow {part.name} other angles, or mount it on another of its faces.",
            )
        elif all(_always_blocked(problem, part, regions, layer, keep_outs=True) for layer in layers):
            zones = listed(f'"{zone.name}"' for zone in problem.keep_outs)
            yield Proof(
                f"{subject} has no room on {listed(layer.name for layer in layers)} beside the keep-outs ({zones}).",
                f"Make a keep-out smaller, or allow {part.name} on other layers.",
            )


def _plainly_fits(problem: Problem, part: Component) -> bool:
    """Whether its circumcircle has room against the wall, at one of a few places around the axis."""
    bus, reach = problem.bus, outer_radius(part.footprint) + problem.clearance(part)
    away = _axis_to_wall(problem) - reach
    if away < (bus.column_radius + reach if bus.column_radius else 0):
        return False
    return any(
        all(math.hypot(x - zone.x, y - zone.y) >= reach + outer_radius(zone.footprint) for zone in problem.keep_outs)
        for x, y in ((away, 0), (0, away), (-away, 0), (0, -away))
    )


def _axis_to_wall(problem: Problem) -> float:
    return distance_to_wall(Prism(np.zeros((1, 2)), 0, 0, 0), problem.bus.outline)


def _too_wide_for_ring(problem: Problem, part: Component) -> bool:
    """Exact for a round bus: a cuboid reaches least far with its long side against the column."""
    bus, shape, clearance = problem.bus, part.footprint, problem.clearance(part)
    if not isinstance(bus.outline, Circle):
        return False
    reach = outer_radius(shape)
    if bus.column_radius:
        reach = bus.column_radius + clearance + 2 * inner_radius(shape)
        if isinstance(shape, Rectangle):
            reach = math.hypot(reach, max(shape.length, shape.width) / 2)
    return reach + clearance > bus.outline.radius + 2 * SLACK_MM


def _centres_inside(outline: Outline, part: Component, angle: float, clearance: float) -> np.ndarray:
    """The corners of a convex region that holds every centre at which the part is inside the outline."""
    if isinstance(outline, Circle):
        turns = np.linspace(0, 2 * math.pi, CIRCLE_SIDES, endpoint=False)
        region = np.c_[np.cos(turns), np.sin(turns)] * outline.radius / math.cos(math.pi / CIRCLE_SIDES)
    else:
        region = outline.corners
    normals, offsets = half_planes(region)
    body = Prism.of(part.footprint, 0, 0, angle, (0, 0))
    limits = offsets - (body.corners @ normals.T).max(axis=0) - body.rounding - clearance + 2 * SLACK_MM
    for normal, limit in zip(normals, limits, strict=True):
        beyond = region @ normal - limit
        following, next_beyond = np.roll(region, -1, axis=0), np.roll(beyond, -1)
        crosses = (beyond > 0) != (next_beyond > 0)
        along = beyond / np.where(crosses, beyond - next_beyond, 1)
        candidates = np.stack([region, region + along[:, None] * (following - region)], axis=1)
        region = candidates[np.c_[beyond <= 0, crosses]]
    return region


def _always_blocked(
    problem: Problem, part: Component, regions: dict[float, np.ndarray], layer: Layer, *, keep_outs: bool
) -> bool:
    """An obstacle forbids a convex set of centres, so it covers a region if it covers the region's corners."""
    zones = problem.keep_outs if keep_outs else ()
    obstacles = [Prism.of(zone.footprint, zone.x, zone.y, zone.angle, zone.z) for zone in zones]
    if problem.bus.column_radius:
        obstacles.append(Prism(np.zeros((1, 2)), problem.bus.column_radius, -math.inf, math.inf))
    span, need = layer.span(part.height), problem.clearance(part) - SLACK_MM

    def covers(obstacle: Prism, angle: float, region: np.ndarray) -> bool:
        reach = np.ptp(obstacle.bounds[:, :2], axis=0) + 2 * (outer_radius(part.footprint) + need)
        return bool((np.ptp(region, axis=0) <= reach).all()) and all(
            distance(Prism.of(part.footprint, x, y, angle, span), obstacle) < need for x, y in region
        )

    return all(
        not len(region) or any(covers(obstacle, angle, region) for obstacle in obstacles)
        for angle, region in regions.items()
    )
