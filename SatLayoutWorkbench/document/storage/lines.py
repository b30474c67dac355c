"""Several records in one property, a line each: "axis 0, 0, 1; along 1, 0, 0; within 5 °; either way"."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError, listed, suggest

from .quantities import read_numbers, write_numbers

Line = dict[str, Any]  # by word: a number, an array of three, or True
_PIECE = re.compile(r"([^\d.+\-−]*)(.*)", re.DOTALL)


class Word(NamedTuple):
    numbers: int  # how many follow it. With none, it is a flag
    unit: str = ""
    needed: bool = False


def write_line(line: Line, words: Mapping[str, Word]) -> str:
    """What is None or False is left out."""
    given = [(word, value) for word, value in line.items() if value is not None and value is not False]
    return "; ".join(
        word if value is True else f"{word} {write_numbers(np.ravel(value), words[word].unit)}" for word, value in given
    )


def read_line(text: str, words: Mapping[str, Word]) -> Line:
    line: Line = {}
    for piece in filter(str.strip, text.split(";")):
        name, rest = _PIECE.findall(piece)[0]
        word = " ".join(name.lower().split())
        if word not in words:
            raise InputError(f'"{piece.strip()}" is not understood. {suggest(word, words)}'.strip())
        if word in line:
            raise InputError(f'"{word}" is given twice in one line. Give each rule a line of its own.')
        numbers = read_numbers(rest, words[word].unit) if rest.strip() else []
        if len(numbers) != (wanted := words[word].numbers):
            raise InputError(f'"{word}" has {len(numbers)} numbers, and must have {wanted}.')
        fields.several(fields.number)(numbers, word)
        line[word] = np.array(numbers) if wanted > 1 else numbers[0] if wanted else True
    if missing := [f'"{word}"' for word in words if words[word].needed and word not in line]:
        raise InputError(f'"{text.strip()}" lacks {listed(missing)}.')
    return line
