from __future__ import annotations

LENGTH, MASS, PERCENT = "length", "mass", "percent"
MM_PER_UNIT = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8, "um": 1e-3}
KG_PER_UNIT = {"kg": 1.0, "g": 1e-3, "lb": 0.45359237, "oz": 0.028349523125, "mg": 1e-6}
FACTORS = {**MM_PER_UNIT, **KG_PER_UNIT, "%": 1.0}
# Those that can be chosen for a list that states none.
USUAL_UNITS = {LENGTH: ("mm", "cm", "m", "in"), MASS: ("g", "kg", "lb")}

_SPELLINGS = {
    "mm": "millimeter millimeters millimetre millimetres",
    "cm": "centimeter centimeters centimetre centimetres zentimeter",
    "m": "meter meters metre metres",
    "in": "inch inches zoll pouce pouces \" ” ″ '' ′′",
    "ft": "foot feet",
    "um": "μm micron microns",
    "kg": "kgs kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes",
    "g": "gr gm gms gram grams gramm gramme grammes",
    "lb": "lbs lbm pound pounds",
    "oz": "ounce ounces",
    "mg": "milligram milligrams",
    "%": "percent pct prozent pourcent",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in (unit, *words.split())}


def unit_named(word: str) -> str | None:
    return _UNITS.get(word.strip().casefold().rstrip("."))


def kind_of(unit: str) -> str:
    return LENGTH if unit in MM_PER_UNIT else MASS if unit in KG_PER_UNIT else PERCENT
