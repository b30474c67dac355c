from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .. import fields
from ..errors import InputError, suggest
from . import harness, heat, inertia
from .term import Term

if TYPE_CHECKING:
    from ..problem import Problem

TERMS = (inertia.TERM, harness.TERM, heat.TERM)


@dataclass(frozen=True)
class Objective:
    """The weight of each term. The score is their weighted geometric mean, so their units do not matter."""

    inertia: float | None = None
    harness: float | None = None
    heat: float | None = None

    def __post_init__(self) -> None:
        fields.settle(self, **{term.name: fields.optional(fields.positive) for term in TERMS})
        if not self.weights:
            raise InputError('Give a weight to at least one of "inertia", "harness" and "heat".')

    @classmethod
    def usual(cls) -> Objective:
        return cls(inertia=1)

    @classmethod
    def of(cls, weights: Mapping[str, float]) -> Objective:
        """A weight of 0 leaves its term out."""
        if not isinstance(weights, Mapping):
            raise fields.refusal("weights", 'a dictionary such as {"inertia": 2, "harness": 1}', weights)
        known = [term.name for term in TERMS]
        for name in (name for name in weights if name not in known):
            raise InputError(f'There is no objective "{name}". {suggest(str(name), known)}')
        return cls(**{name: fields.non_negative(weight, name) or None for name, weight in weights.items()})

    @property
    def terms(self) -> list[Term]:
        """Those that have a weight."""
        return [term for term in TERMS if getattr(self, term.name)]

    @property
    def weights(self) -> dict[str, float]:
        return {term.name: getattr(self, term.name) for term in self.terms}

    @property
    def shares(self) -> dict[str, float]:
        """The weights, scaled to add up to 1."""
        total = sum(self.weights.values())
        return {name: weight / total for name, weight in self.weights.items()}

    @property
    def is_inertia_alone(self) -> bool:
        return self.terms == [inertia.TERM]

    def score(self, figures: Mapping[str, float]) -> float:
        """From the figures, by the names of their terms."""
        return math.prod(figures[name] ** share for name, share in self.shares.items())

    def require_meaningful(self, problem: Problem) -> None:
        for term in self.terms:
            if objection := term.objection(problem):
                raise InputError(f'The objective has a weight on "{term.name}", but {objection}')
