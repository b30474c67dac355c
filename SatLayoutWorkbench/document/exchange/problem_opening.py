from __future__ import annotations

import math

import FreeCAD

from satlayout import Problem
from satlayout.model.placed import place_locked

from ..components.component_reading import read_unit
from ..components.marking import create_solid, file_away
from ..components.parking import park
from ..components.seating import move, note_layer, pose_at, pose_held
from ..rules.catalogue import create_rule_objects
from ..shapes.matrices import IDENTITY
from ..storage.objects import preference
from ..structure.writing import create_bus_of
from .problem_reading import OnProgress, refresh

PROGRESS_STEPS = 10  # each may repaint the 3D view, which takes longer the more there is in it


def new_document(problem: Problem, on_progress: OnProgress = None) -> FreeCAD.Document:
    doc = FreeCAD.newDocument("Satellite", problem.name or "Satellite")
    try:
        doc.UndoMode = 0
        # FreeCAD's own progress bar would repaint the whole 3D view after every few objects.
        with preference("Document", "CanAbortRecompute", False):
            _fill(doc, problem, on_progress)
        doc.UndoMode = 1
    except BaseException:
        FreeCAD.closeDocument(doc.Name)
        raise
    return doc


def _fill(doc: FreeCAD.Document, problem: Problem, on_progress: OnProgress) -> None:
    create_bus_of(doc, problem)
    objects, total = {}, len(problem.components)
    for done, part in enumerate(problem.components):
        if on_progress and done % math.ceil(total / PROGRESS_STEPS) == 0:
            on_progress(done, total, part.name)
        objects[part.name] = create_solid(doc, part)
        read_unit(objects[part.name])  # the first measuring is the slow one
    file_away(*objects.values())
    doc.recompute()
    for placed in place_locked(problem):
        unit = read_unit(objects[placed.name])
        if placed.part.pose:
            move(unit, pose_held(unit, placed.part.pose, IDENTITY))
        else:
            move(unit, pose_at(unit, placed.at, problem.bus, IDENTITY))
            note_layer(unit, placed.at, problem.bus)
    park(doc, [objects[part.name] for part in problem.components if part.is_free])
    create_rule_objects(doc, problem, objects)
    refresh(doc)
