"""The layers that a component may go on. An external face takes only those that ask for it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from ..errors import listed
from ..relaxation import Change
from .leeway import Switch
from .rule import Column, Rule, Violation

if TYPE_CHECKING:
    from ..component import Component
    from ..layout import Placement
    from ..placed import Placed
    from ..problem import Problem


def _check(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item in placed:
        if item.is_held or problem.allows(item.part, item.layer):
            continue
        if item.part.layers is None:
            text = f"{item.name} is outside the satellite, on {item.layer.name}, and its layers do not name that face."
        else:
            text = f"{item.name} is on {item.layer.name}, and may only go on {', '.join(item.part.layers)}."
        yield Violation("layers", (item.name,), text)


def _switches(problem: Problem) -> Iterator[Switch]:
    """What is inside the satellite stays inside, and what is outside stays outside."""
    for part in (part for part in problem.components if part.is_free and part.layers):
        sides = {layer.external for layer in problem.allowed_layers(part)}
        if more := [at.name for at in problem.bus.layers if at.external in sides and not problem.allows(part, at)]:
            yield Switch(_also_on(part, more), (part.name,), 0.6, partial(_also_as_placed, part))


def _also_on(part: Component, more: Sequence[str]) -> Change:
    path = ("components", part.name, "layers")
    return Change(f"Also allow {part.name} on {listed(more)}.", path, (*(part.layers or ()), *more))


def _also_as_placed(part: Component, at: Placement) -> Change:
    return _also_on(part, [at.layer])


def _wording(part: Component) -> Iterator[str]:
    if part.layers and not part.pose:
        yield f"only {', '.join(part.layers)}"


_WORDS = "layer, layers, Ebene, Ebenen, Lage, Lagen, couche, couches, niveau, niveaux"
_COLUMN = Column("layers", "Allowed layers", "layers", _WORDS)
RULES = (Rule("layers", "Allowed layers", _check, wording=_wording, columns=(_COLUMN,), leeway=_switches),)
