"""The objects in the bus that stand for a model's faces and stacks."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError, concerning
from satlayout.model.shapes import Outline, Rectangle
from satlayout.model.structure import Cutout, Panel, Stack

from ...rules.catalogue import SHEET_FIELDS, STACK_FIELDS, read_given
from ...shapes.matrices import compose
from ...storage import roles
from ...storage.properties import PREFIX, Field, Flag, Length, add_fields, choice, hidden, read_fields, write_fields
from ..parts import add_part, parts_of
from .bores import Bore, across
from .cutouts import cutouts_of, outline_of
from .flats import Flat
from .picks import flat_marked, mark_of
from .survey import Survey

ROLES = ("ModelFace", "ModelStack")
MARK = f"{PREFIX}Mark"
AXES = ("X", "Y", "Z")
# The obstacles cover the material behind a face, so its panel is only a skin.
SKIN_MM = 0.01

FACE_FIELDS = {
    "external": Field("External", Flag(), fields.flag, "It is outside: only components that name it go there", "Face")
}
_FROM_MIDDLE = "From the middle of the model"
BORE_FIELDS = {
    "axis": choice("Axis", AXES, "The model's axis that it runs along", "Stack"),
    "length": Field("Length", Length(), fields.size, "Of its cross-section", "Stack"),
    "width": Field("Width", Length(), fields.size, "Of its cross-section", "Stack"),
    "along_length": Field("OffsetAlongLength", Length(), fields.coordinate, _FROM_MIDDLE, "Stack"),
    "along_width": Field("OffsetAlongWidth", Length(), fields.coordinate, _FROM_MIDDLE, "Stack"),
}


def layers_of(bus: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    return parts_of(bus, *ROLES)


def add_face(model: FreeCAD.DocumentObject, survey: Survey, flat: Flat, label: str) -> FreeCAD.DocumentObject:
    obj = _add(model, "ModelFace", label, FACE_FIELDS | SHEET_FIELDS)
    note_face(obj, survey, flat)
    return obj


def add_stack(model: FreeCAD.DocumentObject, bore: Bore, label: str) -> None:
    obj = _add(model, "ModelStack", label, BORE_FIELDS | STACK_FIELDS)
    numbers = (np.array([*bore.sizes, *bore.offset]).round(3) + 0.0).tolist()
    write_fields(obj, BORE_FIELDS, dict(zip(BORE_FIELDS, [AXES[bore.axis], *numbers], strict=True)))


def note_face(obj: FreeCAD.DocumentObject, survey: Survey, flat: Flat) -> None:
    """So that the next edit is compared with the model as it is now."""
    if (mark := mark_of(survey, flat)) != getattr(obj, MARK, ""):
        hidden(obj, "App::PropertyString", MARK, mark)


def flat_of(obj: FreeCAD.DocumentObject, survey: Survey) -> Flat | None:
    return flat_marked(survey, getattr(obj, MARK))


def require_flat(obj: FreeCAD.DocumentObject, survey: Survey) -> Flat:
    if (flat := flat_of(obj, survey)) is None:
        raise InputError(
            f'The face that "{obj.Label}" was picked on is gone from the model. '
            f'Undo the edit, delete "{obj.Label}" from the bus, or choose the faces again with Use as structure.'
        )
    return flat


def read_panel(obj: FreeCAD.DocumentObject, survey: Survey, matrix: np.ndarray) -> Panel:
    """`matrix` leads from the survey's axes to the satellite's."""
    flat = require_flat(obj, survey)
    with concerning(f'Face "{obj.Label}"'):
        outline, cutouts = _plan(flat)
        given = _frame(matrix @ flat.frame) | read_given(obj, SHEET_FIELDS)
        external = ("front",) * obj.External
        return Panel(
            obj.Label, **given, outline=outline, thickness=SKIN_MM, mount=("front",), external=external, cutouts=cutouts
        )


def read_stack(obj: FreeCAD.DocumentObject, survey: Survey, matrix: np.ndarray) -> Stack:
    with concerning(f'Stack "{obj.Label}"'):
        values = read_fields(obj, BORE_FIELDS)
        axis = AXES.index(values["axis"])
        axes, length = np.eye(3)[:, [*across(axis), axis]], round(float(survey.sizes[axis]), 4)
        frame = matrix @ compose(axes, axes @ [values["along_length"], values["along_width"], -length / 2])
        outline = Rectangle(values["length"], values["width"])
        return Stack(obj.Label, **_frame(frame), length=length, outline=outline, **read_given(obj, STACK_FIELDS))


def _add(model: FreeCAD.DocumentObject, role: str, label: str, table: dict[str, Field]) -> FreeCAD.DocumentObject:
    obj = add_part(roles.require_bus(model.Document), role, label)
    add_fields(obj, table)
    # Only so that the bus is drawn again when the model changes.
    obj.addProperty("App::PropertyLinkGlobal", f"{PREFIX}Model", "Base", "", 0, False, True)
    setattr(obj, f"{PREFIX}Model", model)
    return obj


@lru_cache(maxsize=512)
def _plan(flat: Flat) -> tuple[Outline, tuple[Cutout, ...]]:
    return outline_of(flat), tuple(cutouts_of(flat))


def _frame(matrix: np.ndarray) -> dict[str, Any]:
    origin, normal, x_axis = matrix[:3, 3].round(6), matrix[:3, 2].round(12), matrix[:3, 0].round(12)
    origin = (origin + normal * (normal @ (matrix[:3, 3] - origin))).round(9)  # in the face, or a unit would sink in
    return {
        key: fields.as_vector(value + 0.0)
        for key, value in (("origin", origin), ("normal", normal), ("x_axis", x_axis))
    }
