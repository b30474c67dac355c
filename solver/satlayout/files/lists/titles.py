"""What the title of a column says that it holds."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from .units import LENGTH, MASS, PERCENT, kind_of, unit_named
from .vocabulary import CONCEPTS, SURE_QUANTITIES, words_of

LONGEST_TITLE = 80
SIDES = ("length", "width", "height", "depth", "diameter", "d", "radius")
AXES = ("x", "y", "z")
# The best column of names comes first.
NAME_RANKS = {"name": 0, "thing": 1, "unit": 2, "item": 2, "description": 3, "code": 4}
_ALONE = {"shape", "type", "layers", "angles", "clearance", "hot", "quantity", "number", "size", *SIDES, *AXES}


@dataclass(frozen=True)
class Title:
    """`meaning` is a role, or a concept whose role depends on the cells and on the other columns."""

    meaning: str = ""
    unit: str | None = None
    rank: int = 0
    with_margin: bool = False
    order: tuple[str, ...] = ()  # of the sizes in one cell


@lru_cache(maxsize=4096)
def read_title(text: str) -> Title:
    if len(text) > LONGEST_TITLE:
        return Title()
    words, unit = _without_unit(words_of(text))
    aside = set(words_of(" ".join(re.findall(r"[(\[{（](.*?)[)\]}）]", text))))
    concepts = [concept for word in words if (concept := CONCEPTS.get(word, "" if word in aside else "?"))]
    kind = kind_of(unit) if unit else None
    if words == ["m"] and kind == MASS:
        concepts = ["mass"]
    if "/" in text and "mass" in concepts and {"quantity", "item", "thing"} & set(concepts):
        concepts.append("each")
    if {"aside", "place"} & set(concepts):
        return Title("elsewhere", unit)
    is_count = "number" in concepts and "of" in words and {"unit", "item", "thing"} & set(concepts)
    if not unit and "mass" not in concepts and (is_count or SURE_QUANTITIES.intersection(words)):
        return Title("quantity")
    title = _mass(set(concepts), unit) or _sizes(concepts, unit) or _other(set(concepts), unit)
    return title or Title("", unit)


def _without_unit(words: list[str]) -> tuple[list[str], str | None]:
    """A scaled or compound unit, such as 10^-3 kg or kg/m2, counts as no unit, so that it is asked for."""
    # "in" is a unit at the end only, and "m" at the start is the symbol for mass.
    places = [k for k, word in enumerate(words) if unit_named(word) and (word != "in" or k == len(words) - 1)]
    places = places[1:] if len(places) > 1 and words[0] == "m" else places
    units = {unit_named(words[k]) for k in places}
    is_plain = len(units) == 1 and not any(re.fullmatch(r"10+|\^|[cm]?m\d|\d*e\d*|x10+", word) for word in words)
    return [word for k, word in enumerate(words) if k not in places], units.pop() if is_plain else None


def _mass(concepts: set[str], unit: str | None) -> Title | None:
    kind = kind_of(unit) if unit else None
    qualified = bool(concepts & {"with", "without"}) or {"margin", "total", "mass"} <= concepts
    if "margin" in concepts and not qualified:
        return (
            Title("margin", unit, rank=int(kind == MASS)) if kind != LENGTH and "width" not in concepts else None
        )  # W: watts
    if "mass" not in concepts and not (concepts & {"total", "each", "unit", "margin"} and kind == MASS):
        return Title("total", unit) if concepts in ({"total"}, {"total", "with", "margin"}) and not kind else None
    if kind == LENGTH and concepts == {"mass"}:
        return Title("size", unit)  # "Maße" in capitals, or as the Swiss write it
    if kind in (LENGTH, PERCENT):
        return None
    each = concepts & {"each", "unit", "item"}
    role = "total_mass" if "total" in concepts and "each" not in concepts else "unit_mass" if each else "mass"
    return Title(role, unit, with_margin="margin" in concepts and "without" not in concepts)


def _sizes(concepts: list[str], unit: str | None) -> Title | None:
    if unit and kind_of(unit) != LENGTH:
        return None
    sides = tuple(concept for concept in concepts if concept in SIDES)
    axes = tuple(concept for concept in concepts if concept in AXES)
    rest = set(concepts) - {*SIDES, *AXES, "size", "total", "unit", "thing", "item"}
    if rest == {"thermal"} and sides == ("radius",):
        return Title("thermal_radius", unit)
    if rest or not (sides or axes or "size" in concepts):
        return None
    if len(sides) == 2 and not axes and "length" in sides and (round_side := {"diameter", "radius"} & set(sides)):
        return Title(f"length_or_{round_side.pop()}", unit)
    if len(sides) > 2 or (len(sides) == 2 and (axes or sides[0] != sides[1])):
        return Title("size", unit, order=sides)
    return Title(sides[0] if sides else axes[0] if len(axes) == 1 else "size", unit)


def _other(concepts: set[str], unit: str | None) -> Title | None:
    things = concepts & {"thing", "item", "unit"}
    if concepts == {"clearance"}:
        return Title("clearance", unit) if not unit or kind_of(unit) == LENGTH else None
    if unit:
        return None
    if concepts and concepts <= set(NAME_RANKS):
        telling = concepts - things or things
        return Title("unit" if concepts == {"unit"} else "name", rank=min(NAME_RANKS[concept] for concept in telling))
    if concepts - things == {"number"} and things:
        return Title("number" if things == {"unit"} else "name", rank=NAME_RANKS["code"])
    if "quantity" in concepts and concepts <= {"quantity", "total", "number", "each", *things}:
        return Title("quantity", rank=1)
    if concepts == {"shape", "type"}:
        return Title("shape")
    return Title(next(iter(concepts - things))) if len(concepts - things) == 1 and concepts - things <= _ALONE else None
