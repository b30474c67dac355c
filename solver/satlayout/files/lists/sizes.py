"""Several sizes in one cell, such as "96 x 90 x 15" or "Ø80 × 40"."""

from __future__ import annotations

import re

from .numbers import Amount, parse_amount, plain
from .sheet import Cell
from .vocabulary import CONCEPTS

_TIMES = re.compile(r"\s*(?:[×✕*;]|(?<![a-z])x(?![a-z]{2})|(?<=[mn])x|\bby\b)\s*|,?\s+(?=[lwbhdtrø] ?[=:]? ?\d)")
_LABEL = r"ø|dia(?:m|meter)?\.?|od|radius|length|width|height|depth|long|high|[lwbhdtpr]"
_LABELLED = re.compile(rf"(?:({_LABEL}) ?[=:]? ?)?([^a-zø].*?)(?: ?\(?(?<![a-z])({_LABEL})\)?)?")
# Such as "(without baffle)" or "(HxWxD)", but no unit and no side's label.
_REMARK = re.compile(
    rf" ?(?:[(\[](?!(?:{_LABEL})[)\]])(?!(?:mm|cm|m|in|inch|inches)[)\]])[^\d()\[\]]{{3,}}[)\]]"
    r"|(?<= )[lwhbdt](?: ?[x×] ?[lwhbdt]){2})$",
    re.IGNORECASE,
)
_WORDS = {"ø": "diameter", "high": "height"}
Side = tuple[str, Amount]  # what it is labelled as, or ""


def looks_like_sizes(cell: Cell) -> bool:
    return len(sides := parse_sizes(cell, ".") or []) > 1 or any(label for label, _ in sides)


def parse_sizes(cell: Cell, decimal_mark: str) -> list[Side] | None:
    """A unit after the last size holds for all that have none."""
    if not isinstance(cell, str) or len(cell) > 100:
        return None
    text = re.sub("[⌀∅φϕ]", "ø", plain(cell).lower()).lstrip("~≈ ")
    text = re.sub(r"[(\[](mm|cm|m|in|inch|inches)[)\]]$", r"\1", _REMARK.sub("", text))
    sides = []
    for part in filter(None, _TIMES.split(text)):
        match = _LABELLED.fullmatch(part.strip())
        amount = parse_amount(match[2].strip(), decimal_mark) if match else None
        if not match or not amount or (match[1] and match[3]):
            return None
        label = (match[1] or match[3] or "").rstrip(".")
        sides.append((_WORDS.get(label) or CONCEPTS.get(label, ""), amount))
    last_unit = sides[-1][1].unit if sides else None
    return [(label, Amount(amount.value, amount.unit or last_unit)) for label, amount in sides] or None


def remark_of(cell: Cell) -> str:
    match = _REMARK.search(cell) if isinstance(cell, str) else None
    return match[0].strip() if match else ""
