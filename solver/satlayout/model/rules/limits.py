"""The settings of rules that belong to the problem as a whole rather than to one component."""

from __future__ import annotations

from dataclasses import dataclass

from .. import fields

PerAxis = tuple[float | None, float | None, float | None]
UNLIMITED: PerAxis = (None, None, None)
AXES = "xyz"


@dataclass(frozen=True)
class Limits:
    cg_target: PerAxis = (0.0, 0.0, None)
    cg_tolerance: PerAxis = UNLIMITED
    angle_tolerance: PerAxis = UNLIMITED  # radians, in the order of AXIS_PAIRS
    clearance: float = 0.0
    max_hot_per_layer: int | None = None
    max_products: PerAxis = UNLIMITED  # kg m², in the order of AXIS_PAIRS
    # By how much each product of inertia may grow with its angle still held, in kg m². Only a robust run asks for any,
    # so it is no field and is in no file.
    product_reserve = (0.0, 0.0, 0.0)

    def __post_init__(self) -> None:
        fields.settle(
            self,
            cg_target=fields.triple(fields.optional(fields.coordinate)),
            cg_tolerance=fields.triple(fields.optional(fields.distance)),
            angle_tolerance=fields.triple(fields.optional(fields.non_negative)),
            clearance=fields.distance,
            max_hot_per_layer=fields.optional(fields.whole(0)),
            max_products=fields.triple(fields.optional(fields.non_negative)),
        )

    @property
    def cg_windows(self) -> dict[int, tuple[float, float]]:
        """Target and tolerance of each axis that has both, and so is limited."""
        pairs = enumerate(zip(self.cg_target, self.cg_tolerance, strict=True))
        return {axis: (target, slack) for axis, (target, slack) in pairs if target is not None and slack is not None}


@dataclass(frozen=True)
class Tolerances:
    """The uncertainty of every component that states none of its own."""

    mass_sigma: float = 0.0  # one standard deviation, percent
    position_tolerance: float = 0.0  # the farthest that a part may lie from its place in plan, mm

    def __post_init__(self) -> None:
        fields.settle(self, mass_sigma=fields.between(0, 100, "percent"), position_tolerance=fields.distance)
