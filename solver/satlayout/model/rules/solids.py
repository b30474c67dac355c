"""A component keeps its clearance from the structure, except what is behind its face or what it may pierce."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from ..structure import Deck, Solid
from .gaps import Bodies, Gap, Survey, gap_rule
from .rule import MORE_ROOM

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem


def _gaps(kinds: tuple[str, ...], problem: Problem, placed: Sequence[Placed], survey: Survey) -> Iterator[Gap]:
    solids = [solid for solid in problem.bus.solids if solid.kind in kinds]
    bodies = Bodies([solid.body for solid in solids])
    for item in (item for item in placed if solids and not item.is_held):
        need = problem.structure_clearance(item.part, item.layer)
        for k, size in survey.near(item.body, bodies, need, partial(_is_exempt, item, solids)):
            yield Gap((item.name,), solids[k].label, size, need)


def _is_exempt(item: Placed, solids: Sequence[Solid], k: int) -> bool:
    left_to_headroom = solids[k].kind == "plate" and isinstance(item.layer, Deck)
    return left_to_headroom or solids[k].name in item.part.pierces or item.layer.has_behind(solids[k].body)


def _headroom(problem: Problem, placed: Sequence[Placed], _: Survey) -> Iterator[Gap]:
    for item in placed:
        if isinstance(deck := item.layer, Deck):
            plate, room = problem.bus.plate_ahead(deck, item.part.pierces)
            other = f'the plate "{plate.name}"' if plate and item.part.pierces else "the next plate"
            yield Gap((item.name,), other, room - item.part.height, problem.structure_clearance(item.part, deck))


def _wording(part: Component) -> Iterator[str]:
    if part.pierces:
        yield f"through {', '.join(part.pierces)}"


RULES = (
    gap_rule("column", "Gap to the column", partial(_gaps, ("column",)), remedy=MORE_ROOM),
    gap_rule("headroom", "Gap to the next plate", _headroom, wording=_wording),
    gap_rule("structure", "Gap to the structure", partial(_gaps, ("plate", "panel", "obstacle")), remedy=MORE_ROOM),
)
