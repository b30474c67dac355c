"""Layouts that are kept in the document by name. They follow a renamed component, and a face that is renumbered."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import FreeCAD

from satlayout import InputError, Layout, Problem, check
from satlayout.model.errors import suggest
from satlayout.model.layout import Placement
from satlayout.model.placed import place, place_locked, placements_of

from ..components import mobility
from ..components.seating import is_at, move, note_layer, pose_at
from ..exchange.problem_reading import Reading, redraw_holes
from ..storage import roles, tree
from ..storage.properties import PREFIX, hidden, savable_text

NAMED_LAYOUTS = f"{PREFIX}NamedLayouts"
MOST_LAYOUTS = 100
LONGEST_NAME = 100


@dataclass(frozen=True)
class Recalled:
    """A kept layout in today's document, as a switch to it would leave things."""

    layout: Layout  # judged, if it places every component
    left_alone: tuple[str, ...]  # components that it has no place for, or that are locked elsewhere now


def names(doc: FreeCAD.Document) -> list[str]:
    return list(_stored(doc))


def keep(doc: FreeCAD.Document, name: str, problem: Problem, placements: Iterable[Placement]) -> None:
    """In place of any other of that name."""
    name, stored = savable_text(name, "name").strip(), _stored(doc)
    if not 0 < len(name) <= LONGEST_NAME:
        raise InputError(f"A layout needs a name of 1 to {LONGEST_NAME} characters.")
    if name not in stored and len(stored) >= MOST_LAYOUTS:
        raise InputError(f"A document keeps at most {MOST_LAYOUTS} layouts. Delete one first.")
    parts, carriers = _keys(roles.components(doc)), _keys(_carriers(doc))
    stored[name] = [
        {
            "component": [parts[item.name], item.name],
            "carrier": [carriers.get(item.layer.carrier_name), item.layer.carrier_name],
            "face": item.layer.face,
            "at": [item.at.x, item.at.y, item.at.angle],
        }
        for item in (place(problem, at) for at in placements)
    ]
    _store(doc, stored)


def forget(doc: FreeCAD.Document, name: str) -> None:
    _record(doc, name)
    _store(doc, {other: record for other, record in _stored(doc).items() if other != name})


def recall(doc: FreeCAD.Document, reading: Reading, name: str) -> Recalled:
    problem = reading.problem
    kept = {at.name: at for at in _placements(doc, problem, name)}
    locked = {at.name: at for at in placements_of(place_locked(problem))}
    places = {at.name: at for at in placements_of(reading.placed)} | kept | locked
    movable = [part.name for part in problem.components if not part.pose]
    layout = Layout(tuple(places[part] for part in movable if part in places))
    left_alone = tuple(part for part in movable if part not in kept or places[part] != kept[part])
    return Recalled(check(problem, layout) if len(layout.placements) == len(movable) else layout, left_alone)


def switch_to(doc: FreeCAD.Document, reading: Reading, name: str) -> None:
    """Even if it is valid no more: it may be the best start for mending."""
    places = {at.name: at for at in recall(doc, reading, name).layout.placements}
    free = [unit for unit in reading.units if unit.obj.Label in places and not unit.settings.locked]
    targets = [(unit, pose_at(unit, places[unit.obj.Label], reading.problem.bus, reading.frame)) for unit in free]
    mobility.require_movable(unit.obj for unit, pose in targets if not is_at(unit, pose))
    for unit, pose in sorted(targets, key=lambda target: tree.link_depth(target[0].obj)):
        if not is_at(unit, pose):
            move(unit, pose)
        note_layer(unit, places[unit.obj.Label], reading.problem.bus)
    redraw_holes(doc)


def _placements(doc: FreeCAD.Document, problem: Problem, name: str) -> list[Placement]:
    """Of those that are still there, on faces that still take components."""
    parts, carriers = _keys(roles.components(doc)), _keys(_carriers(doc))
    labels = {key: label for label, key in (*parts.items(), *carriers.items())}
    layers = {(layer.carrier_name, layer.face): layer.name for layer in problem.bus.layers}
    found, record = {}, _record(doc, name)
    try:
        # By its label only if the object itself is gone, and then never in place of one that is not.
        for entry in sorted(record, key=lambda entry: entry["component"][0] in labels):
            part, layer = labels.get(*entry["component"]), layers.get((labels.get(*entry["carrier"]), entry["face"]))
            if layer and part in problem.index and not problem.component(part).pose:
                found[part] = Placement(part, layer, *entry["at"])
    except (KeyError, TypeError, IndexError):
        raise InputError(f'The layout "{name}" is damaged. Delete it.') from None
    return list(found.values())


def _record(doc: FreeCAD.Document, name: str) -> Any:
    stored = _stored(doc)
    if name not in stored:
        raise InputError(f'The document keeps no layout "{name}". {suggest(name, stored)}'.strip())
    return stored[name]


def _stored(doc: FreeCAD.Document) -> dict[str, Any]:
    try:
        return dict(json.loads(getattr(roles.bus_of(doc), NAMED_LAYOUTS, "") or "{}"))
    except (ValueError, TypeError):
        raise InputError(f"The named layouts are damaged. Clear the bus's hidden property {NAMED_LAYOUTS}.") from None


def _store(doc: FreeCAD.Document, stored: dict[str, Any]) -> None:
    hidden(roles.require_bus(doc), "App::PropertyString", NAMED_LAYOUTS, json.dumps(stored))


def _carriers(doc: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    return [obj for obj in doc.Objects if roles.role_of(obj) in roles.CARRIERS]


def _keys(objects: Iterable[FreeCAD.DocumentObject]) -> dict[str, str]:
    """By label. FreeCAD gives a deleted object's name to the next, so the name alone would not do."""
    return {obj.Label: f"{obj.Name} {obj.ID}" for obj in objects}
