from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .component import Component
from .errors import InputError, concerning, listed
from .geometry import Prism
from .layer import Layer
from .layout import Placement
from .problem import Problem


@dataclass(frozen=True)
class Placed:
    """A component at its placement, in the satellite's axes."""

    part: Component
    at: Placement
    layer: Layer

    @property
    def name(self) -> str:
        return self.part.name

    @cached_property
    def body(self) -> Prism:
        return Prism.of(self.part.footprint, self.at.x, self.at.y, self.at.angle, self.layer.span(self.part.height))

    @cached_property
    def centre(self) -> np.ndarray:
        return self.layer.centre(self.at.x, self.at.y, self.part.height)

    @cached_property
    def rotation(self) -> np.ndarray:
        return self.layer.rotation(self.at.angle)

    @cached_property
    def cg(self) -> np.ndarray:
        return self.centre + self.rotation @ self.part.cg_offset

    @cached_property
    def inertia(self) -> np.ndarray:
        """About its own centre of gravity."""
        return self.rotation @ self.part.own_inertia @ self.rotation.T


def place(problem: Problem, at: Placement) -> Placed:
    part = problem.component(at.name)
    with concerning(f'The placement of "{at.name}"'):
        return Placed(part, at, problem.bus.layer(at.layer))


def place_all(problem: Problem, placements: Iterable[Placement]) -> list[Placed]:
    """Every component at its placement, in the problem's order."""
    found = {at.name: place(problem, at) for at in placements}
    missing = [part.name for part in problem.components if part.name not in found]
    if missing:
        raise InputError(f"The layout does not place {listed(missing)}. Is it a layout of this problem?")
    return [found[part.name] for part in problem.components]


def place_locked(problem: Problem) -> list[Placed]:
    """The fixed components, where they are fixed."""
    locks = [(part.name, part.fixed) for part in problem.components if part.fixed]
    return [place(problem, Placement(name, at.layer, at.x, at.y, at.angle)) for name, at in locks]
