from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .component import Component
from .errors import InputError, concerning, listed
from .geometry import Prism
from .layout import Placement
from .problem import Problem
from .structure import Hold, Layer


@dataclass(frozen=True)
class Placed:
    """A component at its placement, in the satellite's axes."""

    part: Component
    at: Placement
    layer: Layer

    @property
    def name(self) -> str:
        return self.part.name

    @property
    def is_held(self) -> bool:
        """Whether it is at its pose. Then `at` and `layer` only stand in, and belong in no layout."""
        return self.part.pose is not None

    @cached_property
    def body(self) -> Prism:
        return self.layer.body(self.part.footprint, self.part.height, self.at.x, self.at.y, self.at.angle)

    @cached_property
    def plan(self) -> Prism:
        """Its footprint in its layer's frame."""
        return self.layer.plan(self.part.footprint, self.at.x, self.at.y, self.at.angle)

    @cached_property
    def centre(self) -> np.ndarray:
        return self.layer.centre(self.at.x, self.at.y, self.part.height)

    @cached_property
    def rotation(self) -> np.ndarray:
        return self.layer.rotation(self.at.angle)

    @cached_property
    def cg(self) -> np.ndarray:
        return self.point(self.part.cg_offset)

    @cached_property
    def connector(self) -> np.ndarray:
        return self.point(self.part.connector)

    @cached_property
    def inertia(self) -> np.ndarray:
        """About its own centre of gravity."""
        return self.rotation @ self.part.own_inertia @ self.rotation.T

    def point(self, own: ArrayLike) -> np.ndarray:
        """From its own axes to the satellite's."""
        return self.centre + self.rotation @ np.asarray(own)


def place(problem: Problem, at: Placement) -> Placed:
    part = problem.component(at.name)
    with concerning(f'The placement of "{at.name}"'):
        if part.pose:
            raise InputError('The component is held at a "pose", and takes no placement. Remove one of the two.')
        return Placed(part, at, problem.bus.layer(at.layer))


def place_held(problem: Problem) -> list[Placed]:
    """The components that have a pose."""
    poses = [(part, Hold.at(part.pose, part.footprint)) for part in problem.components if part.pose]
    return [Placed(part, Placement(part.name, "its pose", 0, 0), hold) for part, hold in poses]


def placements_of(placed: Iterable[Placed]) -> tuple[Placement, ...]:
    return tuple(item.at for item in placed if not item.is_held)


def place_all(problem: Problem, placements: Iterable[Placement]) -> list[Placed]:
    """Every component at its placement or its pose, in the problem's order."""
    found = {at.name: place(problem, at) for at in placements} | {item.name: item for item in place_held(problem)}
    missing = [part.name for part in problem.components if part.name not in found]
    if missing:
        raise InputError(f"The layout does not place {listed(missing)}. Is it a layout of this problem?")
    return [found[part.name] for part in problem.components]


def place_locked(problem: Problem) -> list[Placed]:
    """The components that cannot move: the fixed ones, then the held ones."""
    locks = [(part.name, part.fixed) for part in problem.components if part.fixed]
    return [place(problem, Placement(name, at.layer, at.x, at.y, at.angle)) for name, at in locks] + place_held(problem)
