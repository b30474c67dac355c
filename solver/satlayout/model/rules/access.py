"""Room for connectors and tools: boxes that nothing may enter, though they may overlap each other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .. import fields
from ..geometry import Prism, distance_to_wall
from ..relaxation import Change
from ..shapes import Rectangle
from .free_space import Surroundings
from .gaps import Gap, Survey, gap_rule
from .leeway import Switch
from .rule import Column, Mark

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem

MOST_ACCESS_BOXES = 16


@dataclass(frozen=True)
class Access:
    """In the component's own axes."""

    centre: fields.Vector
    length: float
    width: float
    height: float

    def __post_init__(self) -> None:
        fields.settle(self, centre=fields.point, length=fields.size, width=fields.size, height=fields.size)

    def box(self, item: Placed) -> Prism:
        x, y, z = (item.point(self.centre) @ item.rotation).tolist()
        span = z - self.height / 2, z + self.height / 2
        return Prism.of(Rectangle(self.length, self.width), x, y, 0, span, item.rotation)


def _gaps(problem: Problem, placed: Sequence[Placed], survey: Survey) -> Iterator[Gap]:
    if not any(item.part.access for item in placed):
        return
    around = Surroundings(problem, placed)
    for item in placed:
        for box in (access.box(item) for access in item.part.access):
            yield from around.gaps(item, box, f"the access to {item.name}", survey)
            if not item.is_held and not item.layer.external:
                gap = distance_to_wall(box, problem.bus.outline)
                yield Gap(
                    (item.name,), "", gap, 0.0, fault=f"The access to {item.name} reaches {-gap:.3f} mm out of the bus."
                )


def _switches(problem: Problem) -> Iterator[Switch]:
    for part in problem.components:
        for index, box in enumerate(part.access):
            text = f"Remove the {box.length:g} × {box.width:g} × {box.height:g} mm access box of {part.name}."
            yield Switch(Change(text, ("components", part.name, "access", index)), (part.name,), weight=1.5)


def _wording(part: Component) -> Iterator[str]:
    return (f"access {box.length:g} × {box.width:g} × {box.height:g}" for box in part.access)


def _marks(item: Placed) -> Iterator[Mark]:
    return (Mark("access", "#7a5ea8", access.box(item)) for access in item.part.access)


_COLUMN = Column("access", "Access", "access", "connector access, connector room, connector clearance, Zugang, accès")
_REMEDY = "Make the access boxes that concern {names} smaller, or enlarge the bus."
RULES = (
    gap_rule(
        "access",
        "Gap to an access box",
        _gaps,
        remedy=_REMEDY,
        wording=_wording,
        marks=_marks,
        columns=(_COLUMN,),
        leeway=_switches,
    ),
)
