from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .. import fields
from ..geometry import Hull


@dataclass(frozen=True)
class NamedHull:
    """The convex hull of some points."""

    name: str
    points: tuple[fields.Vector, ...]

    def __post_init__(self) -> None:
        fields.settle(self, name=fields.name, points=fields.hull_points)

    @cached_property
    def body(self) -> Hull:
        return Hull(np.array(self.points))


@dataclass(frozen=True)
class Obstacle(NamedHull):
    """Solid structure, such as a rib. Its mass is in the bus's."""
