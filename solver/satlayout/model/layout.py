from __future__ import annotations

from dataclasses import dataclass

from . import fields
from .errors import InputError
from .formats import NEWEST_FORMAT
from .objectives import Objective
from .relaxation import Change

_FIGURE = fields.optional(fields.finite)
_SENTENCES = fields.several(fields.text)


@dataclass(frozen=True)
class Placement:
    """Where a component is: the centre of its envelope, and the angle of its length axis in degrees."""

    name: str
    layer: str
    x: float
    y: float
    angle: float = 0.0

    def __post_init__(self) -> None:
        fields.settle(self, name=fields.name, layer=fields.name, x=fields.number, y=fields.number, angle=fields.number)


@dataclass(frozen=True)
class Stage:
    """The figure after one stage of a run. A stage that was left out has none, and its note says why."""

    name: str
    inertia_sum: float | None = None
    valid: bool = False
    note: str = ""
    score: float | None = None  # only where it is not the inertia sum

    def __post_init__(self) -> None:
        fields.settle(self, name=fields.name, inertia_sum=_FIGURE, valid=fields.flag, note=fields.text, score=_FIGURE)


@dataclass(frozen=True)
class Run:
    """What is needed to understand and repeat a run. `seconds` or `iterations` is the effort that was asked for."""

    version: str = ""
    method: str = ""
    seed: int = 0
    threads: int = 0
    gamma: float | None = None
    elapsed: float = 0.0
    moves: int = 0
    seconds: float | None = None
    iterations: int | None = None
    alpha: float | None = None
    confidence: float | None = None
    stages: tuple[Stage, ...] = ()
    weights: Objective | None = None  # if they were not the problem's
    least_change: bool | None = None
    balance_reserve: float | None = None

    def __post_init__(self) -> None:
        count = fields.whole(0)
        fields.settle(self, version=fields.text, method=fields.text, seed=count, threads=count, moves=count)
        fields.settle(self, gamma=_FIGURE, elapsed=fields.number, iterations=fields.optional(count))
        fields.settle(self, seconds=_FIGURE, alpha=_FIGURE, confidence=_FIGURE)
        fields.settle(self, least_change=fields.optional(fields.flag), balance_reserve=_FIGURE)
        fields.settle(
            self, stages=fields.several(fields.instance(Stage)), weights=fields.optional(fields.instance(Objective))
        )


@dataclass(frozen=True)
class Relaxation:
    """Changes to a problem that has no known layout, and placements that are valid once they are made."""

    changes: tuple[Change, ...]
    placements: tuple[Placement, ...]

    def __post_init__(self) -> None:
        changes, placements = fields.several(fields.instance(Change), 1), fields.several(fields.instance(Placement))
        fields.settle(self, changes=changes, placements=placements)


@dataclass(frozen=True)
class Layout:
    """Placements, and the verdict on them. A problem that is proved impossible gives a layout with no placements."""

    placements: tuple[Placement, ...]
    valid: bool = False
    violations: tuple[str, ...] = ()
    advice: tuple[str, ...] = ()  # what to relax when it is not valid
    inertia_sum: float | None = None
    cg: fields.Vector | None = None
    inertia: fields.Tensor | None = None
    lower_bound: float | None = None
    constant_inertia: float | None = None  # the part of inertia_sum that no layout changes
    run: Run | None = None
    alternatives: tuple[Layout, ...] = ()  # the next best, each really different
    harness_length: float | None = None  # m
    temperature_rise: float | None = None  # K
    score: float | None = None
    warnings: tuple[str, ...] = ()  # figures that were assumed, or look absurd
    relaxation: Relaxation | None = None
    format: int = 1  # its problem's

    def __post_init__(self) -> None:
        fields.settle(
            self,
            placements=fields.several(fields.instance(Placement)),
            valid=fields.flag,
            violations=_SENTENCES,
            advice=_SENTENCES,
            inertia_sum=_FIGURE,
            cg=fields.optional(fields.triple(fields.finite)),
            inertia=fields.optional(fields.triple(fields.triple(fields.finite))),
            lower_bound=_FIGURE,
            constant_inertia=_FIGURE,
            run=fields.optional(fields.instance(Run)),
            alternatives=fields.several(fields.instance(Layout)),
            harness_length=_FIGURE,
            temperature_rise=_FIGURE,
            score=_FIGURE,
            warnings=_SENTENCES,
            relaxation=fields.optional(fields.instance(Relaxation)),
            format=fields.whole(1, NEWEST_FORMAT),
        )
        if self.format == 1 and self.inertia_sum is not None:  # it has no cables, no power and no other objective
            fields.settle(self, harness_length=lambda *_: 0.0, temperature_rise=lambda *_: 0.0)
            fields.settle(self, score=lambda *_: self.inertia_sum)
        fields.require_unique((at.name for at in self.placements), "placement")
        if self.valid and self.violations:
            raise InputError('A layout with "violations" cannot be "valid". Remove both keys, and check it again.')

    @property
    def gap(self) -> float | None:
        """How far above the lower bound it is, as a share of the inertia sum."""
        return self._gap_over(0.0)

    @property
    def changeable_gap(self) -> float | None:
        """The same distance, as a share of the part that layout can change."""
        return self._gap_over(self.constant_inertia)

    def _gap_over(self, base: float | None) -> float | None:
        if not self.valid or self.inertia_sum is None or self.lower_bound is None or base is None:
            return None
        excess = self.inertia_sum - self.lower_bound
        return excess / (self.inertia_sum - base) if excess > 0 and self.inertia_sum > base else 0.0
