"""How much room each limit has left. Whether a layout is valid is for `model.verify` to say."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..model.balance import balance_readings
from ..model.geometry import Prism, distance, distance_to_wall
from ..model.mass import MassProperties
from ..model.placed import Placed
from ..model.problem import SLACK_MM, Problem


@dataclass(frozen=True)
class Margin:
    rule: str
    where: str  # the components that come closest to breaking it
    value: float
    limit: str
    margin: float | None  # None: not limited
    holds: bool
    unit: str = "mm"


def margins(problem: Problem, placed: Sequence[Placed], whole: MassProperties) -> list[Margin]:
    return [*_balance(problem, whole), *_room(problem, placed), *_heat(problem, placed), *_distances(problem, placed)]


def _balance(problem: Problem, whole: MassProperties) -> Iterator[Margin]:
    for reading in balance_readings(problem.limits, whole):
        most = reading.tolerance
        limit = "none" if most is None else f"{reading.target:g} ± {most:g}" if reading.rule == "cg" else f"≤ {most:g}"
        yield Margin(reading.label, "", reading.value, limit, reading.margin, reading.holds, reading.unit)


def _tightest(rule: str, cases: Iterable[tuple[str, float, float]]) -> Iterator[Margin]:
    """Each case is who, how far, and how far they need to be."""
    where, value, need = min(cases, key=lambda case: case[1] - case[2], default=("", math.inf, 0.0))
    if math.isfinite(value):
        yield Margin(rule, where, value, f"≥ {need:g}", value - need, value - need >= -SLACK_MM)


def _room(problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    needs = [problem.clearance(item.part) for item in placed]

    def each(gaps: Iterable[float]) -> Iterable[tuple[str, float, float]]:
        return zip((item.name for item in placed), gaps, needs, strict=True)

    yield from _tightest("Gap between components", _near_pairs(placed, np.array(needs)))
    yield from _tightest("Gap to the wall", each(distance_to_wall(item.body, problem.bus.outline) for item in placed))
    if problem.bus.column_radius:
        column = Prism(np.zeros((1, 2)), problem.bus.column_radius, -math.inf, math.inf)
        yield from _tightest("Gap to the column", each(distance(item.body, column) for item in placed))
    yield from _tightest("Gap to the next plate", each(item.layer.headroom - item.part.height for item in placed))
    for zone in problem.keep_outs:
        body = Prism.of(zone.footprint, zone.x, zone.y, zone.angle, zone.z)
        yield from _tightest(f"Gap to the keep-out “{zone.name}”", each(distance(item.body, body) for item in placed))


def _near_pairs(placed: Sequence[Placed], needs: np.ndarray) -> Iterator[tuple[str, float, float]]:
    """Pairs in one bay, nearest bounding boxes first, until no further pair can be tighter."""
    if len(placed) < 2:
        return
    bounds, bays = np.array([item.body.bounds for item in placed]), np.array([item.layer.bay for item in placed])
    first, second = np.nonzero(np.triu(bays[:, None] == bays, 1))
    apart = np.maximum(bounds[first, 0] - bounds[second, 1], bounds[second, 0] - bounds[first, 1]).max(axis=1)
    need = np.maximum(needs[first], needs[second])
    least = math.inf
    for k in np.argsort(apart - need):
        if apart[k] - need[k] > least:
            return
        a, b = placed[first[k]], placed[second[k]]
        gap = distance(a.body, b.body)
        least = min(least, gap - need[k])
        yield f"{a.name} – {b.name}", gap, float(need[k])


def _heat(problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    warm = [item for item in placed if item.part.thermal_radius]
    yield from _tightest(
        "Spacing of thermal circles",
        (
            (
                f"{a.name} – {b.name}",
                math.hypot(a.at.x - b.at.x, a.at.y - b.at.y),
                a.part.thermal_radius + b.part.thermal_radius,
            )
            for a, b in combinations(warm, 2)
            if a.layer == b.layer
        ),
    )
    if (most := problem.limits.max_hot_per_layer) is not None:
        counts = {
            layer.name: sum(item.part.hot and item.layer == layer for item in placed) for layer in problem.bus.layers
        }
        count = max(counts.values())
        fullest = ", ".join(name for name in counts if counts[name] == count)
        yield Margin("Hot components on a layer", fullest, count, f"≤ {most}", most - count, count <= most, "")


def _distances(problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    for rule in problem.distances:
        apart = math.dist(*(placed[problem.index[name]].centre for name in rule.between))
        for sign, bound, side in (("≥", rule.min, 1), ("≤", rule.max, -1)):
            if bound is not None:
                room = side * (apart - bound)
                yield Margin("Distance", " – ".join(rule.between), apart, f"{sign} {bound:g}", room, room >= -SLACK_MM)
