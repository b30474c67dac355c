"""Figures in the user's unit system. One unit serves each quantity, so that a column of figures can be compared."""

from __future__ import annotations

import math
from typing import NamedTuple

import FreeCAD

from satlayout.model.errors import InputError

from .qt import QtCore
from .translate import tr

SIGNIFICANT_DIGITS = 4
MM3_PER_M3 = 1e9


class Unit(NamedTuple):
    symbol: str
    size: float  # in mm, kg or kg m²


MILLIMETRE, CENTIMETRE, METRE, INCH = Unit("mm", 1.0), Unit("cm", 10.0), Unit("m", 1000.0), Unit("in", 25.4)
KILOGRAM, POUND = Unit("kg", 1.0), Unit("lb", 0.45359237)
KILOGRAM_METRE2, POUND_INCH2 = Unit("kg·m²", 1.0), Unit("lb·in²", POUND.size * 0.0254**2)
# By the number of FreeCAD's unit system. The others count in millimetres.
_LENGTH_UNITS = {1: METRE, 2: INCH, 3: INCH, 4: CENTIMETRE, 5: INCH, 7: INCH, 9: METRE}


def length_unit() -> Unit:
    return _LENGTH_UNITS.get(FreeCAD.Units.getSchema(), MILLIMETRE)


def mass_unit() -> Unit:
    return POUND if length_unit() == INCH else KILOGRAM


def inertia_unit() -> Unit:
    return POUND_INCH2 if length_unit() == INCH else KILOGRAM_METRE2


def number(value: float, decimals: int) -> str:
    """With the user's decimal mark, and never "-0.00"."""
    locale = QtCore.QLocale()
    locale.setNumberOptions(QtCore.QLocale.NumberOption.OmitGroupSeparator)
    return locale.toString(float(round(value, decimals) or 0.0), "f", decimals)


def length(mm: float) -> str:
    unit = length_unit()
    return f"{number(mm / unit.size, 2 + round(math.log10(unit.size)))} {unit.symbol}"


def mass(kg: float) -> str:
    return _significant(kg, mass_unit())


def inertia(kg_m2: float) -> str:
    return _significant(kg_m2, inertia_unit())


def angle(radians: float) -> str:
    return f"{number(math.degrees(radians), 3)}°"


def percent(share: float) -> str:
    return f"{number(100 * share, 1)}\N{NO-BREAK SPACE}%"


def parse_length(text: str) -> float:
    return _parse(
        text, length_unit(), FreeCAD.Units.Length, tr('"{text}" is not a length. Write it like 25 mm or 1 in.')
    )


def parse_mass(text: str) -> float:
    return _parse(text, mass_unit(), FreeCAD.Units.Mass, tr('"{text}" is not a mass. Write it like 1.5 kg or 300 g.'))


def parse_density(text: str) -> float:
    """In kg/m³."""
    complaint = tr('"{text}" is not a density. Write it like 2700 kg/m^3.')
    return _parse(text, Unit("kg/m³", 1 / MM3_PER_M3), FreeCAD.Units.Density, complaint) * MM3_PER_M3


def without_symbol(figure: str) -> str:
    """For a table that names the unit once."""
    return figure.split(" ")[0].rstrip("°")


def _significant(value: float, unit: Unit) -> str:
    """Two decimals, or more for the small figures of a CubeSat."""
    shown = value / unit.size
    leading = math.floor(math.log10(abs(shown))) + 1 if shown else SIGNIFICANT_DIGITS
    return f"{number(shown, min(max(2, SIGNIFICANT_DIGITS - leading), 9))} {unit.symbol}"


def _parse(text: str, bare: Unit, dimension: FreeCAD.Units.Unit, complaint: str) -> float:
    refusal = InputError(complaint.format(text=text))
    # "1,500" is 1.5 to some and 1500 to others, so a comma is a decimal mark only where the user's locale says so.
    if "," in text and QtCore.QLocale().decimalPoint() != ",":
        raise refusal
    try:
        quantity = FreeCAD.Units.Quantity(text.replace(",", "."))
    except (ValueError, ArithmeticError, FreeCAD.Base.FreeCADError):
        raise refusal from None
    if not any(character.isdigit() for character in text) or not math.isfinite(quantity.Value):
        raise refusal
    if quantity.Unit == dimension:
        return quantity.Value
    if quantity.Unit == FreeCAD.Units.Unit():
        return quantity.Value * bare.size
    raise refusal
