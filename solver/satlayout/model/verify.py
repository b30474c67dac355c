"""Every rule on exact geometry, one function each. This has the last word, and shares no code with the search."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .balance import balance_readings
from .errors import listed
from .fields import as_tensor, as_vector
from .geometry import Prism, distance, distance_to_wall
from .layout import Layout
from .mass import constant_inertia, mass_properties
from .placed import Placed, place_all
from .problem import SLACK_MM, SLACK_RAD, Problem


@dataclass(frozen=True)
class Violation:
    rule: str
    components: tuple[str, ...]
    text: str


def check(problem: Problem, layout: Layout) -> Layout:
    """The layout with its verdict and mass properties worked out afresh. What it claimed is ignored."""
    placed = place_all(problem, layout.placements)
    whole = mass_properties(problem.bus, placed)
    violations = find_violations(problem, placed)
    return replace(
        layout,
        placements=tuple(item.at for item in placed),
        valid=not violations,
        violations=tuple(violation.text for violation in violations),
        inertia_sum=whole.inertia_sum,
        cg=as_vector(whole.cg),
        inertia=as_tensor(whole.inertia),
        constant_inertia=constant_inertia(problem),
    )


def find_violations(problem: Problem, placed: Sequence[Placed]) -> list[Violation]:
    return [*placement_violations(problem, placed), *_balance(problem, placed)]


def placement_violations(problem: Problem, placed: Sequence[Placed]) -> list[Violation]:
    """Every rule but balance. These can be judged when only some of the components are placed."""
    rules = (_collisions, _wall, _obstacles, _headroom, _layers, _angles, _locks, _thermal, _hot, _distances)
    return [violation for rule in rules for violation in rule(problem, placed)] if placed else []


def _too_close(rule: str, names: tuple[str, ...], other: str, gap: float, need: float) -> Iterator[Violation]:
    if gap >= need - SLACK_MM:
        return
    if gap < 0:
        yield Violation(rule, names, f"{names[0]} overlaps {other} by {-gap:.3f} mm.")
    else:
        yield Violation(rule, names, f"{names[0]} is {gap:.3f} mm from {other}, and needs {need:g} mm of clearance.")


def _grown_bounds(problem: Problem, placed: Sequence[Placed]) -> np.ndarray:
    margins = np.array([problem.clearance(item.part) for item in placed])
    return np.array([item.body.bounds for item in placed]) + margins[:, None, None] * [[-1], [1]]


def _touching(bounds: np.ndarray, box: np.ndarray) -> np.ndarray:
    return np.flatnonzero(((bounds[:, 0] <= box[1]) & (bounds[:, 1] >= box[0])).all(axis=1))


def _collisions(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    bounds = _grown_bounds(problem, placed)
    for index, a in enumerate(placed):
        for b in (placed[index + 1 + k] for k in _touching(bounds[index + 1 :], bounds[index])):
            if a.layer.bay == b.layer.bay:
                need = max(problem.clearance(a.part), problem.clearance(b.part))
                yield from _too_close("collision", (a.name, b.name), b.name, distance(a.body, b.body), need)


def _wall(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item in placed:
        gap = distance_to_wall(item.body, problem.bus.outline)
        yield from _too_close("wall", (item.name,), "the wall", gap, problem.clearance(item.part))


def _obstacles(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    obstacles = [
        ("keep_out", f'the keep-out "{zone.name}"', Prism.of(zone.footprint, zone.x, zone.y, zone.angle, zone.z))
        for zone in problem.keep_outs
    ]
    if problem.bus.column_radius:
        column = Prism(np.zeros((1, 2)), problem.bus.column_radius, -math.inf, math.inf)
        obstacles.append(("column", "the column", column))
    bounds = _grown_bounds(problem, placed)
    for rule, label, obstacle in obstacles:
        for item in (placed[k] for k in _touching(bounds, obstacle.bounds)):
            yield from _too_close(
                rule, (item.name,), label, distance(item.body, obstacle), problem.clearance(item.part)
            )


def _headroom(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item in placed:
        gap = item.layer.headroom - item.part.height
        yield from _too_close("headroom", (item.name,), "the next plate", gap, problem.clearance(item.part))


def _layers(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item in placed:
        if item.part.layers is not None and item.layer.name not in item.part.layers:
            text = f"{item.name} is on {item.layer.name}, and may only go on {', '.join(item.part.layers)}."
            yield Violation("layers", (item.name,), text)


def _same_angle(a: float, b: float) -> bool:
    return math.radians(abs(math.remainder(a - b, 360))) <= SLACK_RAD


def _angles(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item in placed:
        if not item.part.fixed and not any(_same_angle(item.at.angle, angle) for angle in item.part.angles):
            allowed = listed(f"{angle:g}°" for angle in item.part.angles)
            text = f"{item.name} is turned to {item.at.angle:.10g}°, and its allowed angles are {allowed}."
            yield Violation("angles", (item.name,), text)


def _locks(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item in placed:
        lock, at = item.part.fixed, item.at
        if lock and (
            lock.layer != at.layer
            or math.hypot(lock.x - at.x, lock.y - at.y) > SLACK_MM
            or not _same_angle(lock.angle, at.angle)
        ):
            text = f"{item.name} is locked on {lock.layer} at ({lock.x:g}, {lock.y:g}), {lock.angle:g}°, but has moved."
            yield Violation("fixed", (item.name,), text)


def _thermal(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for layer in problem.bus.layers:
        warm = [item for item in placed if item.layer == layer and item.part.thermal_radius]
        x, y, radii = np.array([(item.at.x, item.at.y, item.part.thermal_radius) for item in warm]).reshape(-1, 3).T
        depths = radii[:, None] + radii - np.hypot(x[:, None] - x, y[:, None] - y)
        for i, j in np.argwhere(np.triu(depths > SLACK_MM, 1)):
            a, b = warm[i].name, warm[j].name
            yield Violation("thermal", (a, b), f"The thermal circles of {a} and {b} overlap by {depths[i, j]:.3f} mm.")


def _hot(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    most = problem.limits.max_hot_per_layer
    for layer in problem.bus.layers:
        hot = tuple(item.name for item in placed if item.part.hot and item.layer == layer)
        if most is not None and len(hot) > most:
            text = f"{layer.name} holds {len(hot)} hot components ({listed(hot)}), and may hold {most}."
            yield Violation("hot", hot, text)


def _distances(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    centres = {item.name: item.centre for item in placed}
    for rule in problem.distances:
        a, b = rule.between
        if a not in centres or b not in centres:
            continue
        apart = float(np.linalg.norm(centres[a] - centres[b]))
        found = f"{a} and {b} are {apart:.3f} mm apart"
        if rule.min is not None and apart < rule.min - SLACK_MM:
            yield Violation("distance", rule.between, f"{found}, and must be at least {rule.min:g} mm.")
        if rule.max is not None and apart > rule.max + SLACK_MM:
            yield Violation("distance", rule.between, f"{found}, and may be at most {rule.max:g} mm.")


def _balance(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for reading in balance_readings(problem.limits, mass_properties(problem.bus, placed)):
        if not reading.holds:
            window = f"{reading.target:g} ± {reading.tolerance:g} {reading.unit}"
            yield Violation(
                reading.rule, (), f"{reading.label} is {reading.value:.4f} {reading.unit}, outside {window}."
            )
