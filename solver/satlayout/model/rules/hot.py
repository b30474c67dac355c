"""A layer holds only so many hot components."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..errors import listed
from .leeway import Dial
from .rule import Column, Margin, Mark, Rule, Violation

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem


def _hot_by_layer(problem: Problem, placed: Sequence[Placed]) -> dict[str, tuple[str, ...]]:
    hot = [item for item in placed if item.part.hot]
    return {at.name: tuple(item.name for item in hot if item.layer.name == at.name) for at in problem.bus.layers}


def _check(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    if (most := problem.limits.max_hot_per_layer) is not None:
        for layer, hot in _hot_by_layer(problem, placed).items():
            if len(hot) > most:
                yield Violation(
                    "hot", hot, f"{layer} holds {len(hot)} hot components ({listed(hot)}), and may hold {most}."
                )


def _margins(problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    if (most := problem.limits.max_hot_per_layer) is not None:
        by_layer = _hot_by_layer(problem, placed)
        count = max(map(len, by_layer.values()))
        fullest = ", ".join(layer for layer, hot in by_layer.items() if len(hot) == count)
        yield Margin("Hot components on a layer", fullest, count, f"≤ {most}", most - count, count <= most, "")


def dials(problem: Problem) -> Iterator[Dial]:
    if (most := problem.limits.max_hot_per_layer) is not None:
        count, path = max(sum(part.hot for part in problem.components), most), ("limits", "max_hot_per_layer")
        yield Dial("the number of hot components that a layer may hold", path, most, count, "", is_count=True)


def _wording(part: Component) -> Iterator[str]:
    if part.hot:
        yield "hot"


def _marks(item: Placed) -> Iterator[Mark]:
    if item.part.hot:
        yield Mark("hot", "#d9772b")


_REMEDY = "Allow more hot components on a layer, or allow {names} on more layers."
_COLUMN = Column("hot", "Hot", "flag", "heiß, chaud")
RULES = (
    Rule(
        "hot",
        "Hot components on a layer",
        _check,
        _margins,
        _REMEDY,
        _wording,
        _marks,
        columns=(_COLUMN,),
        leeway=dials,
    ),
)
