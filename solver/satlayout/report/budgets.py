"""Totals of mass and power: by subsystem, and by what carries them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ..model.component import Component
from ..model.placed import Placed
from ..model.problem import Problem
from ..model.rules.loads import Load, loads
from ..model.structure import Layer, StackLayer


@dataclass(frozen=True)
class Share:
    name: str
    count: int
    mass: float
    dry_mass: float
    power: float

    @classmethod
    def of(cls, name: str, parts: Sequence[Component], structure: float = 0.0) -> Share:
        mass, dry_mass = math.fsum(part.mass for part in parts), math.fsum(part.mass_when_dry for part in parts)
        return cls(name, len(parts), mass + structure, dry_mass + structure, math.fsum(part.power for part in parts))


def mass_budget(problem: Problem) -> list[Share]:
    """The subsystems, heaviest first, then the components that are in none, the structure and the whole."""
    groups: dict[str, list[Component]] = {}
    for part in problem.components:
        groups.setdefault(part.subsystem.strip(), []).append(part)
    others = groups.pop("", [])
    shares = sorted((Share.of(name, parts) for name, parts in groups.items()), key=lambda share: -share.mass)
    if others:
        shares.append(Share.of("In no subsystem" if groups else "Equipment", others))
    return [*shares, Share.of("Bus", [], problem.bus.mass), Share.of("Satellite", problem.components, problem.bus.mass)]


def carried(problem: Problem, placed: Sequence[Placed]) -> list[tuple[Load, Load]]:
    """The mass and the power on each plate, panel and stack. There are no rows unless one of them has a limit."""
    rows = list(zip(loads(problem, placed, "mass"), loads(problem, placed, "power"), strict=True))
    return rows if any(load.most is not None for row in rows for load in row) else []


def share_used(layer: Layer, items: Sequence[Placed]) -> float:
    """Of a face's area, or of a stack's length."""
    if isinstance(layer, StackLayer):
        return sum(item.part.height for item in items) / layer.length
    return sum(item.part.footprint.area for item in items) / layer.outline.area
