"""A judged layout, as every drawing and table of the page sees it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..model.geometry import Cone, Prism
from ..model.placed import Placed
from ..model.problem import Problem
from ..model.rules import RULES, Mark
from ..model.structure import Layer

LAYER_COLOURS = 7  # as many as the style sheet has
# As shares of the satellite's size: how much of a cone is drawn, and how far an arrow sticks out.
CONE_SHARE, ARROW_SHARE = 0.15, 0.04


@dataclass(frozen=True)
class Scene:
    problem: Problem
    placed: Sequence[Placed]
    cg: np.ndarray
    at_fault: frozenset[str]
    dry_cg: np.ndarray | None = None

    @cached_property
    def outline(self) -> Prism:
        bus = self.problem.bus
        return Prism(bus.outline.corners, bus.outline.rounding, *bus.bounds[:, 2].tolist())

    @cached_property
    def bounds(self) -> np.ndarray:
        """Of the bus and of every component, even one that has strayed outside."""
        corners = np.vstack([self.problem.bus.bounds, self.cg, *(item.body.bounds for item in self.placed)])
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    @cached_property
    def size(self) -> float:
        return float(np.ptp(self.bounds, axis=0).max())

    @cached_property
    def marks(self) -> dict[str, list[Mark]]:
        """What the rules draw about each component, by its name."""
        return {
            item.name: [self._shortened(mark) for rule in RULES for mark in rule.marks(item)] for item in self.placed
        }

    @property
    def legend(self) -> list[Mark]:
        return list({mark.legend: mark for marks in self.marks.values() for mark in marks}.values())

    @property
    def has_cones(self) -> bool:
        return any(isinstance(mark.body, Cone) for mark in self.legend)

    def stresses(self, item: Placed) -> list[str]:
        """The colours in which its own outline is drawn again."""
        return [mark.colour for mark in self.marks[item.name] if mark.body is None and mark.arrow is None]

    def arrows(self, item: Placed) -> Iterator[tuple[np.ndarray, str]]:
        """Both ends of each, and its colour. It starts where it leaves the component, clear of the label."""
        for mark in self.marks[item.name]:
            if (along := mark.arrow) is not None:
                start = item.centre + along * (item.body.reach(along) - item.centre @ along)
                yield np.array([start, start + along * ARROW_SHARE * self.size]), mark.colour

    @property
    def centres_of_gravity(self) -> dict[str, np.ndarray]:
        """By the names of their symbols."""
        return ({} if self.dry_cg is None else {"cg-dry": self.dry_cg}) | {"cg": self.cg}

    @property
    def held(self) -> list[Placed]:
        return [item for item in self.placed if item.is_held]

    def number(self, item: Placed) -> int:
        return self.problem.index[item.name] + 1

    def on(self, layer: Layer) -> list[Placed]:
        return [item for item in self.placed if item.layer.name == layer.name]

    def colour(self, layer: Layer) -> str:
        return self._colours.get(layer.name, "plain")

    def style(self, item: Placed) -> str:
        return f"part {self.colour(item.layer)}" + " fault" * (item.name in self.at_fault)

    @cached_property
    def _colours(self) -> dict[str, str]:
        return {layer.name: f"layer{k % LAYER_COLOURS}" for k, layer in enumerate(self.problem.bus.layers)}

    def _shortened(self, mark: Mark) -> Mark:
        """A cone is cut to a length along its side, or a wide one would flood the drawing."""
        if not isinstance(cone := mark.body, Cone):
            return mark
        length = CONE_SHARE * self.size * math.cos(math.radians(cone.half_angle))
        return replace(mark, body=replace(cone, length=min(cone.length, length)))
