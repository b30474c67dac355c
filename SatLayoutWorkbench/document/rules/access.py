"""Room beside a component, for its plugs and for tools."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError
from satlayout.model.geometry import distance_to_wall
from satlayout.model.placed import Placed
from satlayout.model.precision import SLACK_MM
from satlayout.model.rules.access import MOST_ACCESS_BOXES, Access
from satlayout.model.shapes import Rectangle

from ..storage.lines import Line, Word
from ..storage.properties import PREFIX
from .declaration import BROKEN, Column, Key, Mark, Rule, tr
from .faces import Face, face_of
from .outlines import cage
from .part_axes import OnPart, OnPartField, PartAxes, corners_of

if TYPE_CHECKING:
    from ..components.component_reading import Unit
    from .standing import Standing

KEY = Key("#ff6fb5", tr("Connector room"))
WORDS = {
    "centre": Word(3, "mm", needed=True),
    "size": Word(3, "mm", needed=True),
    "length along": Word(3),
    "height along": Word(3),
}
X, Z = (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)


def _sides(box: Access) -> np.ndarray:
    return np.array([box.length, box.width, box.height])


def _to_line(box: Access, axes: PartAxes) -> Line:
    axes.written += _sides(box).tolist()
    along, up = axes.stored_direction(X), axes.stored_direction(Z)
    turned = {} if np.array_equal([along, up], [X, Z]) else {"length along": along, "height along": up}
    return {"centre": axes.stored_point(box.centre), "size": _sides(box), **turned}


def _from_line(line: Line, axes: PartAxes) -> Access:
    """The box round the stored one. That is the same box, unless the envelope has since been turned obliquely."""
    along, up = line.get("length along", np.array(X)), line.get("height along", np.array(Z))
    edges = np.array([along, np.cross(up, along), up])
    if not np.allclose(edges @ edges.T, np.eye(3), atol=1e-3):
        raise InputError('"length along" and "height along" must be of length 1, and square to each other.')
    size = np.array(fields.triple(fields.size)(line["size"], "size"))
    corners = axes.own_points(corners_of(line["centre"], edges * size[:, None] / 2), line)
    low, high = corners.min(axis=0), corners.max(axis=0)
    return Access(axes.exact((low + high) / 2), *axes.exact(high - low))


FIELD = OnPartField(
    f"{PREFIX}Access",
    OnPart(WORDS, _to_line, _from_line),
    fields.several(fields.instance(Access), most=MOST_ACCESS_BOXES),
    "Boxes that stay empty, a line each, in the part's axes: centre; size",
)


def add_access(obj: FreeCAD.DocumentObject, face: str, depth: float) -> None:
    """It takes the place of an earlier box on that face."""
    plugs = face_of(obj, face)
    others = [old for old in FIELD.read(obj) or () if not _stands_on(old, plugs)]
    FIELD.write(obj, [*others, _box_on(plugs, fields.size(depth, "depth"))])


def _box_on(face: Face, depth: float) -> Access:
    points = np.vstack([face.rim, face.rim + depth * face.normal])
    low, high = points.min(axis=0), points.max(axis=0)
    return Access(fields.as_vector(((low + high) / 2).round(7) + 0.0), *(high - low).round(7).tolist())


def _stands_on(box: Access, face: Face) -> bool:
    middle = (face.rim.min(axis=0) + face.rim.max(axis=0)) / 2
    depth = 2 * float((box.centre - middle) @ face.normal)
    if depth < fields.SMALLEST_SIZE_MM:
        return False
    same = _box_on(face, depth)
    return bool(np.allclose([*box.centre, *_sides(box)], [*same.centre, *_sides(same)], atol=1e-3))


def _text(boxes: Sequence[Access]) -> str:
    return "; ".join(f"{box.length:g} × {box.width:g} × {box.height:g} mm" for box in boxes)


def _is_blocked(box: Access, placed: Placed, standing: Standing) -> bool:
    space, must_be_inside = box.box(placed), not placed.is_held and not placed.layer.external
    sticks_out = must_be_inside and distance_to_wall(space, standing.problem.bus.outline) < -SLACK_MM
    return sticks_out or standing.is_entered(placed, space)


def _marks(unit: Unit, standing: Standing) -> Iterator[Mark]:
    placed = standing.placed(unit)
    for box in unit.settings.access:
        edges = [stroke + box.centre for stroke in cage(Rectangle(box.length, box.width), box.height)]
        name, key = ("BlockedAccess", BROKEN) if placed and _is_blocked(box, placed, standing) else ("Access", KEY)
        yield Mark(name, key, edges, dashed=True)


RULE = Rule(
    on_components={"access": FIELD},
    columns=[
        Column(
            "access",
            tr("Room"),
            tr("The boxes that stay empty beside it. Set them with Connector room. Empty the cell to remove them"),
            "summary",
            _text,
        )
    ],
    judged_marks=_marks,
)
