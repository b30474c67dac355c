"""What the title of a column in a connection list says that it holds."""

from __future__ import annotations

import re
from functools import lru_cache

from ..title_words import split_unit
from ..titles import LONGEST_TITLE, Title
from ..units import LENGTH, kind_of
from ..vocabulary import CONCEPTS, words_of

FROM, TO, COUNT, GREATEST_LENGTH = "from", "to", "count", "length"
ROLES = (FROM, TO, COUNT, GREATEST_LENGTH)
CABLE_WORDS = re.compile(r"(?i)\b(?:c[aâ]bles?|wires?|harness|kabel|leitung(?:en)?)\b|\bkabel(?=l[aä])")

_ENDS = {
    FROM: {"from", "source", "src", "origin", "start", "sender", "first", "von", "quelle", "de", "depuis", "a", "1"},
    TO: {"to", "target", "destination", "dest", "dst", "sink", "receiver", "second", "nach", "ziel", "vers", "b", "2"},
}
_AT_AN_END = {"end", "side", "node", "box", "connected", "connects", "ende", "seite", "extremite"}
_STRANDS = {"cables", "wires", "conductors", "cores", "lines", "links", "connections", "signals", "adern", "fils"}
_STRANDS |= {"leitungen", "leiter", "conducteurs"}
_ONE_STRAND = {"cable", "wire", "conductor", "core", "line", "link", "connection", "harness", "kabel", "run"}
_LIMITS = {"max", "maximum", "maximal", "maximale", "greatest", "longest", "limit", "allowed", "allowable", "permitted"}
_LIMITS |= {"zulassige", "most", "upper"}
_NO_LIMITS = {"min", "minimum", "estimated", "est", "estimate", "actual", "measured", "routed", "total", "cut", "pin"}


@lru_cache(maxsize=1024)
def read_title(text: str) -> Title:
    text = re.sub(r"(?i)\b(kabel|leitungs)(?=l[aä])", "cable ", text.replace("≤", " max ")).replace("À", "to")
    words, unit = split_unit(words_of(text))
    if not words or text.isdecimal() or len(text) > LONGEST_TITLE:
        return Title()
    return _end(words, unit) or _length(set(words), unit) or _count(set(words), unit) or Title()


def _end(words: list[str], unit: str | None) -> Title | None:
    parts = [part for word in words for part in re.findall(r"\d+|\D+", word)]  # "Unit1"
    rest = {
        word for word in parts if word not in _AT_AN_END and CONCEPTS.get(word) not in ("thing", "item", "unit", "name")
    }
    role = next((role for role, known in _ENDS.items() if rest and rest <= known), "")
    return Title(role, rank=int(len(parts) == 1 and len(parts[0]) == 1)) if role and not unit else None


def _length(words: set[str], unit: str | None) -> Title | None:
    is_length = any(CONCEPTS.get(word) == "length" or word == "distance" for word in words) or (
        unit and words <= _LIMITS
    )
    if not is_length or (unit and kind_of(unit) != LENGTH) or words & _NO_LIMITS:
        return None
    rest = {word for word in words - _LIMITS - _ONE_STRAND - {"distance"} if CONCEPTS.get(word) not in ("length", "")}
    is_doubtful = bool(rest) or not words & _LIMITS
    return Title(GREATEST_LENGTH, unit, rank=2 * is_doubtful, is_doubtful=is_doubtful)


def _count(words: set[str], unit: str | None) -> Title | None:
    concepts = {CONCEPTS.get(word, "?") for word in words - _STRANDS - _ONE_STRAND} - {"", "total"}
    if unit:
        return None
    if concepts <= {"quantity", "number"} and ("quantity" in concepts or words & _STRANDS):
        return Title(COUNT)
    is_hinted = "quantity" in concepts or words & _STRANDS or words <= {"weight", "weighting", "flow", "pins", "n"}
    is_hinted = is_hinted or (concepts == {"number"} and not words & _ONE_STRAND)
    return Title(COUNT, rank=2, is_doubtful=True) if is_hinted else None
