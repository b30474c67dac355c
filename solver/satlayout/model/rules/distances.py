"""The least and greatest distance in 3D between the centres of two envelopes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .. import fields
from ..errors import InputError
from ..precision import SLACK_MM
from .leeway import Dial
from .rule import Margin, Rule, Violation

if TYPE_CHECKING:
    from ..placed import Placed
    from ..problem import Problem


@dataclass(frozen=True)
class Distance:
    between: tuple[str, str]
    min: float | None = None
    max: float | None = None

    def __post_init__(self) -> None:
        bound = fields.optional(fields.non_negative)
        fields.settle(self, between=fields.two_names, min=bound, max=bound)
        if self.min is None and self.max is None:
            raise InputError('Give "min", "max" or both.')


def _measured(problem: Problem, placed: Sequence[Placed]) -> Iterator[tuple[Distance, float]]:
    items = {item.name: item for item in placed}
    for rule in problem.distances:
        if all(name in items for name in rule.between):
            yield rule, math.dist(*(items[name].centre for name in rule.between))


def _check(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for rule, apart in _measured(problem, placed):
        found = f"{rule.between[0]} and {rule.between[1]} are {apart:.3f} mm apart"
        if rule.min is not None and apart < rule.min - SLACK_MM:
            yield Violation("distance", rule.between, f"{found}, and must be at least {rule.min:g} mm.")
        if rule.max is not None and apart > rule.max + SLACK_MM:
            yield Violation("distance", rule.between, f"{found}, and may be at most {rule.max:g} mm.")


def _margins(problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    for rule, apart in _measured(problem, placed):
        for sign, bound, side in (("≥", rule.min, 1), ("≤", rule.max, -1)):
            if bound is not None:
                room = side * (apart - bound)
                yield Margin("Distance", " – ".join(rule.between), apart, f"{sign} {bound:g}", room, room >= -SLACK_MM)


def dial_of(problem: Problem, index: int, bound: str) -> Dial:
    rule = problem.distances[index]
    now, word = getattr(rule, bound), "least" if bound == "min" else "greatest"
    loosest = 0.0 if bound == "min" else now + 2 * math.dist(*problem.bus.bounds)
    subject = f"the {word} distance between {rule.between[0]} and {rule.between[1]}"
    return Dial(subject, ("distances", index, bound), now, loosest, "mm", rule.between)


def _dials(problem: Problem) -> Iterator[Dial]:
    for index, rule in enumerate(problem.distances):
        yield from (dial_of(problem, index, bound) for bound in ("min", "max") if getattr(rule, bound) is not None)


RULES = (Rule("distance", "Distances", _check, _margins, "Relax the distance rules of {names}.", leeway=_dials),)
