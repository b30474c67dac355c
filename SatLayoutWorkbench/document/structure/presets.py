"""The buses that a design starts from."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from satlayout.model import fields
from satlayout.model.errors import InputError
from satlayout.model.shapes import Circle, Outline, Polygon, Rectangle, half_planes, outer_radius
from satlayout.model.structure import Panel, Plate, Stack

from ..components.component_reading import Unit
from .part_reading import Drawn
from .walls import sides_of, wall_labels, wall_on

ALUMINIUM = 2700.0  # kg/m³
# kg/m²: two aluminium skins of 0.5 mm, 20 mm of honeycomb, the adhesive and the inserts.
SANDWICH = 4.5
PC104_ROOM = Rectangle(97, 91)  # a board of 96 × 90 mm, with half a millimetre to spare all round
RAIL_WIDTH, RAIL_FEET = 8.5, 5.0
CHASSIS_MISFIT = 0.15  # the share by which a chassis may differ from the standard's sizes
BOTH = ("top", "bottom")
# A fitted bus has this much more floor than its components cover, and this much more room than the largest needs.
SPARE_FLOOR, SPARE_ROOM = 2.5, 1.25


@dataclass(frozen=True)
class Standard:
    """What the CubeSat Design Specification (rev. 14.1) allows, and what such a chassis usually weighs."""

    height: float
    mass_limit: float
    cg_tolerance: fields.Vector  # from the middle
    chassis_mass: float


@dataclass(frozen=True)
class Preset:
    shape: Drawn
    wall_thickness: float = 3.0
    cg_tolerance: float = 3.0
    mass_per_area: float | None = None
    standard: Standard | None = None


def _four_plates(top: float, upper: float, lower: float, thickness: float = 20.0) -> tuple[Plate, ...]:
    heights = {"Top": top, "Upper": upper, "Lower": lower, "Base": -thickness}
    return tuple(Plate(name, z, thickness, BOTH if name in ("Upper", "Lower") else ()) for name, z in heights.items())


def _walled(outline: Outline, top: float, middle: float, thickness: float) -> Drawn:
    """Three decks and walls, with the outer faces open to what must look out."""
    plates = (
        Plate("Top deck", top, thickness, BOTH, external=("top",)),
        Plate("Mid deck", middle, thickness, BOTH),
        Plate("Base deck", -thickness, thickness, ("top",)),
    )
    walls = []
    for side in sides_of(outline):
        at, size = wall_on(side, plates)
        name, faces = next(wall_labels(side, outline)), ("front", "back")
        walls.append(Panel(name, at.origin, at.normal, at.x_axis, size, thickness, faces, external=("back",)))
    return Drawn(outline, plates=plates, panels=tuple(walls))


def _cubesat(length: float, width: float, standard: Standard) -> Preset:
    """z runs from the foot of the rails. Each 100 mm square of the plan has a stack."""
    skin, top = 1.0, standard.height - RAIL_FEET
    plates = (
        Plate("Top", top - skin, skin, ("top",), external=("top",)),
        Plate("Base", RAIL_FEET, skin, ("bottom",), external=("bottom",)),
    )
    xs, ys = ([-size / 4, size / 4] if size > 200 else [0.0] for size in (length, width))
    places = [(x, y, RAIL_FEET + skin) for y in ys for x in xs]
    names = [f"Stack {number}" for number in range(1, len(places) + 1)] if places[1:] else ["Stack"]
    stacks = tuple(
        Stack(name, place, (0, 0, 1), (1, 0, 0), top - RAIL_FEET - 2 * skin, PC104_ROOM)
        for name, place in zip(names, places, strict=True)
    )
    outline = Rectangle(round(length - 2 * skin, 6), round(width - 2 * skin, 6))
    return Preset(Drawn(outline, plates=plates, stacks=stacks), skin, standard=standard)


_HEXAGON = Polygon(((550, 0), (275, 476.314), (-275, 476.314), (-550, 0), (-275, -476.314), (275, -476.314)))
_SHAPES = {
    "paper": Drawn(Circle(500), 100, _four_plates(1150, 830, 300)),
    "box": Drawn(Rectangle(900, 800), 0, _four_plates(1000, 720, 260)),
    "hexagon": Drawn(_HEXAGON, 100, _four_plates(1150, 830, 300)),
}
PRESETS = {
    **{name: Preset(shape) for name, shape in _SHAPES.items()},
    "sandwich_round": Preset(_SHAPES["paper"], 1.0, mass_per_area=SANDWICH),
    "sandwich_box": Preset(_SHAPES["box"], 1.0, mass_per_area=SANDWICH),
    "sandwich_hexagon": Preset(_SHAPES["hexagon"], 1.0, mass_per_area=SANDWICH),
    "microsat": Preset(_walled(Rectangle(580, 580), 720, 340, 15), 1.0, mass_per_area=SANDWICH),
    "1U": _cubesat(100, 100, Standard(113.5, 2, (20, 20, 20), 0.12)),
    "1.5U": _cubesat(100, 100, Standard(170.25, 3, (20, 20, 30), 0.16)),
    "2U": _cubesat(100, 100, Standard(227, 4, (20, 20, 45), 0.2)),
    "3U": _cubesat(100, 100, Standard(340.5, 6, (20, 20, 70), 0.3)),
    "6U": _cubesat(226.3, 100, Standard(366, 12, (45, 20, 70), 1.0)),
    "12U": _cubesat(226.3, 226.3, Standard(366, 24, (45, 45, 70), 1.7)),
}


def preset_named(name: str) -> Preset:
    return PRESETS[fields.one_of(*PRESETS)(name, "preset")]


def cubesat_like(across: Sequence[float], height: float) -> Preset | None:
    """The CubeSat whose size a chassis has, with or without its feet."""

    def misfit(preset: Preset) -> float:
        assert preset.standard
        nominal = [*sorted(2 * preset.shape.outline.corners.max(axis=0)), preset.standard.height]
        return max(abs(size / usual - 1) for size, usual in zip([*sorted(across), height], nominal, strict=True))

    nearest = min((preset for preset in PRESETS.values() if preset.standard), key=misfit)
    return nearest if misfit(nearest) < CHASSIS_MISFIT else None


def fitted(preset: Preset, units: Sequence[Unit]) -> Preset:
    """The same shape, with room to spare. It has no column, which would keep a few parts from being balanced."""
    if preset.standard:
        raise InputError("A CubeSat has a standard size, and cannot be fitted. Choose a larger one if need be.")
    outline = preset.shape.outline
    reach = max(outer_radius(unit.envelope.footprint) + unit.settings.clearance for unit in units)
    floor = sum(unit.envelope.footprint.area for unit in units) * SPARE_FLOOR / 4
    inner = outline.radius if isinstance(outline, Circle) else float(half_planes(outline.corners)[1].min())
    factor = _rounded_up(max(2 * reach * SPARE_ROOM / inner, math.sqrt(floor / outline.area)))
    bay = _rounded_up(max(unit.envelope.height + unit.settings.clearance for unit in units) * SPARE_ROOM)
    thickness = _rounded_up(preset.shape.plates[0].thickness * factor / 2)
    if preset.shape.panels:
        shape = _walled(outline.scaled(factor), 4 * bay + thickness, 2 * bay, thickness)
    else:
        shape = Drawn(
            outline.scaled(factor), 0.0, _four_plates(4 * bay + 2 * thickness, 3 * bay + thickness, bay, thickness)
        )
    return replace(
        preset,
        shape=shape,
        wall_thickness=_rounded_up(preset.wall_thickness * factor),
        cg_tolerance=_rounded_up(preset.cg_tolerance * factor),
    )


def _rounded_up(value: float) -> float:
    """To two significant digits."""
    decimals = 1 - math.floor(math.log10(value))
    return round(math.ceil(value * 10**decimals - 1e-9) / 10**decimals, decimals)
