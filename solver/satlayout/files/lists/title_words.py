"""A title as its unit and the concept behind each of its words."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .orders import SIDES
from .units import MASS, is_foreign_unit, is_strange_unit, kind_of, unit_named
from .vocabulary import CONCEPTS, words_of

THINGS = {"thing", "item", "unit"}
_HARMLESS = {"", "qualifier", "whole", "fitted", "grown", "name", *THINGS}
BRACKETS = re.compile(r"[(\[{（]([^()\[\]{}（）]*)[)\]}）]")


@dataclass(frozen=True)
class Words:
    words: list[str]
    concepts: list[str]  # of each word; "?" where it is unknown
    unit: str | None
    is_strange: bool

    @property
    def kind(self) -> str | None:
        return kind_of(self.unit) if self.unit else None

    def has(self, *concepts: str) -> bool:
        return any(concept in self.concepts for concept in concepts)

    def beyond(self, *concepts: str) -> set[str]:
        return set(self.concepts) - {*_HARMLESS, *concepts}


def understand(text: str) -> Words:
    """A scaled or compound unit, such as 10^-3 kg or kg/m2, counts as no unit, so that it is asked for."""
    usual = BRACKETS.sub(lambda part: " " if is_strange_unit(part[1]) else part[0], text)
    words, unit = split_unit(words_of(usual))
    if words == ["m"] and unit and kind_of(unit) == MASS:
        words = ["mass"]
    concepts = [_concept(word, unit) for word in words]
    if {"mass", "size", *SIDES} & set(concepts):  # "Mass with harness" is the mass, and "Harness mass" is not
        start = next((k for k, concept in enumerate(concepts) if concept in ("with", "without")), len(concepts))
        concepts[start:] = ["" if concept in ("other", "?", "aside") else concept for concept in concepts[start:]]
    if "/" in text and "mass" in concepts and {"quantity", "item", "thing", "whole"} & set(concepts):
        concepts.append("each")
    outside = {CONCEPTS.get(word) for word in words_of(BRACKETS.sub(" ", usual))}
    for part in BRACKETS.findall(usual) if not unit else ():
        is_symbol = CONCEPTS.get(part.strip().lower(), "?") in outside  # as in "Width (W)"
        concepts += ["other"] * (is_foreign_unit(part) and not is_symbol)
    return Words(words, concepts, unit, usual != text or bool(re.search(r"\^|\b[cm]?m[23]\b", " ".join(words))))


def _concept(word: str, unit: str | None) -> str:
    if word in CONCEPTS:
        return CONCEPTS[word]
    if len(word) == 1 and word.isalpha() and unit:
        return ""  # a symbol, as in "Length a (m)"
    return "other" if is_foreign_unit(word) else "?"


def split_unit(words: list[str]) -> tuple[list[str], str | None]:
    # "in" is a unit at the end only, and "m" beside another unit is the symbol for mass.
    places = [k for k, word in enumerate(words) if unit_named(word) and (word != "in" or k == len(words) - 1)]
    places = places[1:] if len(places) > 1 and words[places[0]] == "m" else places
    units = {unit_named(words[k]) for k in places}
    is_plain = len(units) == 1 and not any(re.fullmatch(r"10+|\^|[cm]?m\d|\d*e\d+|x10+", word) for word in words)
    return [word for k, word in enumerate(words) if k not in places], units.pop() if is_plain else None
