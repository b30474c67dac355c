"""Which kernels a problem gets, and loading them. Each set is compiled when it is first needed."""

from __future__ import annotations

import numpy as np

from ..budget import Budget
from ..model.component import Component
from ..model.problem import Problem
from ..model.shapes import Circle
from ..model.structure import Bus, Plate
from ..monitor import Monitor
from .chain import Climate
from .encoding import Encoding
from .loading import load
from .plan.encoding import PlanEncoding
from .rules import demands_of
from .tiles import compile_tiles


def encoded(problem: Problem) -> Encoding:
    encoding = _engine(problem)(problem, demands_of(problem))
    encoding.prepare()
    return encoding


def compile_kernels() -> None:
    """Compile all the kernels, or load them if they have been compiled before."""
    for engine in (PlanEncoding, _space_engine()):
        _exercise(engine)
    compile_tiles()


def load_kernels(problem: Problem, monitor: Monitor, budget: Budget, since: float | None = None) -> None:
    """Those that the problem needs."""
    engine = _engine(problem)
    load(engine.ENTRY, lambda: _exercise(engine), monitor, budget, since)


def _engine(problem: Problem) -> type[Encoding]:
    in_plan = problem.objective.is_inertia_alone and not demands_of(problem).needs_space
    return PlanEncoding if in_plan else _space_engine()


def _space_engine() -> type[Encoding]:
    from .space.encoding import SpaceEncoding  # the paper's job does not wait for it

    return SpaceEncoding


def _exercise(engine: type[Encoding]) -> None:
    bus = Bus(Circle(2), (Plate("plate", 0, 0, ("top",)),), 0, (0, 0, 0), ((0, 0, 0),) * 3)
    problem = Problem("", bus, (Component("part", Circle(1), 1, 1),))
    encoding = engine(problem, demands_of(problem))
    chain = encoding.chain(encoding.start((), np.random.default_rng(0)), 0)
    chain.advance(encoding.world, Climate(), 0)
    chain.polished(encoding.world)
