"""Proofs that two components can be neither as near nor as far apart as their rules demand."""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..model.component import Component
from ..model.errors import listed
from ..model.precision import SLACK_MM
from ..model.problem import Problem
from ..model.shapes import Circle, inner_radius
from .proof import Proof

DOUBT_MM = 4 * SLACK_MM
MOST_RULES_TRIED = 200
MOST_PAIRED = 20  # of the components that are confined to one layer, only the widest are tried in pairs


def distance_proofs(problem: Problem) -> Iterator[Proof]:
    for rule in problem.distances[:MOST_RULES_TRIED]:
        a, b = map(problem.component, rule.between)
        if a.fixed and b.fixed:
            continue  # judged exactly with the other locked components
        pair, nearest, farthest = f"{a.name} and {b.name}", *_reach(problem, a, b)
        if rule.max is not None and rule.max < nearest - DOUBT_MM:
            reason = f"{pair} may be at most {rule.max:g} mm apart, but cannot come nearer than {nearest:.1f} mm."
            yield Proof(reason, f"Raise the greatest distance between {pair}.")
        if rule.min is not None and rule.min > farthest + DOUBT_MM:
            reason = f"{pair} must be {rule.min:g} mm apart, but the bus allows {farthest:.1f} mm at most."
            yield Proof(reason, f"Lower the least distance between {pair}, or enlarge the bus.")
    yield from _contradictions(problem)
    yield from _crowded_pairs(problem)


def _reach(problem: Problem, a: Component, b: Component) -> tuple[float, float]:
    """Bounds on the least and the greatest distance that their centres can have."""
    beside, across = _side_by_side(problem, a, b), _farthest_in_plan(problem, a, b)
    layers_a, layers_b = problem.usable_layers(a), problem.usable_layers(b)
    heights_a, heights_b = (
        np.array([layer.centre(0, 0, part.height)[2] for layer in layers])
        for part, layers in ((a, layers_a), (b, layers_b))
    )
    rises = np.abs(heights_a[:, None] - heights_b)
    shared = np.array([layer.name for layer in layers_a])[:, None] == [layer.name for layer in layers_b]
    return float(np.hypot(rises, shared * beside).min()), math.hypot(across, rises.max())


def _side_by_side(problem: Problem, a: Component, b: Component) -> float:
    bodies = inner_radius(a.footprint) + inner_radius(b.footprint) + max(problem.clearance(a), problem.clearance(b))
    return max(bodies, a.thermal_radius + b.thermal_radius if a.thermal_radius and b.thermal_radius else 0)


def _farthest_in_plan(problem: Problem, a: Component, b: Component) -> float:
    outline = problem.bus.outline
    insets = {part.name: inner_radius(part.footprint) + problem.clearance(part) for part in (a, b)}
    for locked, other in ((a, b), (b, a)):
        if locked.fixed:
            corners = outline.corners - [locked.fixed.x, locked.fixed.y]
            return float(np.hypot(*corners.T).max()) + outline.rounding - insets[other.name]
    if isinstance(outline, Circle):
        return 2 * outline.radius - sum(insets.values())
    return float(np.linalg.norm(outline.corners[:, None] - outline.corners, axis=2).max()) - sum(insets.values())


def _contradictions(problem: Problem) -> Iterator[Proof]:
    """A least distance that is longer than a chain of greatest distances between the same two components."""
    ties: dict[str, list[tuple[str, float]]] = {}
    for rule in problem.distances:
        for a, b in itertools.permutations(rule.between):
            if rule.max is not None:
                ties.setdefault(a, []).append((b, rule.max))
    for rule in [rule for rule in problem.distances if rule.min][:MOST_RULES_TRIED]:
        (a, b), least = rule.between, rule.min or 0
        queue, seen = [(0.0, [a])], set()
        while queue:
            length, path = heapq.heappop(queue)
            if length + len(path) * SLACK_MM >= least or path[-1] in seen:
                continue
            if path[-1] == b:
                through = f" through {listed(path[1:-1])}" if len(path) > 2 else ""
                reason = f"{a} and {b} must be at least {least:g} mm apart, but also at most {length:g} mm{through}."
                yield Proof(reason, f"These rules contradict each other: relax a distance of {listed(path)}.")
                break
            seen.add(path[-1])
            for other, most in ties.get(path[-1], []):
                heapq.heappush(queue, (length + most, [*path, other]))


def _crowded_pairs(problem: Problem) -> Iterator[Proof]:
    confined: dict[str, list[Component]] = {}
    for part in problem.components:
        if len(layers := problem.usable_layers(part)) == 1:
            confined.setdefault(layers[0].name, []).append(part)
    for layer, parts in confined.items():
        parts.sort(key=lambda part: -max(inner_radius(part.footprint), part.thermal_radius))
        for a, b in itertools.combinations(parts[:MOST_PAIRED], 2):
            need, have = _side_by_side(problem, a, b), _farthest_in_plan(problem, a, b)
            if need > have + DOUBT_MM and have >= 0 and not (a.fixed and b.fixed):
                yield Proof(
                    f"{a.name} and {b.name} must both go on {layer}. Their sizes, clearances and thermal radii need "
                    f"{need:g} mm between their centres, and the outline allows {have:.1f} mm.",
                    f"Allow {a.name} or {b.name} on another layer, or enlarge the bus.",
                )
                break
