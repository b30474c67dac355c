"""A layout beside the user's own model of the structure: what breaks it, and what the user should know."""

from __future__ import annotations

import FreeCAD
import numpy as np

from satlayout.model.errors import listed
from satlayout.model.rules import Violation
from satlayout.model.structure import StackLayer

from ..components.component_reading import Unit
from ..components.seating import Seat
from ..exchange.problem_reading import OnProgress, Reading
from ..shapes.cautions import absurdities
from ..shapes.matrices import apply, inverse
from ..shapes.nested_shapes import global_matrix, measuring
from ..storage import roles
from ..structure.model.clashes import CONTACT_MM, RealModel
from ..structure.model.layers import require_flat
from ..structure.model.likely import is_inside
from ..structure.model.source import added_hardware, is_followed, weight_of
from ..structure.model.survey import Survey, subject, survey_of
from ..structure.parts import parts_of

OFFER = " Use as structure takes the layers and obstacles from it."


def clashes(model: FreeCAD.DocumentObject, reading: Reading, on_progress: OnProgress) -> list[Violation]:
    """The command line knows such a violation by the words "structure model"."""
    real, found, mounted = RealModel(model), [], _mounted(reading)
    for done, (unit, _) in enumerate(mounted):
        name = unit.obj.Label
        if on_progress:
            on_progress(done, len(mounted), name)
        with measuring(f'"{name}" against {subject(model)}'):
            if real.is_cut_by(unit):
                text = f'{name} cuts through the structure model "{model.Label}".'
                found.append(Violation("model", (name,), text if is_followed(model) else text + OFFER))
    return found


def cautions(model: FreeCAD.DocumentObject, reading: Reading) -> list[str]:
    survey, name = survey_of(model), f'the structure model "{model.Label}"'
    found = doubts(model, reading.frame)
    if added := [obj.Label for obj in added_hardware(model)]:
        found.append(f"The mass of {listed(added)} is not counted: only that of {name} is. Add it as an extra mass.")
    strays: dict[str, list[str]] = {}
    real = RealModel(model)
    for unit, seat in _mounted(reading):
        if seat.layer and (fault := _stray(model, survey, real, reading, unit, seat)):
            strays.setdefault(fault, []).append(unit.obj.Label)
    offer = "" if is_followed(model) else OFFER
    return found + [f"{fault.format(model=name)}: {listed(names)}.{offer}" for fault, names in strays.items()]


def _mounted(reading: Reading) -> list[tuple[Unit, Seat]]:
    return [(unit, seat) for unit, seat in zip(reading.units, reading.seats, strict=True) if not seat.fault]


def doubts(model: FreeCAD.DocumentObject, frame: np.ndarray) -> list[str]:
    """About the model's own figures, whatever the layout."""
    survey, weight = survey_of(model), weight_of(model, frame)
    spread = [f"{weight.flaw}, so its mass is assumed to lie evenly over its faces."] if weight.flaw else []
    absurd = absurdities(survey.size, float(np.maximum(survey.sizes, 1).prod()), weight)
    return [f'The structure model "{model.Label}" {doubt}' for doubt in (*weight.doubts, *spread, *absurd)]


def _stray(
    model: FreeCAD.DocumentObject, survey: Survey, real: RealModel, reading: Reading, unit: Unit, seat: Seat
) -> str:
    layer = reading.problem.bus.layer(seat.layer)
    carrier = next(
        obj for obj in parts_of(roles.require_bus(model.Document), *roles.CARRIERS) if obj.Label == layer.carrier_name
    )
    pose = inverse(global_matrix(model) @ survey.axes) @ unit.pose
    if roles.role_of(carrier) == "ModelFace":
        is_enclosed = not layer.external and is_inside(survey, require_flat(carrier, survey))
    elif carrier in added_hardware(model):
        is_enclosed = False
    elif isinstance(layer, StackLayer) or real.bears(unit):
        is_enclosed = isinstance(layer, StackLayer)
    elif (np.abs(pose[:3, 3]) > survey.sizes / 2).any():
        return "These lie outside {model}"
    else:
        return "These stand on a drawn face that {model} does not have"
    return "These stick out of {model}" if is_enclosed and _overhang(unit, pose, survey) > CONTACT_MM else ""


def _overhang(unit: Unit, pose: np.ndarray, survey: Survey) -> float:
    footprint, half = unit.envelope.footprint, unit.envelope.height / 2
    corners = apply(pose, np.array([(*corner, z) for corner in footprint.corners for z in (-half, half)]))
    return float((np.abs(corners) + footprint.rounding * np.hypot(pose[:3, 0], pose[:3, 1]) - survey.sizes / 2).max())
