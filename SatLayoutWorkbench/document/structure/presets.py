"""The buses that a design starts from."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from satlayout.model import fields
from satlayout.model.shapes import Circle, Outline, Polygon, Rectangle, half_planes, outer_radius
from satlayout.model.structure import Plate

from ..components.component_reading import Unit

ALUMINIUM = 2700.0  # kg/m³
BOTH = ("top", "bottom")
# A fitted bus has this much more floor than its components cover, and this much more room than the largest needs.
SPARE_FLOOR, SPARE_ROOM = 2.5, 1.25


@dataclass(frozen=True)
class Preset:
    outline: Outline
    column_radius: float
    plates: tuple[Plate, ...]
    wall_thickness: float = 3.0
    cg_tolerance: float = 3.0


def _four_plates(top: float, upper: float, lower: float, thickness: float = 20.0) -> tuple[Plate, ...]:
    heights = {"Top": top, "Upper": upper, "Lower": lower, "Base": -thickness}
    return tuple(Plate(name, z, thickness, BOTH if name in ("Upper", "Lower") else ()) for name, z in heights.items())


_HEXAGON = Polygon(((550, 0), (275, 476.314), (-275, 476.314), (-550, 0), (-275, -476.314), (275, -476.314)))
PRESETS = {
    "paper": Preset(Circle(500), 100, _four_plates(1150, 830, 300)),
    "box": Preset(Rectangle(900, 800), 0, _four_plates(1000, 720, 260)),
    "hexagon": Preset(_HEXAGON, 100, _four_plates(1150, 830, 300)),
}


def preset_named(name: str) -> Preset:
    return PRESETS[fields.one_of(*PRESETS)(name, "preset")]


def fitted(preset: Preset, units: Sequence[Unit]) -> Preset:
    """The same shape, with room to spare. It has no column, which would keep a few parts from being balanced."""
    outline = preset.outline
    reach = max(outer_radius(unit.envelope.footprint) + unit.settings.clearance for unit in units)
    floor = sum(unit.envelope.footprint.area for unit in units) * SPARE_FLOOR / 4
    inner = outline.radius if isinstance(outline, Circle) else float(half_planes(outline.corners)[1].min())
    factor = _rounded_up(max(2 * reach * SPARE_ROOM / inner, math.sqrt(floor / outline.area)))
    bay = _rounded_up(max(unit.envelope.height + unit.settings.clearance for unit in units) * SPARE_ROOM)
    thickness = _rounded_up(preset.plates[0].thickness * factor / 2)
    plates = _four_plates(4 * bay + 2 * thickness, 3 * bay + thickness, bay, thickness)
    return replace(
        preset,
        outline=outline.scaled(factor),
        column_radius=0.0,
        plates=plates,
        wall_thickness=_rounded_up(preset.wall_thickness * factor),
        cg_tolerance=_rounded_up(preset.cg_tolerance * factor),
    )


def _rounded_up(value: float) -> float:
    """To two significant digits."""
    decimals = 1 - math.floor(math.log10(value))
    return round(math.ceil(value * 10**decimals - 1e-9) / 10**decimals, decimals)
