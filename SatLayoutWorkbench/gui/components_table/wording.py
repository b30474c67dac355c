from __future__ import annotations

from collections.abc import Sequence

from satlayout.model.shapes import Circle, Footprint

from .. import unit_system


def short_length(mm: float) -> str:
    """With no unit, and no zeros at the end."""
    return unit_system.without_symbol(unit_system.length(mm)).rstrip("0").rstrip(".,")


def size_text(footprint: Footprint, height: float) -> str:
    if isinstance(footprint, Circle):
        sides = ["Ø" + short_length(2 * footprint.radius)]
    else:
        sides = [short_length(footprint.length), short_length(footprint.width)]
    return f"{' × '.join([*sides, short_length(height)])} {unit_system.length_unit().symbol}"


def angles_text(angles: Sequence[float] | None) -> str:
    return "; ".join(f"{angle:g}°" for angle in angles or ())


def power_text(watts: float) -> str:
    return f"{unit_system.number(watts, 3).rstrip('0').rstrip('.,')} W"
