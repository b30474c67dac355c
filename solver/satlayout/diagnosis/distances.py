"""Proofs that two components can be neither as near nor as far apart as their distance rules and cables demand."""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..model.component import Component
from ..model.errors import listed
from ..model.fields import Vector
from ..model.precision import SLACK_MM
from ..model.rules import cables, distances, spacing_radius
from ..model.shapes import Circle, inner_radius
from ..model.structure import Deck, Layer
from .proof import DOUBT_MM, SPARE, Proof
from .seats import Seats

MOST_RULES_TRIED = 200
MOST_PAIRED = 20  # of the components that are confined to one layer, only the widest are tried in pairs
CENTRE = (0.0, 0.0, 0.0)


def distance_proofs(seats: Seats) -> Iterator[Proof]:
    problem = seats.problem
    for index, rule in enumerate(problem.distances[:MOST_RULES_TRIED]):
        a, b = map(problem.component, rule.between)
        if not a.is_free and not b.is_free:
            continue  # judged exactly with the other locked components
        pair = f"{a.name} and {b.name}"
        if rule.max is not None and rule.max < (nearest := _nearest(seats, a, b)) - DOUBT_MM:
            reason = f"{pair} may be at most {rule.max:g} mm apart, but cannot come nearer than {nearest:.1f} mm."
            change = distances.dial_of(problem, index, "max").at_least(nearest * (1 + SPARE))
            yield Proof(reason, f"Raise the greatest distance between {pair}.", (change,))
        if rule.min is not None and rule.min > (farthest := _farthest(seats, a, b)) + DOUBT_MM:
            reason = f"{pair} must be {rule.min:g} mm apart, but the bus allows {farthest:.1f} mm at most."
            change = distances.dial_of(problem, index, "min").at_least(farthest * (1 - SPARE))
            yield Proof(reason, f"Lower the least distance between {pair}, or enlarge the bus.", (change,))
    yield from _short_cables(seats)
    yield from _contradictions(seats)
    yield from _crowded_pairs(seats)


def _short_cables(seats: Seats) -> Iterator[Proof]:
    for dial in sorted(cables.dials(seats.problem), key=lambda dial: dial.now)[:MOST_RULES_TRIED]:
        a, b = map(seats.problem.component, dial.components)
        if (a.is_free or b.is_free) and dial.now < (least := _nearest(seats, a, b, by_cable=True)) - DOUBT_MM:
            yield Proof(
                f"The cable between {a.name} and {b.name} may be {dial.now:g} mm long, "
                f"but their connectors cannot come nearer than {least:.1f} mm.",
                f"Allow a longer cable between {a.name} and {b.name}, or let them go nearer to each other.",
                (dial.at_least(least * (1 + SPARE)),),
            )


def _nearest(seats: Seats, a: Component, b: Component, *, by_cable: bool = False) -> float:
    """Between their centres, or along a cable between their connectors."""
    ends = (a.connector, b.connector) if by_cable else (CENTRE, CENTRE)
    first, second = seats.boxes(a, ends[0])[:, None], seats.boxes(b, ends[1])[None]
    gaps = np.maximum(np.maximum(first[:, :, 0] - second[:, :, 1], second[:, :, 0] - first[:, :, 1]), 0)
    apart = np.linalg.norm(gaps, 1 if by_cable else 2, axis=2)
    apart = np.maximum(apart, _depth(a, ends[0]) + _depth(b, ends[1]))
    columns = {layer.name: column for column, layer in enumerate(seats.layers(b))}
    for row, layer in enumerate(seats.layers(a)):
        if (column := columns.get(layer.name)) is not None:
            apart[row, column] = max(apart[row, column], _on_one_layer(seats, layer, a, b, *ends))
    return float(apart.min())


def _on_one_layer(seats: Seats, layer: Layer, a: Component, b: Component, at_a: Vector, at_b: Vector) -> float:
    clearance = max(map(seats.problem.clearance, (a, b)))
    radii = spacing_radius(a), spacing_radius(b)
    spacing = sum(radii) if all(radii) else 0.0
    if not layer.sheet:
        return max((a.height + b.height) / 2 + clearance, spacing) - abs(at_a[2] - at_b[2])
    bodies = _plan_depth(a, at_a) + _plan_depth(b, at_b) + clearance
    beside = max(bodies, spacing - math.hypot(*at_a[:2]) - math.hypot(*at_b[:2]), 0)
    return math.hypot(beside, (a.height - b.height) / 2 + at_a[2] - at_b[2])


def _depth(part: Component, own: Vector) -> float:
    """How far inside the envelope a point is. Negative outside it."""
    return _inside(_plan_depth(part, own), part.height / 2 - abs(own[2]))


def _plan_depth(part: Component, own: Vector) -> float:
    shape = part.footprint
    if isinstance(shape, Circle):
        return shape.radius - math.hypot(*own[:2])
    return _inside(shape.length / 2 - abs(own[0]), shape.width / 2 - abs(own[1]))


def _inside(one_way: float, other_way: float) -> float:
    return -math.hypot(one_way, other_way) if max(one_way, other_way) < 0 else min(one_way, other_way)


def _farthest(seats: Seats, a: Component, b: Component) -> float:
    first, second = seats.boxes(a)[:, None], seats.boxes(b)[None]
    spans = np.maximum(first[:, :, 1] - second[:, :, 0], second[:, :, 1] - first[:, :, 0])
    across = np.hypot(spans[..., 0], spans[..., 1])
    layers = [*seats.layers(a), *seats.layers(b)]
    if not (a.pose or b.pose) and all(isinstance(layer, Deck) for layer in layers):
        across = np.minimum(across, max(_across(seats, layers[0], a, b), 0))
    return float(np.hypot(across, spans[..., 2]).max())


def _across(seats: Seats, layer: Layer, a: Component, b: Component) -> float:
    """The most that their centres can be apart within the layer's outline."""
    outline = layer.outline
    insets = {part.name: inner_radius(part.footprint) + seats.problem.clearance(part) for part in (a, b)}
    for locked, other in ((a, b), (b, a)):
        if locked.fixed:
            corners = outline.corners - [locked.fixed.x, locked.fixed.y]
            return float(np.hypot(*corners.T).max()) + outline.rounding - insets[other.name]
    widest = float(np.linalg.norm(outline.corners[:, None] - outline.corners, axis=2).max())
    return widest + 2 * outline.rounding - sum(insets.values())


def _contradictions(seats: Seats) -> Iterator[Proof]:
    """A least distance that is longer than a chain of greatest distances and cables between the same two."""
    problem = seats.problem
    links = [(rule.between, rule.max) for rule in problem.distances if rule.max is not None]
    for cable in problem.cables:
        if cable.max_length is not None:
            offsets = sum(math.hypot(*problem.component(name).connector) for name in cable.between)
            links.append((cable.between, cable.max_length + offsets))
    ties: dict[str, list[tuple[str, float]]] = {}
    for between, most in links:
        for a, b in itertools.permutations(between):
            ties.setdefault(a, []).append((b, most))
    for index, rule in [pair for pair in enumerate(problem.distances) if pair[1].min][:MOST_RULES_TRIED]:
        (a, b), least = rule.between, rule.min or 0
        queue, seen = [(0.0, [a])], set()
        while queue:
            length, path = heapq.heappop(queue)
            if length + len(path) * SLACK_MM >= least or path[-1] in seen:
                continue
            if path[-1] == b:
                through = f" through {listed(path[1:-1])}" if len(path) > 2 else ""
                yield Proof(
                    f"{a} and {b} must be at least {least:g} mm apart, but also at most {length:g} mm{through}.",
                    f"These rules contradict each other: relax a distance or a cable of {listed(path)}.",
                    (distances.dial_of(problem, index, "min").at_least(length * (1 - SPARE)),),
                )
                break
            seen.add(path[-1])
            for other, most in ties.get(path[-1], []):
                heapq.heappush(queue, (length + most, [*path, other]))


def _crowded_pairs(seats: Seats) -> Iterator[Proof]:
    confined: dict[str, list[Component]] = {}
    for part in seats.problem.components:
        if len(layers := seats.layers(part)) == 1 and layers[0].sheet:
            confined.setdefault(layers[0].name, []).append(part)
    for name, parts in confined.items():
        layer = seats.problem.bus.layer(name)
        parts.sort(key=lambda part: -max(inner_radius(part.footprint), spacing_radius(part)))
        for a, b in itertools.combinations(parts[:MOST_PAIRED], 2):
            level = (0.0, 0.0, (a.height - b.height) / 2)  # with the other's centre
            need, have = _on_one_layer(seats, layer, a, b, CENTRE, level), _across(seats, layer, a, b)
            if need > have + DOUBT_MM and have >= 0 and (a.is_free or b.is_free):
                yield Proof(
                    f"{a.name} and {b.name} must both go on {name}. Their sizes and the space that they keep need "
                    f"{need:g} mm between their centres, and the outline allows {have:.1f} mm.",
                    f"Allow {a.name} or {b.name} on another layer, or enlarge the bus.",
                )
                break
