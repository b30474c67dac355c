"""On a sheet with a grid of inserts, a component that is not locked has its centre on one."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..precision import SLACK_MM
from ..relaxation import Change
from .leeway import Switch
from .rule import Margin, Rule, Violation

if TYPE_CHECKING:
    from ..placed import Placed
    from ..problem import Problem


def _offsets(placed: Sequence[Placed]) -> Iterator[tuple[Placed, float, float]]:
    """Each component on a grid, the pitch, and how far off it the component is."""
    for item in placed:
        if item.part.is_free and item.layer.sheet and (pitch := item.layer.sheet.grid):
            yield item, pitch, max(abs(math.remainder(item.at.x, pitch)), abs(math.remainder(item.at.y, pitch)))


def _check(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item, pitch, off in _offsets(placed):
        if off > SLACK_MM:
            text = f"{item.name} is {off:.3f} mm off the {pitch:g} mm grid of {item.layer.name}."
            yield Violation("grid", (item.name,), text)


def _margins(problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    if offsets := list(_offsets(placed)):
        item, _, off = max(offsets, key=lambda found: found[2])
        yield Margin("Off the grid of inserts", item.name, off, "≤ 0", -off, off <= SLACK_MM)


def _switches(problem: Problem) -> Iterator[Switch]:
    for sheet in (sheet for sheet in problem.bus.sheets if sheet.grid):
        path = ("bus", f"{sheet.KIND}s", sheet.name, "grid")
        yield Switch(Change(f'Remove the grid of the {sheet.KIND} "{sheet.name}".', path))


RULES = (
    Rule(
        "grid",
        "Grid of inserts",
        _check,
        _margins,
        "Make the grid under {names} finer, or remove it.",
        leeway=_switches,
    ),
)
