from __future__ import annotations

from dataclasses import dataclass

from ..model import fields

PAPER_GAMMA = 0.05


@dataclass(frozen=True)
class RfpmSettings:
    gamma: float = PAPER_GAMMA  # kg m² for each mm that a circle shrinks; a component's own `gamma` comes first
    alpha: float | None = None  # one α for every cuboid gives the paper's "flexible" model
    nlp_solver: str | None = None  # the name or path of an AMPL-style solver; None: pounce

    def __post_init__(self) -> None:
        alpha, solver = fields.optional(fields.between(0, 1)), fields.optional(fields.name)
        fields.settle(self, gamma=fields.non_negative, alpha=alpha, nlp_solver=solver)
