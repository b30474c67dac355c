"""What the title of a column says that it holds. A role needs the whole title understood, and a unit that fits it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from .declared import OPTIONAL_KINDS, RULE_COLUMNS, cell_kind
from .orders import AXES, SIDES, Order, orders_in
from .title_words import BRACKETS, THINGS, Words, split_unit, understand
from .units import LENGTH, MASS, PERCENT, POWER_UNITS, kind_of
from .vocabulary import CONCEPTS, MASS_ADJECTIVES, OF_THE_UNIT, POWER_RANKS, SURE_QUANTITIES, words_of

LONGEST_TITLE = 80
# The best column of names comes first.
NAME_RANKS = {"name": 0, "thing": 1, "unit": 2, "item": 2, "description": 3, "code": 4}
_PROVENANCE = re.compile(r"(?i)\b(?:note|rev|revision|issue|version)\.? \w\b|\b20\d\d\b|(?:±|\+/-) ?[\d.]+ ?%")
_FOOTNOTE = re.compile(r"\[\d\d?\]|\(\d\d?\)|(?<=[a-z])\(s\)|(?<![mM])[¹²³⁴]$|(?<=[a-z])[¹²³⁴](?<!m.)(?= ?[(\[])")


@dataclass(frozen=True)
class Title:
    """`meaning` is a role, or a concept whose role depends on the cells and on the other columns."""

    meaning: str = ""
    unit: str | None = None
    rank: int = 0
    with_margin: bool = False
    may_have_margin: bool = False
    filling: str = ""  # of a mass: "dry", "wet", or "propellant" for that alone
    per: str = ""  # of a power: "unit" or "line"
    orders: tuple[Order, ...] = ()  # of the sizes in one cell
    is_doubtful: bool = False  # the meaning rests on a part of the title
    is_unrelated: bool = False  # it is known to be about something else
    has_strange_unit: bool = False


@lru_cache(maxsize=4096)
def read_title(text: str) -> Title:
    if len(text) > LONGEST_TITLE:
        return Title()
    text = _PROVENANCE.sub(" ", _FOOTNOTE.sub(" ", text))
    if declared := _power(text) or _rule(text):
        return declared
    said = understand(text)
    if said.has("aside", "other") and said.has("mass") and said.has("margin") and said.kind in (None, PERCENT):
        return Title("margin", said.unit, rank=2, is_doubtful=True)
    if said.has("aside", "place"):
        return Title("elsewhere", said.unit, is_unrelated=True)
    if said.has("other"):
        return _lesser_mass(said) or Title("", said.unit, is_unrelated=True)
    title = _quantity(said) or _margin(said) or _mass(said) or _sizes(said, text) or _other(said)
    return replace(title or Title(unit=said.unit), has_strange_unit=said.is_strange)


def _gist(words: list[str]) -> frozenset[str]:
    concepts = ((word, CONCEPTS.get(word)) for word in words)
    return frozenset(c if c in ("radius", "mass") else word for word, c in concepts if c not in ("", *THINGS))


@cache
def _declared_titles(*kinds: str) -> dict[frozenset[str], str]:
    columns = (column for column in RULE_COLUMNS.values() if column.kind in kinds)
    titles = ((column.field, title) for column in columns for title in (column.title, *column.words.split(",")))
    return {gist: field for field, title in titles if (gist := _gist(words_of(title)))}


def _rule(text: str) -> Title | None:
    words, unit = split_unit(words_of(text))
    kinds = ("length", "point", "access") + (() if unit else ("flag", "layers", "angles", "pointing", "views"))
    titles = _declared_titles(*kinds) if not unit or kind_of(unit) == LENGTH else {}
    if field := titles.get(_gist(words)) or _declared_titles("views").get(_gist(words) - {"half", "angle"}):
        return Title(field, unit)
    # Brackets may explain how the cells are written, or make it another thing: "Layers (PCB)".
    field = titles.get(_gist(split_unit(words_of(BRACKETS.sub(" ", text)))[0]))
    if not field or (said := understand(" ".join(f"({part})" for part in BRACKETS.findall(text)))).has("other"):
        return None
    return Title(
        field,
        unit,
        is_doubtful=not said.has("example") and said.has("?", "aside") and cell_kind(field) not in OPTIONAL_KINDS,
    )


def _power(text: str) -> Title | None:
    """Its rank puts dissipation before consumption, and the average before the peak."""
    words = words_of(re.sub(r"(?i)\bw/(?=unit)", "W per ", text))
    units = [word for word in words if word in POWER_UNITS]
    rest = [word for word in words if word not in POWER_UNITS]
    plain = [word for word in rest if POWER_RANKS.get(word, 0) == 0 and CONCEPTS.get(word) not in ("each", "total")]
    titles = _declared_titles("power")
    field = titles.get(_gist(["power"] if plain == ["p"] and units else plain))
    if not field or len(units) > 1:
        return None
    is_heat = any(word.startswith(("dissip", "heat", "verlust", "abwarme")) for word in rest)
    rank = 20 * (not is_heat) + 2 * max(POWER_RANKS.get(word, 0) or 2 for word in rest) + (not units)
    rank -= 2 * any(POWER_RANKS.get(word) == 1 for word in rest)
    concepts = set(map(CONCEPTS.get, rest))
    per = "unit" if concepts & {"each", "unit"} else "line" if "total" in concepts else ""
    return Title(field, POWER_UNITS[units[0]] if units else None, rank + 5 * (per == "line"), per=per)


def _quantity(said: Words) -> Title | None:
    if said.unit or said.has("mass", "margin", *SIDES, "size"):
        return None
    rest = said.beyond("quantity", "number", "total", "each", "x", "with", "without")
    if SURE_QUANTITIES.intersection(said.words):
        return Title("quantity", is_doubtful=bool(rest))
    if rest:
        return None
    counts = {"of", "off", "required", "req", "reqd", "per", "fitted", "installed", "used", "needed"} & set(said.words)
    if said.has("number") and counts and said.words[-1] != "of":
        return Title("quantity")
    if said.has("quantity"):
        return Title("quantity", rank=1)
    is_plural = {"units", "items"} & set(said.words) and len(said.words) > 1
    is_hinted = said.has("fitted") or is_plural or (said.has("whole") and said.has("each"))
    is_hinted = is_hinted or (said.has("number") and said.has("total", "whole"))
    is_hinted = is_hinted or said.words in (["required"], ["req"], ["reqd"], ["items"])
    return Title("quantity", rank=2, is_doubtful=True) if is_hinted and not said.has("name", "thing") else None


def _margin(said: Words) -> Title | None:
    is_mass = said.has("with", "without") or (said.has("total") and said.has("mass") and said.kind != PERCENT)
    if said.words == ["+"] and said.kind == PERCENT:
        return Title("margin", said.unit, rank=2, is_doubtful=True)
    if not said.has("margin", "leeway") or (is_mass and said.has("margin")):
        return None
    if said.kind == LENGTH or said.is_strange or said.has(*SIDES):
        return Title(is_unrelated=True)
    rest = said.beyond("margin", "leeway", "mass", "each", "total")
    if not said.has("margin"):
        is_weighed = said.has("mass") and (said.kind == MASS or (not said.kind and "allowance" in said.words))
        return None if rest or is_weighed else Title("margin", said.unit, rank=2, is_doubtful=True)
    # In kg, "Mass, margin applied" may be the whole mass.
    is_doubtful = bool(rest) or (said.kind != PERCENT and said.has("mass") and said.has("qualifier", "grown"))
    return Title("margin", said.unit, rank=int(said.kind == MASS), is_doubtful=is_doubtful)


def _mass(said: Words) -> Title | None:
    hints = ("total", "each", "unit", "margin", "grown", "dry", "wet", "propellant")
    if not said.has("mass") and not (
        said.kind == MASS and (said.has(*hints) or MASS_ADJECTIVES.intersection(said.words))
    ):
        is_total = set(said.concepts) - {""} in ({"total"}, {"total", "with", "margin"})
        return Title("total") if is_total and not said.kind else None
    if said.kind == LENGTH and not said.beyond("mass"):
        return Title("size", said.unit)  # "Maße" in capitals, or as the Swiss write it
    if said.kind in (LENGTH, PERCENT):
        return None
    rest = said.beyond("mass", *hints, "leeway", "quantity", "with", "without", "x", "width", "subsystem")
    is_doubtful = bool(rest) and not said.is_strange
    is_line = said.has("total") or "all" in said.words or (said.has("quantity") and said.has("x"))
    is_each = said.has("each") or (said.has("unit", "item") and not is_line)
    role = "total_mass" if (said.has("whole") if said.has("each") else is_line) else "unit_mass" if is_each else "mass"
    if is_doubtful and not said.has("mass"):
        return None
    with_margin = _is_with(said, "margin")
    may_have_margin = (
        is_doubtful or said.has("grown", "leeway") or bool({"max", "maximum", "uncertainty"} & set(said.words))
    )
    return Title(
        "mass" if is_doubtful else role,
        said.unit,
        rank=int(said.is_strange),
        with_margin=bool(with_margin),
        may_have_margin=with_margin is None and may_have_margin,
        filling=_filling(said),
        is_doubtful=is_doubtful,
    )


def _lesser_mass(said: Words) -> Title | None:
    """One such as "Harness mass" counts only in a list that has no better."""
    concepts = [
        "" if word in OF_THE_UNIT else concept for word, concept in zip(said.words, said.concepts, strict=False)
    ]
    title = _mass(replace(said, concepts=concepts)) if said.kind == MASS and not said.has("margin") else None
    return replace(title, rank=3, is_unrelated=True) if title and said.has("mass") else None


def _is_with(said: Words, concept: str) -> bool | None:
    """By the nearest "with" or "without" before it, or else after it. None if it is not named."""
    if not said.has(concept):
        return None
    place = said.concepts.index(concept)
    near = [*said.concepts[:place][::-1], *said.concepts[place:][::-1]]
    links = [link for link in near if link in ("with", "without")]
    return links[:1] != ["without"]


def _filling(said: Words) -> str:
    if said.has("propellant") and said.has("with", "without"):
        return "wet" if _is_with(said, "propellant") else "dry"
    return next((concept for concept in ("propellant", "dry", "wet") if said.has(concept)), "")


def _sizes(said: Words, text: str) -> Title | None:
    sides = tuple(concept for concept in said.concepts if concept in SIDES)
    axes = tuple(concept for concept in said.concepts if concept in AXES)
    if said.kind not in (None, LENGTH) or not (sides or axes or said.has("size")):
        return None
    if {"deg", "degrees", "grad"} & set(said.words):
        return None
    rest = said.beyond(*SIDES, *AXES, "size", "total", "shape", "each", "example", "with", "without")
    title = Title(unit=said.unit, orders=orders_in(words_of(text)), is_doubtful=bool(rest), rank=2 * bool(rest))
    if not rest and set(said.concepts) & {"qualifier", "whole", "fitted", "grown", "with", "without"}:
        title = replace(title, rank=1)
    spelled = [CONCEPTS[word] for word in said.words if len(word) > 1 and CONCEPTS.get(word) in SIDES]
    if title.orders:
        return replace(title, meaning="size")
    if len(sides) == 2 and not axes and "length" in sides and (round_side := {"diameter", "radius"} & set(sides)):
        return replace(title, meaning=f"length_or_{round_side.pop()}")
    if len(set(sides)) > 1 and len(spelled) != 1:
        return replace(title, meaning="size", orders=(sides,))
    return replace(title, meaning=(spelled or sides or (axes if len(axes) == 1 else ("size",)))[0])


def _other(said: Words) -> Title | None:
    concepts = set(said.concepts) - {""}
    things = concepts & THINGS
    if said.unit:
        return None
    if concepts and concepts <= set(NAME_RANKS):
        telling = concepts - things or things
        return Title("unit" if concepts == {"unit"} else "name", rank=min(NAME_RANKS[concept] for concept in telling))
    if concepts - things == {"number"}:
        return Title("number") if things <= {"unit"} else Title("name", rank=NAME_RANKS["code"])
    if concepts - things in ({"shape"}, {"shape", "type"}, {"type"}):
        return Title("shape" if "shape" in concepts else "type")
    if concepts - things - {"name"} in ({"subsystem"}, {"category"}):
        return Title("subsystem", rank=int("category" in concepts))
    return None
