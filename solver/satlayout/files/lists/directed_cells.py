"""Cells that name a side of a unit, or a point or a direction in its own axes. Each is read and written here."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ...model.errors import InputError
from ...model.fields import Vector, as_vector
from ...model.rules import Access, Pointing, View
from ...model.shapes import Footprint
from .numbers import plain

Envelope = tuple[Footprint, float]
EXAMPLES = {
    "pointing": '"+X" or "+Z along -Y within 5°"',
    "views": '"+Z ±20°"',
    "access": '"+X 40" or "40 x 30 x 20 at (70, 0, 0)"',
    "point": '"+X" or "(50, 0, 10)"',
}
UP = (0.0, 0.0, 1.0)

_N = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_VECTOR = rf"\( ?{_N}, ?{_N}, ?{_N} ?\)"
_WAY = rf"(?:[-+][xyz]|{_VECTOR})"
_DEGREES = r" ?(?:°|deg)?"
_FORMS = {
    "pointing": rf"(?:(?P<axis>{_WAY}|[xyz]) ?(?:along|to|->|→) ?)?(?P<along>{_WAY}|±[xyz])"
    rf"(?:,? ?(?:within|±) ?(?P<within>{_N}){_DEGREES})?(?P<either>,? either way)?",
    "views": rf"(?P<way>{_WAY}),? ?(?P<half>±|half[- ]angle)? ?(?P<angle>{_N}){_DEGREES} ?(?P<of>half|full)?"
    rf"(?:[- ]angle)?(?: at (?P<apex>{_VECTOR}))?(?: radius (?P<radius>{_N}))?(?: range (?P<range>{_N}))?"
    r"(?P<through> through structure)?",
    "access": rf"(?P<side>[-+][xyz]):?,? ?(?P<depth>{_N})"
    rf"|(?P<box>{_N} ?[x×] ?{_N} ?[x×] ?{_N}) at (?P<centre>{_VECTOR})",
    "point": rf"(?P<side>[-+][xyz])|(?P<point>{_VECTOR}|{_N}, {_N}, {_N})",
}


def parse_cell(kind: str, text: str) -> list[re.Match[str]]:
    """Each of its items. None at all if any is not understood."""
    text = re.sub(r"(?<=[\d)]) ?mm\b", "", plain(text).lower().replace("+/-", "±").replace("–", "-"))
    found = [re.fullmatch(_FORMS[kind], item.strip()) for item in text.strip("; ").split(";")]
    return list(filter(None, found)) if all(found) and (kind != "point" or len(found) == 1) else []


def read_cell(kind: str, text: str, envelope: Envelope | None, mm_per_unit: float, title: str) -> Any:
    if not (items := parse_cell(kind, text)):
        raise InputError(f"Write it like {EXAMPLES[kind]}.")
    unit = _Unit(envelope, 1 if "mm" in text else mm_per_unit, "half" in title.lower())
    readers: dict[str, Callable[[re.Match[str]], Any]] = {
        "pointing": _pointing,
        "views": unit.view,
        "access": unit.access,
        "point": unit.point,
    }
    values = tuple(map(readers[kind], items))
    return values[0] if kind == "point" else values


def _numbers(text: str) -> np.ndarray:
    return np.array([float(number) for number in re.findall(_N, text)])


def _way(text: str) -> Vector:
    if text.startswith("("):
        return as_vector(_numbers(text))
    return as_vector(np.eye(3)["xyz".index(text[-1])] * (-1 if text[0] == "-" else 1) + 0.0)


def _pointing(item: re.Match[str]) -> Pointing:
    either_way = bool(item["either"]) or item["along"][0] == "±"
    return Pointing(_way(item["axis"] or "+z"), _way(item["along"]), float(item["within"] or 0), either_way)


class _Unit:
    def __init__(self, envelope: Envelope | None, scale: float, has_half_angles: bool) -> None:
        self._envelope, self._scale, self._has_half_angles = envelope, scale, has_half_angles

    @property
    def _sides(self) -> np.ndarray:
        if self._envelope is None:
            raise InputError("A side needs the row's size. Give that, or give a point in the unit's own axes.")
        plan, height = self._envelope
        return np.array([*np.ptp(plan.corners, axis=0) + 2 * plan.rounding, height])

    def _surface(self, way: Vector) -> Vector:
        """Where a line from its centre leaves the box around it."""
        return as_vector(np.divide(way, max(np.abs(np.divide(way, self._sides / 2)).max(), 1e-12)))

    def _lengths(self, text: str) -> Vector:
        return as_vector(_numbers(text) * self._scale)

    def point(self, item: re.Match[str]) -> Vector:
        return self._surface(_way(item["side"])) if item["side"] else self._lengths(item["point"])

    def view(self, item: re.Match[str]) -> View:
        if not (item["half"] or item["of"] or self._has_half_angles):
            raise InputError('Its angle may be the half or the whole. Write it like "±20°" or "40° full".')
        way = _way(item["way"])
        apex = self._lengths(item["apex"]) if item["apex"] else self._surface(way)
        sizes = {key: float(item[key]) for key in ("radius", "range") if item[key]}
        half_angle = float(item["angle"]) / (2 if item["of"] == "full" else 1)
        return View(apex, way, half_angle, **sizes, through_structure=bool(item["through"]))

    def access(self, item: re.Match[str]) -> Access:
        if item["box"]:
            return Access(self._lengths(item["centre"]), *self._lengths(item["box"]))
        way, depth = np.array(_way(item["side"])), float(item["depth"]) * self._scale
        return Access(as_vector(way * (self._sides + depth) / 2 + 0.0), *as_vector(np.where(way, depth, self._sides)))


def _figure(value: float) -> str:
    return f"{round(value, 9) + 0.0:.12g}"


def point_text(point: Iterable[float]) -> str:
    return f"({', '.join(map(_figure, point))})"


def way_text(way: Iterable[float]) -> str:
    terms = [round(term, 9) for term in way]
    if sorted(map(abs, terms)) != [0, 0, 1]:
        return point_text(terms)
    return next(f"{'+' if term > 0 else '-'}{axis}" for axis, term in zip("XYZ", terms, strict=True) if term)


def pointing_text(rule: Pointing) -> str:
    within = f" within {_figure(rule.within)}°" if rule.within else ""
    return f"{way_text(rule.axis).lstrip('+')} along {way_text(rule.along)}{within}{' either way' * rule.either_way}"


def view_text(view: View) -> str:
    sizes = {key: getattr(view, key) for key in ("radius", "range") if getattr(view, key) != getattr(View, key)}
    words = [way_text(view.direction), f"±{_figure(view.half_angle)}°", "at", point_text(view.apex)]
    words += [f"{key} {_figure(size)}" for key, size in sizes.items()]
    return " ".join(words + ["through structure"] * view.through_structure)


def access_text(box: Access) -> str:
    return f"{' x '.join(map(_figure, (box.length, box.width, box.height)))} at {point_text(box.centre)}"
