"""The layers that a component may go on. An external face takes only those that ask for it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from .rule import Column, Rule, Violation

if TYPE_CHECKING:
    from ..component import Component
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


def _wording(part: Component) -> Iterator[str]:
    if part.layers and not part.pose:
        yield f"only {', '.join(part.layers)}"


_WORDS = "layer, layers, Ebene, Ebenen, Lage, Lagen, couche, couches, niveau, niveaux"
_COLUMN = Column("layers", "Allowed layers", "layers", _WORDS)
RULES = (Rule("layers", "Allowed layers", _check, wording=_wording, columns=(_COLUMN,)),)
