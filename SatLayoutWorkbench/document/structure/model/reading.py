"""What a bus takes from the model that it follows: its size, its layers and its obstacles."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError, listed
from satlayout.model.fields import as_vector
from satlayout.model.rules import Limits
from satlayout.model.shapes import Outline, Rectangle
from satlayout.model.structure import Obstacle

from ...shapes.matrices import IDENTITY, apply, inverse
from ...shapes.nested_shapes import global_matrix
from ...storage import roles, tree
from ..part_reading import Drawn
from ..parts import parts_of
from .cutouts import polygon_within
from .layers import layers_of, read_panel, read_stack, require_flat
from .likely import is_inside, reach_ahead
from .source import followed_model, model_in_use
from .survey import OnProgress, Survey, survey_of

# What is drawn matches a model if it reaches beyond it by no more than this share of the model's size.
MATCH = 0.02


def survey_model(doc: FreeCAD.Document, on_progress: OnProgress) -> None:
    """The slow part of reading, done beforehand so that it can show progress."""
    if (model := model_in_use(doc)) is not None:
        survey_of(model, on_progress)


def into_satellite(model: FreeCAD.DocumentObject, survey: Survey) -> np.ndarray:
    """From the survey's axes."""
    bus = roles.bus_of(model.Document)
    return (IDENTITY if bus is None else inverse(tree.outer_matrix(bus))) @ global_matrix(model) @ survey.axes


def with_model(bus: FreeCAD.DocumentObject, drawn: Drawn) -> Drawn:
    model, layers = followed_model(bus.Document), layers_of(bus)
    if model is None:
        if layers:
            names = listed(f'"{obj.Label}"' for obj in layers)
            raise InputError(f"The model that {names} lay on is gone. Undo, or choose Use as structure on a model.")
        return drawn
    survey = survey_of(model)
    matrix = into_satellite(model, survey)
    drawn = replace(drawn, obstacles=drawn.obstacles + _obstacles(survey, matrix.tobytes(), model.Label))
    if not layers:
        return drawn
    if not plates_match(drawn, survey, matrix):
        walls = {obj.Label for obj in parts_of(bus, "Wall")}
        others = tuple(panel for panel in drawn.panels if panel.name not in walls)
        drawn = replace(drawn, plates=(), panels=others, column_radius=0.0)
    return replace(
        drawn,
        outline=_outline(apply(matrix, _room(bus, survey))[:, :2]),
        panels=drawn.panels + tuple(read_panel(obj, survey, matrix) for obj in parts_of(bus, "ModelFace")),
        stacks=drawn.stacks + tuple(read_stack(obj, survey, matrix) for obj in parts_of(bus, "ModelStack")),
    )


def plates_match(drawn: Drawn, survey: Survey, matrix: np.ndarray) -> bool:
    """Beside a model's own layers, drawn plates count only while they all lie within its height."""
    heights, margin = apply(matrix, survey.corners)[:, 2], MATCH * survey.size
    return all(heights.min() - margin <= plate.z and plate.top <= heights.max() + margin for plate in drawn.plates)


def about_model(bus: FreeCAD.DocumentObject, limits: Limits, way: int = 1) -> Limits:
    """A bus with a model's layers gives its centre of gravity from that model's middle. `way` −1 undoes this."""
    if not layers_of(bus) or (model := followed_model(bus.Document)) is None:
        return limits
    middle = into_satellite(model, survey_of(model))[:3, 3].round(6).tolist()
    x, y, z = (None if at is None else at + way * shift for at, shift in zip(limits.cg_target, middle, strict=True))
    return replace(limits, cg_target=(x, y, z))


def require_drawn_bus(doc: FreeCAD.Document) -> None:
    if (model := followed_model(doc)) is not None:
        raise InputError(f'The bus has its size from "{model.Label}", which SatLayout cannot resize. Edit that model.')


@lru_cache(maxsize=8)
def _obstacles(survey: Survey, matrix: bytes, name: str) -> tuple[Obstacle, ...]:
    motion = np.frombuffer(matrix).reshape(4, 4)
    return tuple(
        Obstacle(f"{name} #{number}", tuple(map(as_vector, apply(motion, body.corners).round(6) + 0.0)))
        for number, body in enumerate(survey.obstacles, 1)
    )


def _room(bus: FreeCAD.DocumentObject, survey: Survey) -> np.ndarray:
    """Points around the model, and around the room over its faces: as far as it reaches, or freely over a bare deck."""
    points = [survey.corners]
    for flat in (require_flat(obj, survey) for obj in parts_of(bus, "ModelFace") if not obj.External):
        height = reach_ahead(survey, flat) if is_inside(survey, flat) else survey.size
        points.append(apply(flat.frame, np.insert(flat.hull, 2, height, axis=1)))
    return np.vstack(points)


def _outline(plan: np.ndarray) -> Outline:
    polygon = polygon_within(plan)
    length, width = (2 * np.abs(polygon.corners).max(axis=0)).tolist()
    return Rectangle(length, width) if polygon.area > length * width * (1 - 1e-6) else polygon
