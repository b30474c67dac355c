"""Changes that loosen a problem's rules, as data that can be stored, shown and applied."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import MISSING, dataclass, is_dataclass, replace
from typing import TYPE_CHECKING, Any

from . import fields
from .errors import InputError, concerning

if TYPE_CHECKING:
    from .problem import Problem

Path = tuple[str | int, ...]
Value = bool | float | str | tuple[float | str, ...] | None
OUTLINE: Path = ("outline",)  # no key of a problem: its value is a factor for `Problem.with_outline`
DIGITS = 3


@dataclass(frozen=True)
class Change:
    """A new value for one key. `path` leads to it by keys, and through lists by names or positions.

    None removes an item that has keys of its own, and gives anything else its default.
    """

    text: str
    path: Path
    value: Value = None

    def __post_init__(self) -> None:
        fields.settle(self, text=fields.text, path=fields.several(_step, 1, 8), value=fields.optional(_value))


def relaxed(problem: Problem, changes: Iterable[Change]) -> Problem:
    """Positions in the paths are those of the problem as it is given."""
    values = {change.path: change.value for change in changes}
    factor = values.pop(OUTLINE, None)
    with concerning("The relaxation does not fit this problem"):
        eased: Problem = _changed(problem, list(values.items()))
        return eased if factor is None else eased.with_outline(fields.positive(factor, "outline"))


def rounded_up(value: float) -> float:
    """To a few digits, so that the advice reads well and is still enough."""
    if not value:
        return 0.0
    decimals = DIGITS - 1 - math.floor(math.log10(abs(value)))
    return round(math.ceil(round(value * 10.0**decimals, 9)) / 10.0**decimals, decimals)


def rounded_down(value: float) -> float:
    return -rounded_up(-value) + 0.0


def _changed(whole: Any, values: Sequence[tuple[Path, Value]]) -> Any:
    below: dict[str | int, list[tuple[Path, Value]]] = {}
    for path, value in values:
        if not path:
            return value
        below.setdefault(path[0], []).append((path[1:], value))
    if isinstance(whole, tuple):
        items = list(whole)
        for step, inner in below.items():
            position = _position(whole, step)
            items[position] = _changed(whole[position], inner)
        return tuple(new for new, old in zip(items, whole, strict=True) if new is not None or not is_dataclass(old))
    keys = getattr(whole, "__dataclass_fields__", {})
    for step in below.keys() - keys.keys():
        raise InputError(f'There is no key "{step}".')
    found = {str(key): _changed(getattr(whole, str(key)), inner) for key, inner in below.items()}
    defaults = {key: keys[key].default for key in found if found[key] is None and keys[key].default is not MISSING}
    return replace(whole, **found | defaults)


def _position(items: tuple[Any, ...], step: str | int) -> int:
    for position, item in enumerate(items):
        if step in (position, getattr(item, "name", None)):
            return position
    raise InputError(f'There is no entry "{step}".')


def _step(value: Any, field: str) -> str | int:
    return fields.text(value, field) if isinstance(value, str) else fields.whole(0)(value, field)


def _value(value: Any, field: str) -> Any:
    return fields.several(_plain)(value, field) if isinstance(value, list | tuple) else _plain(value, field)


def _plain(value: Any, field: str) -> bool | float | str:
    if isinstance(value, str):
        return fields.text(value, field)
    return value if isinstance(value, bool) else fields.number(value, field)
