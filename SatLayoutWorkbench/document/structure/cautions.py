"""What is amiss in a satellite although it breaks no rule of its problem."""

from __future__ import annotations

import FreeCAD

from satlayout.model.errors import listed
from satlayout.model.geometry import Body, distance
from satlayout.model.placed import place_held
from satlayout.model.precision import SLACK_MM
from satlayout.model.problem import Problem
from satlayout.model.structure import Bus

from ..storage import roles
from .parts import parts_of
from .reading import mass_limit


def structure_cautions(doc: FreeCAD.Document, problem: Problem) -> list[str]:
    found = []
    for item in place_held(problem):
        if names := [
            f'"{name}"' for name in drawn_across(doc, problem.bus, item.body) if name not in item.part.pierces
        ]:
            found.append(f"{item.name} is held where it passes through {listed(names)}. Use Pass through for a hole.")
        for column in (solid for solid in problem.bus.solids if solid.kind == "column"):
            if distance(item.body, column.body) < -SLACK_MM:
                found.append(f"{item.name} is held where it reaches into the column.")
    if (limit := mass_limit(doc)) and problem.total_mass > limit * (1 + 1e-9):
        found.append(f"The satellite weighs {problem.total_mass:.6g} kg, more than its Mass Limit of {limit:g} kg.")
    return found


def drawn_across(doc: FreeCAD.Document, bus: Bus, body: Body) -> list[str]:
    """The names of the drawn plates, panels and obstacles that a body passes through."""
    drawn = {obj.Label for obj in parts_of(roles.require_bus(doc), "Plate", "Panel", "Wall", "Obstacle")}
    return [solid.name for solid in bus.solids if solid.name in drawn and distance(body, solid.body) < -SLACK_MM]
