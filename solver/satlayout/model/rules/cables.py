"""Cables between connectors, and the greatest length of each."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .. import fields
from ..errors import listed
from ..precision import SLACK_MM
from .leeway import Dial
from .rule import Column, Margin, Rule, Violation

if TYPE_CHECKING:
    from ..placed import Placed
    from ..problem import Problem

MOST_WIRES = 1_000_000


@dataclass(frozen=True)
class Cable:
    between: tuple[str, str]
    count: float = 1.0  # how many times its length counts in the harness
    max_length: float | None = None

    def __post_init__(self) -> None:
        fields.settle(
            self, between=fields.two_names, count=fields.positive, max_length=fields.optional(fields.distance)
        )
        fields.settle(self, count=fields.between(0, MOST_WIRES))


def cable_lengths(problem: Problem, placed: Sequence[Placed]) -> list[tuple[Cable, float]]:
    """|dx| + |dy| + |dz| in mm, for each cable whose two ends are placed."""
    ends = {item.name: item.connector.tolist() for item in placed} if problem.cables else {}
    return [
        (cable, sum(abs(a - b) for a, b in zip(ends[cable.between[0]], ends[cable.between[1]], strict=True)))
        for cable in problem.cables
        if cable.between[0] in ends and cable.between[1] in ends
    ]


def _check(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for cable, length in cable_lengths(problem, placed):
        if cable.max_length is not None and length > cable.max_length + SLACK_MM:
            subject = f"The cable between {listed(cable.between)}"
            yield Violation(
                "cable", cable.between, f"{subject} is {length:.3f} mm long, and may be {cable.max_length:g} mm."
            )


def _margins(problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    for cable, length in cable_lengths(problem, placed):
        if cable.max_length is not None:
            room, where = cable.max_length - length, " – ".join(cable.between)
            yield Margin("Cable length", where, length, f"≤ {cable.max_length:g}", room, room >= -SLACK_MM)


def dials(problem: Problem) -> Iterator[Dial]:
    for index, cable in enumerate(problem.cables):
        if cable.max_length is not None:
            subject, path = f"the greatest length of the cable between {listed(cable.between)}", ("cables", index)
            longest = min(cable.max_length + 4 * math.dist(*problem.bus.bounds), fields.LARGEST_LENGTH_MM)
            yield Dial(subject, (*path, "max_length"), cable.max_length, longest, "mm", cable.between)


_COLUMN = Column("connector", "Connector", "point", "connector position, connector location, Stecker, connecteur")
RULES = (
    Rule(
        "cable", "Cable lengths", _check, _margins, "Allow longer cables at {names}.", columns=(_COLUMN,), leeway=dials
    ),
)
