from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from .chain import MENDING, Chain, Climate

RAISE = 1.5
EASE = 1.1
RIGOUR_UP, RIGOUR_LEAP, RIGOUR_DOWN = 1.25, 3.0, 1.6
MOST_RIGOUR = 1e7
INSET = 3.0  # times the depth of an overlap that costs one temperature
INSET_TEMPERATURE = 0.05  # pressures, at most: overlaps raise the temperature, and must not feed on themselves
MOST_SEATING_WEIGHT = 1e6  # pressures


@dataclass
class Prices:
    """What breaking a rule costs. Balance starts free, since mirroring layers often meets it unaided."""

    pressure: float
    centre: float = 0.0
    seating: float = 0.0
    angle: float = 0.0
    rigour: float = 1.0  # stiffens overlaps while soft layouts cannot be made exact

    def applied_to(self, climate: Climate) -> Climate:
        stiffness = climate.stiffness * self.rigour
        return replace(
            climate,
            stiffness=stiffness,
            centre_weight=self.centre,
            seating_weight=self.seating,
            angle_weight=self.angle,
        )

    def wall_inset(self, climate: Climate) -> float:
        """A row of parts that is a hair too long for the wall costs nearly nothing, until the wall is drawn in."""
        temperature = min(climate.temperature, INSET_TEMPERATURE * self.pressure)
        return INSET * math.sqrt(temperature / climate.stiffness) * (1 - 1 / self.rigour)

    def follow_imbalance(self, chains: Sequence[Chain], climate: Climate) -> None:
        """Raise a price while the typical chain's imbalance matters at this temperature, and else ease it."""
        centre, seating, angle = (median(values) for values in zip(*(chain.imbalance for chain in chains), strict=True))
        self.centre = self._followed(self.centre, centre, climate)
        self.angle = self._followed(self.angle, angle, climate)
        raised = min(max(self.seating * RAISE, self.pressure), MOST_SEATING_WEIGHT * self.pressure)
        self.seating = raised if seating > 0 else self.seating / EASE

    def ease_rigour(self) -> None:
        self.rigour = max(self.rigour / RIGOUR_DOWN, 1.0)

    def raise_rigour(self, urgently: bool) -> None:
        self.rigour = min(self.rigour * (RIGOUR_LEAP if urgently else RIGOUR_UP), MOST_RIGOUR)

    def _followed(self, weight: float, excess: float, climate: Climate) -> float:
        if (MENDING + weight) * excess**2 * self.rigour > climate.temperature:
            return min(max(weight * RAISE, MENDING * self.rigour), climate.stiffness)
        return weight / EASE
