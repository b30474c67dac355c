from __future__ import annotations

from dataclasses import dataclass

from ..files.json_io import build, each
from ..model import fields
from .summary import Summary, file_name


@dataclass(frozen=True)
class TradePoint:
    """One design on a trade curve. `problem` and `layout` are files in the study's folder."""

    value: float
    problem: str
    layout: str
    inertia_sum: float | None = None  # None: no valid layout was found
    harness_length: float | None = None
    temperature_rise: float | None = None
    score: float | None = None  # what the curve shows

    def __post_init__(self) -> None:
        figure = fields.optional(fields.finite)
        fields.settle(self, value=fields.finite, problem=file_name, layout=file_name, inertia_sum=figure)
        fields.settle(self, harness_length=figure, temperature_rise=figure, score=figure)
        if self.score is None:  # earlier releases had no other score
            fields.settle(self, score=lambda *_: self.inertia_sum)


def trade_points(summary: Summary) -> list[TradePoint]:
    """Empty for the other studies."""
    return each("points", "Point", lambda value: build(TradePoint, value))(summary.figures.get("points", []))
