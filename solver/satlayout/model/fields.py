"""Checks that the frozen dataclasses apply to their own fields. Each returns the value in its plain form."""

from __future__ import annotations

import math
import re
import reprlib
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import numpy as np

from .errors import InputError, listed

T = TypeVar("T")
Check = Callable[[Any, str], T]
Vector = tuple[float, float, float]
Tensor = tuple[Vector, Vector, Vector]

LARGEST_NUMBER = 1e12
# A kilometre: beyond it, doubles no longer resolve the micrometre that "valid" depends on with room to spare.
LARGEST_LENGTH_MM = 1e6
SMALLEST_SIZE_MM = 1e-2
THINNEST_HULL_MM = 1e-4
SHORTEST_DIRECTION = 1e-9
MOST_HULL_POINTS = 2000


def settle(instance: object, **checks: Check[Any]) -> None:
    """Replace each named field of a frozen dataclass by its checked value."""
    for field, check in checks.items():
        object.__setattr__(instance, field, check(getattr(instance, field), field))


def refusal(field: str, wanted: str, value: object) -> InputError:
    return InputError(f'"{field}" must be {wanted}, not {reprlib.repr(value)}.')


def finite(value: Any, field: str) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float | np.integer | np.floating):
        raise refusal(field, "a number", value)
    if not -sys.float_info.max <= value <= sys.float_info.max:
        raise refusal(field, "a finite number", value)
    return float(value)


def number(value: Any, field: str) -> float:
    if abs(finite(value, field)) > LARGEST_NUMBER:
        raise refusal(field, f"at most {LARGEST_NUMBER:g}", value)
    return float(value)


def between(low: float, high: float, unit: str = "") -> Check[float]:
    def check(value: Any, field: str) -> float:
        if not low <= number(value, field) <= high:
            raise refusal(field, f"from {low:g} to {high:g} {unit}".strip(), value)
        return float(value)

    return check


def positive(value: Any, field: str) -> float:
    if number(value, field) <= 0:
        raise refusal(field, "greater than 0", value)
    return float(value)


def non_negative(value: Any, field: str) -> float:
    if number(value, field) < 0:
        raise refusal(field, "0 or more", value)
    return float(value)


def size(value: Any, field: str) -> float:
    positive(value, field)
    return between(SMALLEST_SIZE_MM, LARGEST_LENGTH_MM, "mm")(value, field)


coordinate = between(-LARGEST_LENGTH_MM, LARGEST_LENGTH_MM, "mm")
distance = between(0, LARGEST_LENGTH_MM, "mm")


def whole(least: int, most: float = math.inf) -> Check[int]:
    def check(value: Any, field: str) -> int:
        is_whole = isinstance(value, int | np.integer) or (isinstance(value, float) and value.is_integer())
        if isinstance(value, bool) or not is_whole or not least <= value <= most:
            span = f"{least} or more" if most == math.inf else f"from {least} to {most}"
            raise refusal(field, f"a whole number, {span}", value)
        return int(value)

    return check


def flag(value: Any, field: str) -> bool:
    if not isinstance(value, bool):
        raise refusal(field, "true or false", value)
    return value


_LONE_SURROGATE = re.compile(r"[\ud800-\udfff]")


def text(value: Any, field: str) -> str:
    if not isinstance(value, str) or _LONE_SURROGATE.search(value):
        raise refusal(field, "text", value)
    return value


def name(value: Any, field: str) -> str:
    if not text(value, field).strip():
        raise refusal(field, "a name", value)
    return str(value)


def one_of(*choices: str) -> Check[str]:
    def check(value: Any, field: str) -> str:
        if not isinstance(value, str) or value not in choices:
            raise refusal(field, " or ".join(f'"{choice}"' for choice in choices), value)
        return value

    return check


def instance(*kinds: type) -> Check[Any]:
    def check(value: Any, field: str) -> Any:
        if not isinstance(value, kinds):
            raise refusal(field, " or ".join(f"a {kind.__name__}" for kind in kinds), value)
        return value

    return check


def optional(check: Check[T]) -> Check[T | None]:
    return lambda value, field: None if value is None else check(value, field)


def several(check: Check[T], least: int = 0, most: float = math.inf) -> Check[tuple[T, ...]]:
    def check_all(value: Any, field: str) -> tuple[T, ...]:
        if not isinstance(value, list | tuple | np.ndarray):
            raise refusal(field, "a list", value)
        if not least <= len(value) <= most:
            wanted = least if least == most else f"at least {least}" if len(value) < least else f"at most {most}"
            raise InputError(f'"{field}" has {len(value)} entries, and must have {wanted}.')
        return tuple(check(item, field) for item in value)

    return check_all


def triple(check: Check[T]) -> Check[tuple[T, ...]]:
    return several(check, 3, 3)


def tensor(value: Any, field: str) -> Tensor:
    """An inertia tensor, from three diagonal terms or three rows."""
    rows = triple(lambda item, _: item)(value, field)
    if isinstance(rows[0], list | tuple | np.ndarray):
        matrix = np.array(triple(triple(number))(rows, field))
    else:
        matrix = np.diag(triple(non_negative)(rows, field))
    rounding = 1e-6 * np.abs(matrix).max()
    if np.abs(matrix - matrix.T).max() > rounding:
        raise InputError(f'"{field}" must be symmetric: give each product the same value on both sides.')
    if np.linalg.eigvalsh(matrix).min() < -rounding:
        raise InputError(f'"{field}" has a negative principal moment. Check the signs and sizes of its terms.')
    return as_tensor(matrix)


def as_vector(values: Iterable[float]) -> Vector:
    x, y, z = map(float, values)
    return x, y, z


def as_tensor(matrix: np.ndarray) -> Tensor:
    x, y, z = map(as_vector, matrix)
    return x, y, z


def require_unique(names: Iterable[str], kind: str) -> None:
    repeated = [f'"{item}"' for item, count in Counter(names).items() if count > 1]
    if repeated:
        raise InputError(f"More than one {kind} is named {listed(repeated)}. Give each its own name.")


point = triple(coordinate)


def two_names(value: Any, field: str) -> tuple[str, ...]:
    names = several(name, 2, 2)(value, field)
    if names[0] == names[1]:
        raise InputError(f'"{field}" names "{names[0]}" twice. Name two different components.')
    return names


def direction(value: Any, field: str) -> Vector:
    vector = as_vector(triple(number)(value, field))
    if math.hypot(*vector) < SHORTEST_DIRECTION:
        raise InputError(f'"{field}" has no length, and so no direction. Give one such as [0, 0, 1].')
    return vector


def hull_points(value: Any, field: str) -> tuple[Vector, ...]:
    points = tuple(map(as_vector, several(point, 4, MOST_HULL_POINTS)(value, field)))
    centred = np.array(points) - np.mean(points, axis=0)
    thinnest = np.linalg.eigh(centred.T @ centred)[1][:, 0]
    if np.ptp(centred @ thinnest) < THINNEST_HULL_MM:
        raise InputError(f'"{field}" all lie in one plane, and enclose nothing. Add points that give it a thickness.')
    return points
