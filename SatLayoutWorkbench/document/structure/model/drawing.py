"""The outlines that show a model's layers."""

from __future__ import annotations

import FreeCAD
import Part

from satlayout.model.structure import Bus

from ..parts import parts_of
from ..solids import extruded, face_of, placed
from .layers import note_face, require_flat
from .source import followed_model
from .survey import survey_of

LIFT_MM = 0.05  # off the face, or the model would hide it


def draw_layers(bus: FreeCAD.DocumentObject, frame: Bus) -> None:
    if (model := followed_model(bus.Document)) is None:
        return
    survey = survey_of(model)
    panels, stacks = {panel.name: panel for panel in frame.panels}, {stack.name: stack for stack in frame.stacks}
    for obj in parts_of(bus, "ModelFace"):
        note_face(obj, survey, require_flat(obj, survey))
        panel = panels[obj.Label]
        plan = [face_of(panel.outline)]
        for cutout in panel.cutouts:
            turned = face_of(cutout.footprint).rotated(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), cutout.angle)
            plan.append(turned.translated(FreeCAD.Vector(cutout.x, cutout.y, 0)))
        _show(obj, placed(Part.makeCompound(plan).translated(FreeCAD.Vector(0, 0, LIFT_MM)), panel.frame))
    for obj in parts_of(bus, "ModelStack"):
        stack = stacks[obj.Label]
        _show(obj, placed(extruded(face_of(stack.outline), 0, stack.length), stack.frame))


def _show(obj: FreeCAD.DocumentObject, shape: Part.Shape) -> None:
    obj.Shape = Part.makeCompound(shape.Edges)
    obj.purgeTouched()
