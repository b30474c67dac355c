"""What a piece of free text says about the figures, such as "Sizes are H x W x D, masses in g"."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from .caveats import LONGEST_TEXT, is_adjustment, restated_mass
from .orders import SIDES, name_sides, orders_in
from .units import LENGTH, MASS, PERCENT, is_strange_unit, kind_of, unit_named
from .vocabulary import CONCEPTS, folded, words_of

MARGIN, MORE_MARGIN, PER, UNCLEAR, DROPPED = "margin", "more margin", "per", "unclear", "dropped"
RESTATED = "restated"
# By a kind of unit or a side, its unit. By a count of sizes, their order. By PER, "unit" or "line".
# By RESTATED, a mass in kg. By DROPPED, what follows from it. By the others, True.
Statement = dict[str | int, Any]

_CLAUSES = re.compile(r"[;!?|]|[.,](?!\d)")
_UNLESS = re.compile(r"\b(?:unless|except|otherwise|sofern|soweit|wenn nicht|sauf)\b")
_SCALED = re.compile(
    r"\b(?:x ?10+|10 \^|(?:(?:multiplied|divided|scaled|multiply|divide)(?: \w+)? by|units of|in|durch) 10+"
    r"|thousands|hundreds|tenths|hundredths)\b"
)
_HALVED = re.compile(r"\b(?:half|halbe?|demi) (?:length|width|height|size|dimension|extent|lang|longueur)")
_OTHER_MEASURES = {"load", "acceleration", "shock", "vibration", "altitude", "resolution", "range", "distance", "pitch"}
_OF_ORDER = {"first", "last", "order", "reversed", "ascending", "descending", "sorted", "reihenfolge"}
_PER = {
    "line": re.compile(
        r"\b(?:(?:is|are)(?: \w+)? totals?|for (?:both|all \d+|(?:the |a )?(?:pair|set|whole \w+|line)))\b"
    ),
    "unit": re.compile(r"\b(?:each|per (?:unit|item|piece)|for one)$"),
}
_MORE_MARGIN = re.compile(r"^(?:add|apply) (?!.*system).*margin|margin.* (?:to|must) be (?:added|applied)")
_NUMBER_WORDS = ("two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_PIECES = r"(?:x|off|pcs?|pieces|units|stk|stuck|fitted|installed|required|needed)"
_COUNT = rf"(\d+) ?{_PIECES}|x ?(\d+)|(?:qty|quantity|set of|pack of|anzahl)(?: is)? ?[:=]? ?(\d+)|(?:a )?(pair)"
_ABOARD = r"(?:are )?(?:fitted|installed|required|needed|flown|used|on ?board|per (?:satellite|spacecraft))"
_COUNT_IN_NOTE = re.compile(
    rf"(?:{_COUNT}|(\d+) (?:of these|of them|identical units|copies)|(?:a |cold |hot )?redundant (pair))"
    rf"(?: (?:{_ABOARD}|per \w+|for \w+))?|(\d+) (?:{_ABOARD}|units (?:in )?total)|use (\d+)"
)
_BOTH = re.compile(r"^(?:1 )?(?:nominal|main|prime|primary) ?(?:and|&|\+) ?(?:1 )?(?:redundant|backup)(?: units?)?\b")
_COUNT_IN_NAME = re.compile(
    rf"^(\d+) ?(?:x|off) (?!\d)|[(\[](?:{_COUNT})[)\]]|(?<!\d) x ?(\d+)$| (\d+) ?{_PIECES}$| 1(?:-| to )(\d\d?)$"
)


@lru_cache(maxsize=4096)
def read_statement(text: str, is_heading: bool) -> Statement:
    """A heading may give a unit as "(g)". Elsewhere it takes "in g", or the word for what it measures."""
    said: Statement = {}
    text = text[:LONGEST_TEXT]
    text = text if text.isupper() else re.sub(r"\b[MG]\b", "_", text)  # an initial or a class, and no unit
    if is_heading:
        text = re.sub(r"[(\[] ?([\w\"]+)(?: ?[,/] ?(\w+))? ?[)\]]", _bracketed_units, text)
    goes_on = False
    for clause in _CLAUSES.split(text):
        words = words_of(clause)
        found = {} if "converted" in words else _units(words, goes_on, is_heading)
        goes_on = bool(found)
        said |= {key: unit for key, unit in found.items() if key not in said}
        is_at_odds = any(said[key] != unit for key, unit in found.items())
        if is_at_odds or _is_unclear(words) or is_adjustment(clause):
            said[UNCLEAR] = True
        if not is_heading and (mass := restated_mass(clause)):
            said[RESTATED] = mass
        concepts = [CONCEPTS.get(word) for word in words]
        if "mass" in concepts and (per := [per for per, form in _PER.items() if form.search(" ".join(words))]):
            said[PER] = per[-1]
        if _MORE_MARGIN.search(" ".join(words)) and not {"whole", "aside", "other"} & set(concepts):
            said[MORE_MARGIN] = True
        if "margin" in concepts and "with" in concepts and not {"without", "aside", "other"} & set(concepts):
            said[MARGIN] = True
    for sentence in re.split(r"[;!?|]|\. ", text):
        words = words_of(sentence)
        orders = () if _is_about_something_else(words) else orders_in(words)
        said |= {len(order): order for order in orders if name_sides([""] * len(order), order, False)}
        is_of_sizes = {"size", *SIDES} & {CONCEPTS.get(word) for word in words if len(word) > 1}
        if is_of_sizes and not orders and _OF_ORDER.intersection(words) and not _is_about_something_else(words):
            said[UNCLEAR] = True
    return said


def yields_to_titles(text: str) -> bool:
    """As "Sizes in mm unless stated otherwise" does."""
    return bool(_UNLESS.search(folded(text)))


def count_in(text: str, is_name: bool) -> int | None:
    """4 for a name such as "Wheel (4x)", or a note such as "4 off"."""
    text = folded(re.sub(r"X(?=\d)", "_", text[:LONGEST_TEXT])).replace("×", "x")  # "Jetson X2" is a name
    figures = re.sub(
        "|".join(rf"\b{word}\b" for word in _NUMBER_WORDS), lambda m: str(_NUMBER_WORDS.index(m[0]) + 2), text
    )
    figures = _BOTH.sub("pair", figures).replace("qty.", "qty")
    figures = re.sub(r"^(?:one|1) per \w+\W+(\d+) (?:in )?total\W*$", r"\1 off", figures)
    notes = (_COUNT_IN_NOTE.fullmatch(clause.strip()) for clause in re.split(r"[;!?|()]|[.,](?!\d)", figures))
    match = _COUNT_IN_NAME.search(text) if is_name else next(filter(None, notes), None)
    found = next(filter(None, match.groups())) if match else "1"
    count = 2 if found == "pair" else int(found[:6])
    return count if count > 1 else None


def without_count(name: str) -> str:
    """As the units of a row "Wheel (4x)" are called."""
    return " ".join(re.sub(_COUNT_IN_NAME.pattern.replace("x", "[x×]"), " ", name, flags=re.IGNORECASE).split()) or name


def _bracketed_units(match: re.Match[str]) -> str:
    words = [word for word in match.groups() if word]
    is_units = all(unit_named(word) for word in words)
    return "".join(f" in {word} " for word in words) if is_units else match[0]


def _is_about_something_else(words: list[str]) -> bool:
    """By the subject that comes first: "Cable lengths in m" is, and "Sizes without cables in cm" is not."""
    concepts = [CONCEPTS.get(word) for word in words if word != "order"]
    first = next((k for k, concept in enumerate(concepts) if concept in ("mass", "size", *SIDES)), None)
    if first is None:
        return bool({"aside", "place"} & set(concepts) or _OTHER_MEASURES & {word.removesuffix("s") for word in words})
    others = {"aside", "place"} if concepts[first] == "mass" else {"aside", "place", "other"}
    return bool(others & set(concepts[max(first - 1, 0) : first]))


def _units(words: list[str], goes_on: bool, is_heading: bool) -> Statement:
    said: Statement = {}
    start = 0
    for k, word in enumerate(words):
        unit, before = unit_named(word), words[start:k]
        if not unit or kind_of(unit) == PERCENT or (word == "in" and k < len(words) - 1 and before[-1:] != ["in"]):
            continue
        kind, concepts = kind_of(unit), [CONCEPTS.get(other) for other in before]
        subjects = {"mass", "unit"} if kind == MASS else {"size", "unit", *SIDES}
        telling = [concept for concept in concepts if concept not in ("", "qualifier", "x")]
        is_named = bool(telling) and telling[-1] in subjects
        is_spelled = (
            is_heading and len(word) > 3 and word not in ("feet", "foot") and not re.search(r"\d", "".join(before))
        )
        is_last = is_heading and k == len(words) - 1 and word in ("g", "kg", "lb", "lbs", "mm", "cm")
        is_spelled = is_spelled or (is_last and not re.search(r"\d", "".join(words)))
        is_stated = before[-1:] in (["in"], ["en"]) or is_named or is_spelled or (not telling and (goes_on or said))
        start = k + 1
        if is_stated and before[-1:] != ["not"] and not _is_about_something_else(before):
            found: Statement = dict.fromkeys(_subjects(before, concepts, kind), unit)
            is_at_odds = any(said.get(key, unit) != unit for key in found)
            said = found | said | ({UNCLEAR: True} if is_at_odds else {})
    return said


def _subjects(words: list[str], concepts: list[str | None], kind: str) -> list[str]:
    sides = [str(concept) for concept in concepts if concept in SIDES]
    is_general = "size" in concepts or orders_in(words) or sides == ["length"]
    return sides if kind == LENGTH and sides and not is_general else [kind]


def _is_unclear(words: list[str]) -> bool:
    """A scale, or a unit that is not read."""
    concepts, text = {CONCEPTS.get(word) for word in words if len(word) > 1}, " ".join(words)
    if not concepts & {"mass", "size", *SIDES} or _is_about_something_else(words):
        return False
    is_strange = words[-2:-1] in (["in"], ["en"]) and is_strange_unit(words[-1])
    is_scaled = _SCALED.search(text) and not re.search(r"\d ?x ?\d", text)
    return bool(is_strange or is_scaled or ("mass" not in concepts and _HALVED.search(text)))
