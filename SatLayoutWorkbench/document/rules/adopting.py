"""Writing the rules of a changed problem onto the objects that are there."""

from __future__ import annotations

from collections.abc import Mapping

import FreeCAD

from satlayout import InputError, Problem
from satlayout.model.errors import concerning, listed

from ..components.settings import settings_of, write_settings
from ..exchange.problem_reading import read_document
from ..storage import roles
from ..storage.properties import write_fields
from ..structure.model.reading import about_model
from .carriers import fields_of
from .catalogue import create_rule_objects, write_limits
from .objective import read_weights, write_weights


def adopt_rules(doc: FreeCAD.Document, problem: Problem) -> None:
    """Only what differs is written, so that the user's text and objects stay as they are."""
    reading = read_document(doc)
    now, objects = reading.problem, {unit.obj.Label: unit.obj for unit in reading.units}
    carriers, carriers_now = ({one.name: one for one in each.bus.carriers} for each in (problem, now))
    if strangers := sorted((problem.index.keys() ^ now.index.keys()) | (carriers.keys() ^ carriers_now.keys())):
        raise InputError(f"The problem and the document differ in {listed(strangers)}. Nothing was changed.")
    for part in problem.components:
        old = now.component(part.name)
        was = settings_of(old)
        changes = {key: value for key, value in settings_of(part).items() if value != was[key]}
        with concerning(f'Component "{part.name}"'):
            write_settings(objects[part.name], **changes, **({"locked": False} if old.fixed and not part.fixed else {}))
    bus = roles.require_bus(doc)
    if problem.limits != now.limits:
        write_limits(bus, about_model(bus, problem.limits, -1))
    for obj in bus.Group:
        if roles.role_of(obj) in roles.CARRIERS and obj.Label in carriers:
            new, before, table = carriers[obj.Label], carriers_now[obj.Label], fields_of(obj)
            write_fields(
                obj, table, {key: getattr(new, key) for key in table if getattr(new, key) != getattr(before, key)}
            )
    create_rule_objects(doc, problem, objects)


def set_weights(doc: FreeCAD.Document, weights: Mapping[str, float | None]) -> None:
    """A weight on a figure that is always 0 is refused at once, if the rest of the document can be read."""
    bus = roles.require_bus(doc)
    write_weights(bus, {})
    try:
        problem = read_document(doc).problem
    except InputError:
        problem = None
    write_weights(bus, weights)
    wanted = read_weights(bus)
    if problem:
        problem.with_weights(wanted)
