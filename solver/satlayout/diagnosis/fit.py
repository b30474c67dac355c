"""Proofs that a component fits no layer, with the reason for each layer."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ..model.component import Component
from ..model.errors import listed
from ..model.layout import Placement
from ..model.placed import Placed
from ..model.problem import Problem
from ..model.shapes import Circle, Rectangle, inner_radius, outer_radius
from ..model.structure import Deck, Layer, StackLayer
from .blocking import Blocking
from .misfits import REASONS, Misfit, misfit_proof
from .proof import DOUBT_MM, Proof
from .regions import misses_grid, on_layer, within_bus
from .seats import Seats, overload

# Only the widest, the tallest and those with rules of their own get the costly tests.
MOST_WIDE, MOST_TALL, MOST_RULED = 20, 10, 120
MOST_SEATS = 1500  # tried for one problem


def fit_proofs(seats: Seats) -> Iterator[Proof]:
    problem = seats.problem
    trial, suspects = _Trial(seats, Blocking(seats)), _suspects(problem)
    homeless = [part for part in problem.components if not part.pose and not seats.layers(part)]
    for part in {part.name: part for part in (*homeless, *suspects)}.values():
        if not problem.allowed_layers(part):
            yield _nowhere_allowed(part)
        elif misfits := trial.misfits(part):
            yield misfit_proof(problem, part, misfits)


def _suspects(problem: Problem) -> list[Component]:
    free = [part for part in problem.components if part.is_free]
    free.sort(key=lambda part: -outer_radius(part.footprint) - problem.clearance(part))
    ruled = [part for part in free if part.views or part.access or part.layers or part.pointing]
    return [*free[:MOST_WIDE], *sorted(free, key=lambda part: -part.height)[:MOST_TALL], *ruled[:MOST_RULED]]


def _nowhere_allowed(part: Component) -> Proof:
    if part.fixed:
        reason = f"{part.name} is locked on {part.fixed.layer}, but may only go on {listed(part.layers or ())}."
        return Proof(reason, f"Unlock {part.name}, or allow it on {part.fixed.layer}.")
    return Proof(
        f"{part.name} fits no layer: every layer is outside the satellite, and it names none of them.",
        f"Mount on a face inside the satellite, or name an external face in the layers of {part.name}.",
    )


@dataclass
class _Trial:
    seats: Seats
    blocking: Blocking
    seats_left: int = MOST_SEATS

    def misfits(self, part: Component) -> dict[str, Misfit]:
        """Why each allowed layer is out, by its name. Empty if one of them may do."""
        problem, found = self.seats.problem, {}
        usable = {layer.name for layer in problem.usable_layers(part)}
        for layer in problem.allowed_layers(part):
            if part.is_free and not self.seats.angles(part, layer):
                found[layer.name] = Misfit("pointing")
            elif layer.name not in usable or (isinstance(layer, StackLayer) and part.height > layer.length + DOUBT_MM):
                found[layer.name] = Misfit("tall")
            elif quantity := overload(part, layer):
                found[layer.name] = Misfit(quantity)
            elif misfit := self._at_every_angle(part, layer):
                found[layer.name] = misfit
            else:
                return {}
        return found

    def _at_every_angle(self, part: Component, layer: Layer) -> Misfit | None:
        angles, found = self.seats.angles(part, layer), []
        if not part.access and not part.views:
            angles = (
                angles[:1] if isinstance(part.footprint, Circle) else tuple({at % 180: at for at in angles}.values())
            )
        for angle in angles:
            self.seats_left -= 1
            if self.seats_left < 0 or not (misfit := self._in_seat(part, layer, angle)):
                return None
            found.append(misfit)
        reason = max((misfit.reason for misfit in found), key=REASONS.index)
        return Misfit(reason, tuple(by for misfit in found if misfit.reason == reason for by in misfit.by))

    def _in_seat(self, part: Component, layer: Layer, angle: float) -> Misfit | None:
        problem = self.seats.problem
        item = Placed(part, Placement(part.name, layer.name, 0, 0, angle), layer)
        if _too_wide_for_circle(problem, part, layer) or not (region := on_layer(item, problem.clearance(part))):
            return Misfit("wide")
        if not layer.external:
            outline = problem.bus.outline
            if not isinstance(layer, Deck) and not (region := within_bus(region, item, item.body, outline)):
                return Misfit("outside")
            for access in part.access:
                if not (region := within_bus(region, item, access.box(item), outline)):
                    return Misfit("access", ("the outline",))
        if layer.sheet and layer.sheet.grid and misses_grid(region, layer.sheet.grid):
            return Misfit("grid")
        if not (blocks := self.blocking.blocks(part, layer, angle, region)):
            return None
        if isinstance(layer, Deck) and set(blocks) == {("body", "the column")}:
            return Misfit("wide")
        return Misfit(max((block.space for block in blocks), key=REASONS.index), tuple(block.by for block in blocks))


def _too_wide_for_circle(problem: Problem, part: Component, layer: Layer) -> bool:
    """Exact for a round face: a cuboid reaches least far with its long side against the column."""
    shape = part.footprint
    if not isinstance(layer.outline, Circle) or not layer.sheet:
        return False
    reach = outer_radius(shape)
    if isinstance(layer, Deck) and problem.bus.column_radius:
        reach = problem.bus.column_radius + problem.structure_clearance(part, layer) + 2 * inner_radius(shape)
        if isinstance(shape, Rectangle):
            reach = math.hypot(reach, max(shape.length, shape.width) / 2)
    return reach + problem.clearance(part) > layer.outline.radius + DOUBT_MM
