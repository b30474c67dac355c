"""Fields of view: cones that nothing may enter."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.geometry import unit_vector
from satlayout.model.rules.pointing import direction_in_words
from satlayout.model.rules.views import MOST_VIEWS, View

from ..storage.lines import Line, Word
from ..storage.properties import PREFIX
from .declaration import BROKEN, Column, Key, Mark, Rule, tr
from .faces import face_of, is_same_way
from .outlines import CIRCLE_SEGMENTS, circle_about, sides_of
from .part_axes import OnPart, OnPartField, PartAxes

if TYPE_CHECKING:
    from ..components.component_reading import Unit
    from .standing import Standing

KEY = Key("#29b6f6", tr("Field of view"))
# A free cone is drawn this many times as long as its component: at full range it would hide the satellite.
DRAWN_LENGTH = 1.2
WORDS = {
    "apex": Word(3, "mm", needed=True),
    "direction": Word(3, needed=True),
    "half angle": Word(1, "°", needed=True),
    "radius": Word(1, "mm"),
    "range": Word(1, "mm"),
    "through structure": Word(0),
}


def _to_line(view: View, axes: PartAxes) -> Line:
    return {
        "apex": axes.stored_point(view.apex),
        "direction": axes.stored_direction(view.direction),
        "half angle": view.half_angle,
        "radius": view.radius or None,
        "range": view.range,
        "through structure": view.through_structure,
    }


def _from_line(line: Line, axes: PartAxes) -> View:
    return View(
        axes.own_point(line["apex"], line),
        axes.own_direction(line["direction"]),
        line["half angle"],
        through_structure="through structure" in line,
        **{key: line[key] for key in ("radius", "range") if key in line},
    )


FIELD = OnPartField(
    f"{PREFIX}Views",
    OnPart(WORDS, _to_line, _from_line),
    fields.several(fields.instance(View), most=MOST_VIEWS),
    "A line each, in the part's axes: apex; direction; half angle; radius; range; through structure",
)


def add_view(
    obj: FreeCAD.DocumentObject, face: str, half_angle: float, radius: float | None, reach: float | None, through: bool
) -> None:
    """It takes the place of an earlier view from that face. `radius` None: the greatest circle in the face."""
    aperture = face_of(obj, face)
    view = View(
        fields.as_vector(aperture.centre),
        fields.as_vector(aperture.normal),
        half_angle,
        aperture.inner_radius if radius is None else radius,
        View.range if reach is None else reach,
        through,
    )
    others = [
        old
        for old in FIELD.read(obj) or ()
        if not (np.allclose(old.apex, view.apex, atol=1e-3) and is_same_way(old.direction, view.direction))
    ]
    FIELD.write(obj, [*others, view])


def _text(views: Sequence[View]) -> str:
    return "; ".join(f"{view.half_angle:g}° {direction_in_words(view.direction)}" for view in views)


def _marks(unit: Unit, standing: Standing) -> Iterator[Mark]:
    placed = standing.placed(unit)
    for view in unit.settings.views:
        is_blocked = placed and standing.is_entered(placed, view.cone(placed), not view.through_structure)
        # A blocked one goes on far enough to show what is in its way.
        across_bus = np.ptp(standing.problem.bus.bounds, axis=0).max() if is_blocked else 0.0
        slant = max(DRAWN_LENGTH * sides_of(unit.envelope).max(), across_bus)
        spread = math.radians(view.half_angle)
        length = min(view.range, slant * math.cos(spread))
        apex, way = np.array(view.apex), unit_vector(view.direction)
        near = circle_about(apex, way, view.radius)
        far = circle_about(apex + way * length, way, view.radius + length * math.tan(spread))
        rays = [np.array([near[k], far[k]]) for k in range(0, CIRCLE_SEGMENTS, CIRCLE_SEGMENTS // 4)]
        name, key = ("BlockedView", BROKEN) if is_blocked else ("View", KEY)
        yield Mark(name, key, [near, far, *rays], width=1, veil=np.stack([near, far], axis=1).reshape(-1, 3))


RULE = Rule(
    on_components={"views": FIELD},
    columns=[
        Column(
            "views",
            tr("View"),
            tr("Half-angle and own axis. Set it with Field of view. Empty the cell to remove it"),
            "summary",
            _text,
        )
    ],
    judged_marks=_marks,
)
