"""One of a component's axes lies along a direction of the satellite."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError
from satlayout.model.geometry import unit_vector
from satlayout.model.rules.pointing import MOST_POINTINGS, Pointing, direction_in_words
from satlayout.model.shapes import Circle

from ..storage.lines import Line, Word
from ..storage.properties import PREFIX
from .declaration import BROKEN, Column, Key, Mark, Rule, tr
from .faces import SIDES, face_of, is_same_way
from .outlines import arrow, sides_of
from .part_axes import OnPart, OnPartField, PartAxes, envelope_of

if TYPE_CHECKING:
    from ..components.component_reading import Unit
    from .standing import Standing

KEY = Key("#00c853", tr("Pointing"))
ROD = 2  # a cuboid with one side this many times as long as the others is a rod
ARROW_REACH = 0.6  # beyond the envelope, as a share of its middling side
WORDS = {"axis": Word(3, needed=True), "along": Word(3, needed=True), "within": Word(1, "°"), "either way": Word(0)}


def _to_line(rule: Pointing, axes: PartAxes) -> Line:
    return {
        "axis": axes.stored_direction(rule.axis),
        "along": rule.along,
        "within": rule.within or None,
        "either way": rule.either_way,
    }


def _from_line(line: Line, axes: PartAxes) -> Pointing:
    return Pointing(axes.own_direction(line["axis"]), line["along"], line.get("within", 0.0), "either way" in line)


FIELD = OnPartField(
    f"{PREFIX}Pointing",
    OnPart(WORDS, _to_line, _from_line, has_points=False),
    fields.several(fields.instance(Pointing), most=MOST_POINTINGS),
    "A line each: an axis of the part; the satellite's direction that it lies along; within; either way",
)


def point(
    obj: FreeCAD.DocumentObject, axis: str | fields.Vector, along: str | fields.Vector, within: float, either_way: bool
) -> None:
    """It takes the place of an earlier rule for that axis, or for its opposite."""
    own = fields.as_vector(face_of(obj, axis).normal) if isinstance(axis, str) else axis
    if isinstance(along, str):
        along = fields.as_vector(SIDES[fields.one_of(*SIDES)(along, "along")] + 0.0)
    rule = Pointing(own, along, within, either_way)
    ways = (rule.axis, fields.as_vector(-np.array(rule.axis)))
    others = [old for old in FIELD.read(obj) or () if not any(is_same_way(old.axis, way) for way in ways)]
    FIELD.write(obj, [*others, rule])


def point_along_axes(objects: Sequence[FreeCAD.DocumentObject]) -> list[FreeCAD.DocumentObject]:
    """Returns them in the order x, y, z: that of their names if those say so, and else as they were given."""
    if len(set(objects)) != 3 or len(objects) != 3:
        raise InputError(f"Select three components, one for each of x, y and z, and not {len(set(objects))}.")
    letters = ["".join(re.findall(r"(?<![a-z])[xyz](?![a-z])", obj.Label.lower())) for obj in objects]
    ordered = [objects[letters.index(axis)] for axis in "xyz"] if sorted(letters) == list("xyz") else list(objects)
    for obj, axis in zip(ordered, "xyz", strict=True):
        FIELD.write(obj, None)
        point(obj, _working_axis(obj), f"+{axis}", 0.0, either_way=True)
    return ordered


def _working_axis(obj: FreeCAD.DocumentObject) -> str:
    """A rod works along its length, and a wheel spins about the normal of its mounting face."""
    envelope = envelope_of(obj)
    if isinstance(envelope.footprint, Circle):
        return "+z"
    sides = sides_of(envelope)
    _, middling, longest = sorted(sides)
    return f"+{'xyz'[int(sides.argmax())]}" if longest >= ROD * middling else "+z"


def _text(rules: Sequence[Pointing]) -> str:
    return "; ".join(
        f"{direction_in_words(rule.axis)} → {rule.target_in_words}" + (f" ({rule.within:g}°)" if rule.within else "")
        for rule in rules
    )


def _marks(unit: Unit, standing: Standing) -> Iterator[Mark]:
    sides = sides_of(unit.envelope)
    beyond = ARROW_REACH * float(np.median(sides))
    for rule in unit.settings.pointing:
        way = unit_vector(rule.axis)
        tip = way * (np.abs(way) @ sides / 2 + beyond)
        strokes = [stroke for end in (tip, -tip)[: 1 + rule.either_way] for stroke in arrow(end, beyond / 3)]
        is_off = standing.judges(unit.obj.Label) and not rule.holds(standing.frame[:3, :3].T @ unit.pose[:3, :3])
        yield Mark("Pointing", BROKEN if is_off else KEY, strokes, width=3)


RULE = Rule(
    on_components={"pointing": FIELD},
    columns=[
        Column(
            "pointing",
            tr("Pointing"),
            tr("Its own axis → the satellite's direction. Set it with Pointing. Empty the cell to remove it"),
            "summary",
            _text,
        )
    ],
    judged_marks=_marks,
)
