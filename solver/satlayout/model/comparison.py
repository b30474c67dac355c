"""What moved from one layout of a problem to another, and why."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .layout import Layout, Placement
from .placed import Placed, place, place_held
from .precision import SLACK_MM, SLACK_RAD
from .problem import Problem
from .rules import Violation
from .verify import find_violations, placement_violations

# Finding why a bystander moved takes a whole verification. Beyond this many, the layout is simply another one.
MOST_EXPLAINED = 25


@dataclass(frozen=True)
class Move:
    name: str
    before: Placement | None  # None: that layout does not place it
    after: Placement | None
    distance: float = 0.0  # mm, between the centres of its envelope
    turn: float = 0.0  # degrees, about whichever axis

    @property
    def text(self) -> str:
        if self.before is None or self.after is None:
            return f"{self.name}: " + (f"placed on {self.after.layer}" if self.after else "no longer placed")
        steps = [f"from {self.before.layer} to {self.after.layer}"] * (self.before.layer != self.after.layer)
        steps += [f"{self.distance:.{1 if self.distance >= 1 else 3}f} mm"] * (self.distance > SLACK_MM)
        steps += [f"turned {self.turn:.3g}°"] * (math.radians(self.turn) > SLACK_RAD)
        return f"{self.name}: {', '.join(steps)}"


def moves(problem: Problem, first: Layout, second: Layout) -> list[Move]:
    """In the order of the problem's components. Either layout may leave some out."""
    old, new = _placed(problem, first), _placed(problem, second)
    found = []
    for name in problem.index:
        before, after = old.get(name), new.get(name)
        if before and after:
            distance = float(np.linalg.norm(after.centre - before.centre))
            turn = 2 * math.asin(min(float(np.linalg.norm(after.rotation - before.rotation)) / math.sqrt(8), 1.0))
            if distance > SLACK_MM or turn > SLACK_RAD or before.layer.name != after.layer.name:
                found.append(Move(name, before.at, after.at, distance, math.degrees(turn)))
        elif before or after:
            found.append(Move(name, before.at if before else None, after.at if after else None))
    return found


def explained_moves(problem: Problem, start: Layout, mended: Layout) -> list[tuple[Move, str]]:
    """Each with the reason why it could not stay. `mended` is valid, and `start` may leave components out."""
    old, new, held = _placed(problem, start), _placed(problem, mended), place_held(problem)
    faults, moved = placement_violations(problem, [*old.values(), *held]), moves(problem, start, mended)

    def reason(name: str) -> str:
        if name not in old:
            return "It had no place."
        if fault := _first_of(name, faults):
            return f"It broke a rule: {fault}"
        if len(moved) > MOST_EXPLAINED:
            return "It made way for the others."
        staying = find_violations(problem, [*(new | {name: old[name]}).values(), *held])
        if fault := _first_of(name, staying) or next((violation.text for violation in staying), ""):
            return f"Had it stayed: {fault}"
        return "It could have stayed."

    return [(move, reason(move.name)) for move in moved]


def usable_part(problem: Problem, earlier: Layout) -> Layout:
    """The placements of an earlier design that still mean something, and a warning for each of the others."""
    layers, kept, warnings = {layer.name for layer in problem.bus.layers}, [], []
    for at in earlier.placements:
        if at.name not in problem.index:
            warnings.append(f'The start places "{at.name}", which the problem does not have. It is left out.')
        elif problem.component(at.name).pose:
            warnings.append(f'The start places "{at.name}", which is now held at a pose.')
        elif at.layer not in layers:
            warnings.append(f'The start has "{at.name}" on {at.layer}, which is gone. It is placed afresh.')
        else:
            kept.append(at)
    return Layout(tuple(kept), warnings=tuple(warnings))


def _placed(problem: Problem, layout: Layout) -> dict[str, Placed]:
    return {at.name: place(problem, at) for at in layout.placements}


def _first_of(name: str, violations: list[Violation]) -> str:
    return next((violation.text for violation in violations if name in violation.components), "")
