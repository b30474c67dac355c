"""Points and directions on a component are stored in its part's axes, so that they stay with its real faces.

The model has them in the axes of the envelope, which turn when the mounting face changes.
"""

from __future__ import annotations

import itertools
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import FreeCAD
import numpy as np

from satlayout.model.errors import concerning
from satlayout.model.fields import Vector, as_vector

from ..components.solid_settings import MOUNTING, SHAPE, up_from
from ..shapes.envelope import Envelope, fit_envelope
from ..shapes.matrices import apply, inverse
from ..shapes.nested_shapes import require_pieces
from ..storage.given_values import SAME, tidy
from ..storage.lines import Line, Word, read_line, write_line
from ..storage.properties import Field, Kind, hidden, owns, read_fields

# The sizes that a box or a cylinder had when a line was written. Its points keep to their faces when those change.
ON_SIZE = "on size"
RESHAPED = 1e-3  # as a share of a model's extent, which is measured on samples


def envelope_of(obj: FreeCAD.DocumentObject) -> Envelope:
    given = read_fields(obj, SHAPE | MOUNTING)
    forms = [(piece.form, piece.matrix) for piece in require_pieces(obj)]
    return fit_envelope(forms, up_from(given["mounting_face"], given["mounting_normal"]), given["envelope"])


def corners_of(centre: np.ndarray, half_edges: np.ndarray) -> np.ndarray:
    """Of a box. The half edges are rows."""
    return centre + np.array(list(itertools.product((-1, 1), repeat=3))) @ half_edges


class PartAxes:
    """Converts the numbers of one property. Those that were written are read back to the last digit."""

    def __init__(self, obj: FreeCAD.DocumentObject, written: list[float]) -> None:
        self.size, self.written = _size_of(obj), written
        self._is_round = obj.isDerivedFrom("Part::Cylinder")
        self._frame = envelope_of(obj).frame

    def stored_point(self, own: Vector) -> np.ndarray:
        self.written += own
        return apply(self._frame, np.array(own)).round(9)

    def stored_direction(self, own: Vector) -> np.ndarray:
        self.written += own
        return (self._frame[:3, :3] @ own).round(12)

    def own_points(self, stored: np.ndarray, line: Line) -> np.ndarray:
        return apply(inverse(self._frame), self._stretched(stored, line.get(ON_SIZE)))

    def own_point(self, stored: np.ndarray, line: Line) -> Vector:
        return self.exact(self.own_points(stored, line))

    def own_direction(self, stored: np.ndarray) -> Vector:
        return self.exact(stored @ self._frame[:3, :3])

    def exact(self, measured: np.ndarray) -> Vector:
        def one(value: float) -> float:
            near = [given for given in self.written if abs(given - value) < SAME]
            return min(near, key=lambda given: abs(given - value), default=tidy(value))

        return as_vector(map(one, measured))

    def _stretched(self, points: np.ndarray, was: np.ndarray | None) -> np.ndarray:
        """What lay within the part scales with it. What lay beyond a face keeps its distance from that face."""
        if was is None or self.size is None or not (was > 0).all():
            return points
        start = np.array([-0.5, -0.5, 0.0]) * self._is_round
        return points + np.clip(points / was, start, start + 1) * (self.size - was)


def _extent_of(obj: FreeCAD.DocumentObject) -> list[float]:
    points = np.vstack([apply(piece.matrix, piece.form.cloud.points) for piece in require_pieces(obj)])
    return [*points.min(axis=0).tolist(), *points.max(axis=0).tolist()]


def _size_of(obj: FreeCAD.DocumentObject) -> np.ndarray | None:
    if obj.isDerivedFrom("Part::Box"):
        return np.array([obj.Length.Value, obj.Width.Value, obj.Height.Value])
    if obj.isDerivedFrom("Part::Cylinder"):
        return np.array([2 * obj.Radius.Value, 2 * obj.Radius.Value, obj.Height.Value])
    return None


@dataclass(frozen=True)
class OnPart(Kind):
    """How one of the model's records becomes a line, and back."""

    words: Mapping[str, Word]
    to_line: Callable[[Any, PartAxes], Line]
    from_line: Callable[[Line, PartAxes], Any]
    has_points: bool = True
    is_single: bool = False  # the value is one record, and not a tuple of them
    property_type: str = field(default="App::PropertyStringList", init=False)

    def load(self, stored: Any) -> None:
        """Only ever asked for the blank."""


class OnPartField(Field):
    """It reads and writes the model's values. A component has no such property until it is needed."""

    kind: OnPart

    def add_to(self, obj: FreeCAD.DocumentObject) -> None:
        pass

    def read(self, obj: FreeCAD.DocumentObject) -> Any:
        texts = [text for text in getattr(obj, self.name) if text.strip()] if owns(obj, self.name) else []
        if not texts:
            return None
        axes = PartAxes(obj, json.loads(getattr(obj, self._written)) if owns(obj, self._written) else [])
        with concerning(self.title):
            records = [self.kind.from_line(read_line(text, self._words), axes) for text in texts]
        checked = self.check(records, self.title)
        return checked[0] if self.kind.is_single else checked

    def write(self, obj: FreeCAD.DocumentObject, value: Any) -> None:
        records = () if value is None else self.check([value] if self.kind.is_single else value, self.title)
        if records:
            axes = PartAxes(obj, [])
            size = {ON_SIZE: axes.size} if self.kind.has_points else {}
            super().add_to(obj)
            setattr(obj, self.name, [write_line(self.kind.to_line(one, axes) | size, self._words) for one in records])
            hidden(obj, "App::PropertyString", self._written, json.dumps(axes.written))
            if self.kind.has_points and axes.size is None:
                hidden(obj, "App::PropertyFloatList", self._extent, _extent_of(obj))
        elif owns(obj, self.name):
            setattr(obj, self.name, [])

    def may_be_stale(self, obj: FreeCAD.DocumentObject) -> bool:
        """Whether a model's extent has changed since the points were set. Nothing says where its faces went."""
        if not owns(obj, self._extent) or not any(map(str.strip, getattr(obj, self.name))):
            return False
        then, now = np.array(getattr(obj, self._extent)), _extent_of(obj)
        return bool(np.abs(then - now).max() > RESHAPED * np.ptp(then))

    @property
    def _extent(self) -> str:
        return f"{self.name}Extent"

    @property
    def _words(self) -> dict[str, Word]:
        return {**self.kind.words, ON_SIZE: Word(3, "mm")}

    @property
    def _written(self) -> str:
        return f"{self.name}Written"
