"""Fields of view: cones that nothing may enter."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from .. import fields
from ..geometry import Cone, unit_vector
from ..relaxation import Change
from .free_space import Surroundings
from .gaps import Gap, Survey, gap_rule
from .leeway import Dial, Leeway, Switch
from .rule import Column, Mark

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem

MOST_VIEWS = 16
USUAL_RANGE_MM = 10_000.0
WIDEST_HALF_ANGLE = 89.999


@dataclass(frozen=True)
class View:
    """In the component's own axes. It starts as a disc of `radius` about `apex`, and ends flat after `range`."""

    apex: fields.Vector
    direction: fields.Vector
    half_angle: float  # degrees
    radius: float = 0.0
    range: float = USUAL_RANGE_MM
    through_structure: bool = False

    def __post_init__(self) -> None:
        fields.settle(self, apex=fields.point, direction=fields.direction, radius=fields.distance, range=fields.size)
        fields.settle(self, half_angle=fields.non_negative, through_structure=fields.flag)
        if self.half_angle > WIDEST_HALF_ANGLE:
            raise fields.refusal("half_angle", "under 90 degrees", self.half_angle)

    def cone(self, item: Placed) -> Cone:
        direction = item.rotation @ unit_vector(self.direction)
        return Cone(item.point(self.apex), direction, self.half_angle, self.radius, self.range)


def _gaps(problem: Problem, placed: Sequence[Placed], survey: Survey) -> Iterator[Gap]:
    if not any(item.part.views for item in placed):
        return
    around = Surroundings(problem, placed)
    for item in placed:
        for view in item.part.views:
            what, structure = f"the view of {item.name}", not view.through_structure
            gaps = around.gaps(item, view.cone(item), what, survey.afresh(), structure=structure)
            yield from (replace(gap, title=f"Gap to {what}") for gap in gaps)


def _leeway(problem: Problem) -> Iterator[Leeway]:
    for part in problem.components:
        for index, view in enumerate(part.views):
            path, names = ("components", part.name, "views", index), (part.name,)
            what = f"view {index + 1} of {part.name}" if len(part.views) > 1 else f"the view of {part.name}"
            yield Dial(f"the half-angle of {what}", (*path, "half_angle"), view.half_angle, 0.0, "°", names)
            if not view.through_structure:
                change = Change(f"Let {what} pass through the structure.", (*path, "through_structure"), True)
                yield Switch(change, names, weight=1.2)


def _wording(part: Component) -> Iterator[str]:
    for view in part.views:
        yield f"view ±{view.half_angle:g}°" + " through the structure" * view.through_structure


def _marks(item: Placed) -> Iterator[Mark]:
    return (Mark("field of view", "#2a7fb8", view.cone(item)) for view in item.part.views)


_COLUMN = Column("views", "Field of view", "views", "FOV, view, views, view cone, Sichtfeld, champ de vue")
_REMEDY = "Narrow or shorten the fields of view that concern {names}, or let them look through the structure."
RULES = (
    gap_rule(
        "view",
        "Fields of view",
        _gaps,
        remedy=_REMEDY,
        wording=_wording,
        marks=_marks,
        columns=(_COLUMN,),
        leeway=_leeway,
    ),
)
