from __future__ import annotations

import re

LENGTH, MASS, PERCENT, POWER = "length", "mass", "percent", "power"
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
POWER_UNITS = {"w": "W", "watt": "W", "watts": "W", "mw": "mW", "kw": "kW"}
W_PER_UNIT = {"W": 1.0, "mW": 1e-3, "kW": 1e3}

# Of what is neither a length nor a mass.
_FOREIGN = re.compile(
    r"[km]?[$€£¥]|[km]?(?:usd|eur|euros?|gbp|chf|dollars?)|°\s?[cfk]?|deg ?[cfk]|kelvin|celsius|db[a-z]*|[kmg]?hz"
    r"|[mk]?(?:w|wh|ah|v|a|j|pa|bar|rad|sv)|watts?|volts?|vdc|amps?|m?nms?|ns|ohms?|ω|psi|rpm|grms|krad|ev|nm|km|px"
    r"|[kmgt]i?(?:b|bits?|bps|bytes?)|bits?|bps|baud|[mμn]?s|secs?|seconds|mins|h|hrs?|hours?|d|days?|weeks?|wks?"
    r"|months?|years?|yrs?|m?l|lit(?:re|er)s?|cc|[kcf]|ppm|awg|arc(?:sec|min)|trl"
)
# Of a length or a mass, but scaled, compound or rare.
_STRANGE = re.compile(
    r"t|tons?|tonnes?|tonnen|k?n|newtons?|lbf|slugs?|dag|dm|u|mils?|thou|yards?|.*10 ?[\^⁻³].*|.*[x×] ?10.*"
    r"|.*\de-?\d.*|[\d.,]+ ?(?:k?g|[cm]?m)|k?g ?/ ?[cm]?m\^?[23²³]?"
)


def is_foreign_unit(text: str) -> bool:
    return all(_FOREIGN.fullmatch(part.strip()) for part in text.casefold().split("/"))


def has_foreign_unit(text: str) -> bool:
    """As "15 K" and "$12" have."""
    match = re.fullmatch(r"([$€£¥]?) ?[-+]?[\d.,]+ ?(.*)", text)
    return bool(match and (match[1] or is_foreign_unit(match[2])))


def is_strange_unit(text: str) -> bool:
    return bool(_STRANGE.fullmatch(text.strip().casefold()))


def unit_named(word: str) -> str | None:
    return _UNITS.get(word.strip().casefold().rstrip("."))


def kind_of(unit: str) -> str:
    return LENGTH if unit in MM_PER_UNIT else MASS if unit in KG_PER_UNIT else PERCENT if unit == "%" else POWER
