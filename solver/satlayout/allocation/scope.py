"""Which problems the paper's allocator and RFPM can express."""

from __future__ import annotations

from ..model.errors import InputError, listed
from ..model.problem import Problem
from ..model.rules import HullKeepOut
from ..model.structure import Deck


def why_not_expressible(problem: Problem) -> str:
    """Empty if they can."""
    bus, parts = problem.bus, problem.components
    beyond = {
        "panels": bus.panels,
        "stacks": bus.stacks,
        "obstacles": bus.obstacles,
        "cutouts": any(plate.cutouts for plate in bus.plates),
        "grids": any(plate.grid for plate in bus.plates),
        "mass or power limits": any((at.max_mass, at.max_power) != (None, None) for at in bus.plates),
        "hull keep-outs": any(isinstance(zone, HullKeepOut) for zone in problem.keep_outs),
        "components held at a pose": any(part.pose for part in parts),
        "components that pierce": any(part.pierces for part in parts),
        "pointing": any(part.pointing for part in parts),
        "fields of view": any(part.views for part in parts),
        "access boxes": any(part.access for part in parts),
        "dry masses": problem.has_dry_state,
        "limits on the products of inertia": any(most is not None for most in problem.limits.max_products),
        "greatest cable lengths": any(cable.max_length is not None for cable in problem.cables),
        "an objective other than inertia": not problem.objective.is_inertia_alone,
    }
    if found := [words for words, present in beyond.items() if present]:
        return f"The paper's allocator and RFPM lower the inertia on plates, and cannot express {listed(found)}."
    return ""


def paper_decks(problem: Problem) -> tuple[Deck, ...]:
    """All the layers of a problem that they can express. Any other is refused."""
    if reason := why_not_expressible(problem):
        raise InputError(reason)
    return problem.bus.decks
