from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np


@dataclass(frozen=True)
class Layer:
    """A plate face that takes components. Only this class knows how a layer sits in space."""

    name: str
    plate: str
    z: float
    up: int  # +1: components stand on it; -1: they hang from it
    headroom: float  # to the next plate; infinite when there is none
    bay: int  # layers in one bay look at each other

    def span(self, height: float) -> tuple[float, float]:
        """Bottom and top of a body of this height that is mounted here."""
        far = self.z + self.up * height
        return min(self.z, far), max(self.z, far)

    def centre(self, x: float, y: float, height: float) -> np.ndarray:
        """Where the centre of an envelope is in the satellite."""
        return np.array([x, y, self.z + self.up * height / 2])

    def rotation(self, angle: float) -> np.ndarray:
        """From a component's axes to the satellite's. Hanging turns it over about its length axis first."""
        return _rotation(angle, self.up)


def plan_rotation(degrees: float) -> np.ndarray:
    return _rotation(degrees, 1)[:2, :2]


@lru_cache(maxsize=1024)
def _rotation(degrees: float, up: int) -> np.ndarray:
    radians = math.radians(degrees % 360)
    cos, sin = math.cos(radians), math.sin(radians)
    if degrees % 90 == 0:
        cos, sin = round(cos), round(sin)
    matrix = np.array([[cos, -sin * up, 0], [sin, cos * up, 0], [0, 0, up]], float)
    matrix.flags.writeable = False
    return matrix
