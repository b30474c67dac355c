from __future__ import annotations

import FreeCAD

from satlayout import Problem
from satlayout.model.placed import place_locked

from ..components.component_reading import read_unit
from ..components.marking import create_solid
from ..components.parking import park
from ..components.seating import move, pose_at
from ..rules.distances import add_distance
from ..rules.keep_outs import create_keep_out
from ..shapes.matrices import IDENTITY
from ..structure.writing import create_bus_of


def new_document(problem: Problem) -> FreeCAD.Document:
    doc = FreeCAD.newDocument("Satellite", problem.name or "Satellite")
    try:
        doc.UndoMode = 0
        _fill(doc, problem)
        doc.UndoMode = 1
    except BaseException:
        FreeCAD.closeDocument(doc.Name)
        raise
    return doc


def _fill(doc: FreeCAD.Document, problem: Problem) -> None:
    create_bus_of(doc, problem)
    objects = {part.name: create_solid(doc, part) for part in problem.components}
    for zone in problem.keep_outs:
        create_keep_out(doc, zone)
    doc.recompute()
    for placed in place_locked(problem):
        unit = read_unit(objects[placed.name])
        move(unit, pose_at(unit, placed.at, problem.bus, IDENTITY))
    park(doc, [objects[part.name] for part in problem.components if not part.fixed])
    for rule in problem.distances:
        add_distance(objects[rule.between[0]], objects[rule.between[1]], rule.min, rule.max)
    doc.recompute()
