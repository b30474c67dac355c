"""Numbers as people write them."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from .sheet import Cell
from .units import unit_named

# A sign; digits with their marks, or in groups of three; an exponent.
NUMBER = r"[-+]?(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?(?!\d)|[.,]?\d[\d.,]*)(?:[eE][-+]?\d+)?"
_APPROXIMATELY = r"(?:[~≈]|(?:ca|approx|about|env|circa|est)\.?)?"
_AMOUNT = re.compile(rf"{_APPROXIMATELY} ?(?:(?:(\d+)[ -])?(\d+)/(\d+)|({NUMBER})) ?(\D*)", re.IGNORECASE)
# A footnote's star, or a tolerance. In "85 ± 5 g" the unit stays.
_TOLERANCE = re.compile(r"\*+$|(?<=[a-z]) ?(?:±|\+/-) ?[\d.,]+ ?\D*$| ?(?:±|\+/-) ?[\d.,]+(?: ?%)?")
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_NOTHING = re.compile(r"[-–—_:/]*|n/?a|n\. ?a\.?|s\.o\.|k\. ?a\.?", re.IGNORECASE)


class Amount(NamedTuple):
    value: float
    unit: str | None


def plain(text: str) -> str:
    """With full-width digits, typeset minus signs and fractions in their keyboard form."""
    if text.isascii():
        return text
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", re.sub("[¹²³⁰-⁹]", "^", text))  # 10³ must not become 103
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("⁄", "/")


def is_blank(cell: Cell) -> bool:
    """Empty, a dash, or "n/a"."""
    return isinstance(cell, str) and bool(_NOTHING.fullmatch(cell))


def plain_number(value: float) -> str:
    """Text that no choice of decimal mark can misread."""
    text = f"{value:.12g}"
    return text + "0" if _EITHER_WAY.fullmatch(text) else text


def doubtful_numbers(text: str) -> list[str]:
    """Those like 1,250 in which the mark may be a decimal mark or may group thousands."""
    return [token for token in _tokens(text) if _EITHER_WAY.fullmatch(token)]


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that the numbers in these texts give away."""
    tokens = (token for text in texts for token in _tokens(text) if not _EITHER_WAY.fullmatch(token))
    return {mark for token in tokens if (mark := _own_decimal_mark(token))}


def _tokens(text: str) -> list[str]:
    return [token.rstrip(".,") for token in re.findall(NUMBER, plain(text))]


def _own_decimal_mark(token: str) -> str:
    marks = re.findall("[.,]", token)
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1] if marks else ""


def parse_number(token: str, decimal_mark: str) -> float | None:
    """`decimal_mark` counts only for a number that could be read either way."""
    mark = decimal_mark if _EITHER_WAY.fullmatch(token) else _own_decimal_mark(token) or "."
    whole, _, rest = token.partition(mark)
    if re.search(r"[ '’.,]", whole):
        if not re.fullmatch(r"[-+]?[1-9]\d{0,2}([ '’.,])\d{3}(\1\d{3})*", whole):
            return None
        whole = re.sub(r"[ '’.,]", "", whole)
    try:
        value = float(f"{whole}.{rest}" if rest else whole)
    except ValueError:
        return None
    return value if math.isfinite(value) else None


@lru_cache(maxsize=4096)
def parse_amount(cell: Cell, decimal_mark: str = ".") -> Amount | None:
    """A number and perhaps its unit. None if the cell holds anything else."""
    if not isinstance(cell, str):
        return Amount(cell, None) if math.isfinite(cell) else None
    match = _AMOUNT.fullmatch(_TOLERANCE.sub("", plain(cell))) if len(cell) < 60 else None
    if not match:
        return None
    whole, above, below, token, word = match.groups()
    unit = unit_named(word)
    if word and not unit:
        return None
    if token:
        value = parse_number(token, decimal_mark)
        return None if value is None else Amount(value, unit)
    # Only inches come as fractions. Elsewhere 3/4 is two values, such as dry and wet.
    is_fraction = below in ("2", "4", "8", "16", "32", "64") and int(above) < int(below) and (whole or unit == "in")
    return Amount(int(whole or 0) + int(above) / int(below), unit) if is_fraction else None
