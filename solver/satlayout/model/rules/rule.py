"""What every rule declares."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from ..geometry import Body
from .leeway import Leeway

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem


@dataclass(frozen=True)
class Violation:
    rule: str
    components: tuple[str, ...]
    text: str


@dataclass(frozen=True)
class Margin:
    """How much room a limit has left."""

    rule: str
    where: str  # what comes closest to breaking it
    value: float
    limit: str
    margin: float | None  # None: not limited
    holds: bool
    unit: str = "mm"


@dataclass(frozen=True)
class Mark:
    """What a drawing shows of a rule: a space, an arrow from the component's centre, or else its outline stressed."""

    legend: str
    colour: str
    body: Body | None = None
    arrow: np.ndarray | None = None


@dataclass(frozen=True)
class Column:
    """How an equipment list gives one field of a component."""

    field: str
    title: str  # in the dialog and the exported table, without its unit
    kind: Literal["length", "mass", "power", "flag", "layers", "angles", "point", "pointing", "views", "access"]
    words: str = ""  # other whole titles, separated by commas, without units


def nothing(*_: object) -> tuple[()]:
    return ()


@dataclass(frozen=True)
class Rule:
    name: str  # as its violations give it
    title: str
    check: Callable[[Problem, Sequence[Placed]], Iterable[Violation]]
    margins: Callable[[Problem, Sequence[Placed]], Iterable[Margin]] = nothing
    remedy: str = ""  # may hold {names}, the components that break it, and {cover}, the share of the layers in use
    wording: Callable[[Component], Iterable[str]] = nothing  # a phrase for each thing that it asks of the component
    marks: Callable[[Placed], Iterable[Mark]] = nothing
    columns: tuple[Column, ...] = ()
    needs_all: bool = False  # it cannot be judged until every component is placed
    leeway: Callable[[Problem], Iterable[Leeway]] = nothing  # the settings by which it can be relaxed


MORE_ROOM = (
    "Make room for {names}: enlarge the bus, mount on more faces, or relax clearances, locks and allowed layers. "
    "The components cover {cover:.0%} of the layers."
)
