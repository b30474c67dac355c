"""Proofs that some layers together cannot hold all that must go on them: by area, length, heat, mass or power."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..model.component import Component
from ..model.errors import listed
from ..model.geometry import Prism, distance, distance_to_wall
from ..model.precision import SLACK_MM
from ..model.problem import Problem
from ..model.rules import hot, loads
from ..model.shapes import Circle
from ..model.structure import Deck, Layer, StackLayer
from .proof import DOUBT_MM, SPARE, Proof
from .seats import Seats

MOST_CONFINEMENTS = 100
MOST_CUTOUTS_COUNTED = 8


def room_proofs(seats: Seats) -> Iterator[Proof]:
    """At most one of each kind."""
    problem, groups = seats.problem, list(_confinements(seats))
    areas = {layer.name: layer_area(problem, layer) for layer in problem.bus.layers}
    kinds = (
        (_lacks_area(problem, layers, parts, areas) for layers, parts in groups),
        (_lacks_length(problem, *group) for group in groups),
        (_too_many_hot(problem, *group) for group in groups),
        (_overloaded(seats, layers, "mass") for layers, _ in groups),
        (_overloaded(seats, layers, "power") for layers, _ in groups),
    )
    return filter(None, (next(filter(None, proofs), None) for proofs in kinds))


def layer_area(problem: Problem, layer: Layer) -> float:
    """At least its usable area."""
    largest = sorted(layer.cutouts, key=lambda cutout: -cutout.footprint.area)[:MOST_CUTOUTS_COUNTED]
    holes = [(replace(cutout.plan, top=1), cutout.footprint.area) for cutout in largest]
    if isinstance(layer, Deck) and not layer.external and problem.bus.column_radius:
        axis = Prism(np.zeros((1, 2)), 0, 0, 1)
        radius = max(min(problem.bus.column_radius, distance_to_wall(axis, layer.outline)), 0)
        holes.insert(0, (replace(axis, rounding=radius), math.pi * radius**2))
    counted: list[tuple[Prism, float]] = []
    for hole, area in holes:
        if distance_to_wall(hole, layer.outline) >= 0 and all(distance(hole, other) >= 0 for other, _ in counted):
            counted.append((hole, area))
    return layer.outline.area - sum(area for _, area in counted)


def _confinements(seats: Seats) -> Iterator[tuple[list[Layer], list[Component]]]:
    """Sets of layers, smallest first, each with the components that can go nowhere else."""
    layers = seats.problem.bus.layers
    homes: dict[frozenset[str], list[Component]] = {}
    for part in (part for part in seats.problem.components if not part.pose):
        homes.setdefault(frozenset(layer.name for layer in seats.layers(part)), []).append(part)
    stacks = {layer.name for layer in layers if isinstance(layer, StackLayer)}
    unions = (
        frozenset[str]().union(*(own for own in homes if own <= stacks)),
        frozenset[str]().union(*(own for own in homes if not own & stacks)),
        frozenset[str]().union(*homes),
    )
    for names in filter(None, dict.fromkeys([*sorted(homes, key=len)[:MOST_CONFINEMENTS], *unions])):
        confined = [part for own, parts in homes.items() if own <= names for part in parts]
        yield [layer for layer in layers if layer.name in names], confined


def _lacks_area(problem: Problem, layers: list[Layer], parts: list[Component], areas: dict[str, float]) -> Proof | None:
    need = sum(_claimed_area(part, problem.clearance(part)) for part in parts)
    have = sum(areas[layer.name] for layer in layers)
    if need <= have or not all(layer.sheet for layer in layers):
        return None
    names = listed(part.name for part in sorted(parts, key=lambda part: -part.footprint.area))
    return Proof(
        f"There is not enough area on {_names(layers)}: {names} need {need:,.0f} mm², and there are {have:,.0f} mm².",
        "Enlarge the bus, mount on more faces, or remove components. Packing seldom covers over 80 %.",
    )


def _claimed_area(part: Component, clearance: float) -> float:
    """The footprint and half of its clearance, which no other component may share."""
    shape, growth = part.footprint, clearance / 2 - SLACK_MM
    rim = 2 * math.pi * shape.radius if isinstance(shape, Circle) else 2 * (shape.length + shape.width)
    return shape.area + rim * growth + math.pi * max(growth, 0) ** 2


def _lacks_length(problem: Problem, layers: list[Layer], parts: list[Component]) -> Proof | None:
    lengths = [layer.length for layer in layers if isinstance(layer, StackLayer)]
    if len(lengths) < len(layers) or len(parts) == 1:
        return None
    # A stack saves the least clearance in it. At best, each further stack holds one of the greatest alone.
    gaps = sorted(map(problem.clearance, parts))[1 : max(len(parts) - len(layers) + 1, 0)]
    need, have = sum(part.height for part in parts) + sum(gaps), sum(lengths)
    if need <= have + DOUBT_MM * len(parts):
        return None
    names = listed(part.name for part in sorted(parts, key=lambda part: -part.height))
    return Proof(
        f"There is not enough length in {_names(layers)}: with their clearances, {names} need {need:g} mm, "
        f"and there are {have:g} mm.",
        f"Lengthen {_names(layers)} by {need - have:g} mm, lower the clearances, or remove components.",
    )


def _too_many_hot(problem: Problem, layers: list[Layer], parts: list[Component]) -> Proof | None:
    most, names = problem.limits.max_hot_per_layer, [part.name for part in parts if part.hot]
    if most is None or len(names) <= most * len(layers):
        return None
    enough = math.ceil(len(names) / len(layers))
    return Proof(
        f"{len(names)} hot components ({listed(names)}) must go on {_names(layers)}, "
        f"and a layer may hold {most}: there is room for {most * len(layers)}.",
        f"Allow {enough} hot components a layer, or give them more layers.",
        tuple(dial.at_least(enough) for dial in hot.dials(problem)),
    )


def _overloaded(seats: Seats, layers: list[Layer], quantity: str) -> Proof | None:
    """A limit is for both faces together, so the components of the other faces count too."""
    problem, names = seats.problem, {layer.carrier_name for layer in layers}
    carriers = [carrier for carrier in problem.bus.carriers if carrier.name in names]
    if any(getattr(carrier, f"max_{quantity}") is None for carrier in carriers):
        return None
    amounts = {
        part.name: getattr(part, quantity)
        for part in problem.components
        if getattr(part, quantity) and not part.pose and all(at.carrier_name in names for at in seats.layers(part))
    }
    dials = [loads.dial_of(problem, carrier, quantity) for carrier in carriers]
    need, have, unit = math.fsum(amounts.values()), math.fsum(dial.now for dial in dials), loads.UNITS[quantity]
    if need <= have + 2 * loads.ROUNDING * len(dials):
        return None
    where, extra = listed(f'"{carrier.name}"' for carrier in carriers), (need * (1 + SPARE) - have) / len(dials)
    limits, in_all = ("limits", " in all") if len(dials) > 1 else ("limit", "")
    return Proof(
        f"The {quantity} of {listed(sorted(amounts, key=lambda name: -amounts[name]))} comes to {need:g} {unit}. "
        f"They must go on {where}, which may carry {have:g} {unit}{in_all}.",
        f"Raise the {quantity} {limits} of {where} by over {need - have:g} {unit}{in_all}, or allow more layers.",
        tuple(dial.at_least(dial.now + extra if len(dials) > 1 else need) for dial in dials),
    )


def _names(layers: list[Layer]) -> str:
    return listed(layer.name for layer in layers)
