"""What a cell's number format adds to its value: a percent sign, a unit, or a scale."""

from __future__ import annotations

import operator
import re
from functools import lru_cache

from ..numbers import plain_number
from ..units import is_foreign_unit, is_strange_unit, unit_named

BUILT_IN = {**dict.fromkeys((9, 10), "0%"), **dict.fromkeys((5, 6, 7, 8, 42, 44), "$0")}
_PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[-+]|.', re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(-?\d+\.?\d*)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}


def as_formatted(value: float, code: str) -> str | None:
    """With all its digits. None where the format adds nothing."""
    for condition, scale, label in _sections(code):
        if not condition or _TESTS[condition[1]](value, float(condition[2])):
            return with_label(value * scale, label) or (plain_number(value * scale) if scale != 1 else None)
    return None


def with_label(value: float, label: str) -> str | None:
    """None unless the text that is shown around the number has a unit in it."""
    words = re.findall(r'°?[^\W\d]+[\d/]*\w*|[%"”″$€£¥]', label)
    unit = next((word for word in words if unit_named(word) and (word != "in" or word == words[-1])), None)
    unit = unit or next((word for word in words if is_foreign_unit(word) or is_strange_unit(word)), None)
    return f"{plain_number(value)}{'' if unit == '%' else ' '}{unit}" if unit else None


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[tuple[re.Match[str] | None, float, str]]:
    sections: list[list[str]] = [[]]
    for piece in _PIECE.findall(code):
        if piece == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    return [_section(pieces) for pieces in sections]


def _section(pieces: list[str]) -> tuple[re.Match[str] | None, float, str]:
    condition = next(filter(None, map(_CONDITION.fullmatch, pieces)), None)
    digits = "".join(piece for piece in pieces if piece in ("0", "#", "?", ",", "."))
    thousands = re.search(r"[0#?](,+)(?:\.|$)", digits)
    scale = (100 if "%" in pieces else 1) / 1000 ** len(thousands[1] if thousands else "")
    return condition, scale, "".join(map(_shown, pieces))


def _shown(piece: str) -> str:
    if piece.startswith("[$"):
        return piece[2:-1].partition("-")[0]
    if piece[0] == "\\":
        return piece[1:]
    if piece[0] == '"':
        return piece[1:-1]
    # Bare letters such as "mm" and "h" are those of dates and times.
    return piece if piece in "%$€£¥" else " "
