"""Move the components to a layout: all of them, or none."""

from __future__ import annotations

from dataclasses import replace

import FreeCAD
import numpy as np

from satlayout import InputError, Layout, Problem, check
from satlayout.files.problem_json import problem_to_dict
from satlayout.model.errors import listed
from satlayout.model.layout import Placement
from satlayout.model.placed import place_locked, placements_of
from satlayout.model.structure import Bus

from ..components import mobility
from ..components.component_reading import Unit
from ..components.seating import is_at, move, note_layer, pose_at, seat_of
from ..exchange.problem_reading import Reading, read_as_it_stands, read_document, redraw_holes
from ..rules.catalogue import write_limits
from ..storage import roles, tree
from ..storage.transactions import bring_up_to_date, transaction
from ..structure.model.reading import about_model, require_drawn_bus
from ..structure.part_writing import write_shape
from ..structure.reading import massless, read_bus, read_frame
from ..structure.writing import write_mass
from .last_run import agree, record_run

PARTS_OF_A_PROBLEM = {"bus": "the bus", "keep_outs": "the keep-outs", "distances": "the distances"}


def apply_layout(doc: FreeCAD.Document, layout: Layout, solved: Problem | None = None) -> None:
    reading = read_document(doc)
    if solved is not None:
        require_unchanged(solved, reading.problem)
    with transaction(doc, "Apply layout"):
        _place(doc, reading, reading.problem, layout)


def apply_design(doc: FreeCAD.Document, design: Problem, layout: Layout, solved: Problem | None = None) -> None:
    """Take the bus and the limits from a design of the same components, and then its layout."""
    reading = read_document(doc)
    if solved is not None:
        require_unchanged(solved, reading.problem)
    require_unchanged(replace(design, bus=reading.problem.bus, limits=reading.problem.limits), reading.problem)
    bus = roles.require_bus(doc)
    with transaction(doc, "Apply design"):
        if read_frame(bus) != massless(design.bus):
            require_drawn_bus(doc)
            write_shape(bus, design.bus)
        write_limits(bus, about_model(bus, design.limits, -1))
        # The layout is balanced for the design's mass properties, and may not be for those of the new geometry.
        if _differences(replace(design, bus=read_bus(bus)), design):
            write_mass(bus, design.bus)
        bring_up_to_date(doc)  # faces that have moved take their components along now, and not after the layout
        _place(doc, reading, design, layout)


def require_unchanged(solved: Problem, now: Problem) -> None:
    if changes := _differences(solved, now):
        raise InputError(
            f"The model has changed since the run began: {listed(changes)}. Nothing was moved. Run it again."
        )


def _differences(before: Problem, after: Problem) -> list[str]:
    if before == after:
        return []
    old, new = problem_to_dict(before), problem_to_dict(after)
    was, now = ({part["name"]: part for part in record.pop("components")} for record in (old, new))
    changes = [f'"{name}" was deleted or renamed' for name in was if name not in now]
    changes += [f'"{name}" is new' for name in now if name not in was]
    changes += [f'"{name}" was edited' for name in was if name in now and not agree(was[name], now[name])]
    others = [key for key in old | new if key != "name" and not agree(old.get(key), new.get(key))]
    return changes + [f"{PARTS_OF_A_PROBLEM.get(key, f'the {key}')} changed" for key in others]


def _place(doc: FreeCAD.Document, reading: Reading, problem: Problem, layout: Layout) -> None:
    if not layout.placements and layout.violations:
        raise InputError(f"There is no layout to apply. {layout.violations[0]}")
    judged = check(problem, layout)
    mobility.refuse("The layout is not valid for this document, so nothing was moved.", list(judged.violations))
    places = {at.name: at for at in (*judged.placements, *placements_of(place_locked(problem)))}
    on_layers = [unit for unit in reading.units if unit.obj.Label in places]
    targets = [
        (unit, pose_at(unit, places[unit.obj.Label], problem.bus, reading.frame))
        for unit in on_layers
        if not _is_locked_on(unit, places[unit.obj.Label].layer, problem.bus, reading.frame)
    ]
    mobility.require_movable(unit.obj for unit, pose in targets if not is_at(unit, pose))
    # A link may follow the object that it shows, so that one goes first.
    for unit, pose in sorted(targets, key=lambda target: tree.link_depth(target[0].obj)):
        if not is_at(unit, pose):
            move(unit, pose)
    for unit in on_layers:
        note_layer(unit, places[unit.obj.Label], problem.bus)
    record_run(doc, problem, judged)
    redraw_holes(doc)
    _require_arrived(read_as_it_stands(doc), problem, places)


def _is_locked_on(unit: Unit, layer: str, bus: Bus, frame: np.ndarray) -> bool:
    """Such a part is not touched, even by the slack that "valid" allows. If its plate moves, it goes along."""
    return unit.settings.locked and not (seat := seat_of(unit, bus, frame)).fault and seat.at.layer == layer


def _require_arrived(after: Reading, problem: Problem, places: dict[str, Placement]) -> None:
    """The last word goes to the document: a shape or a rule may hang on a placement in a way that nothing shows."""
    faults = [
        f'"{seat.at.name}" did not stay where it was put'
        for seat in after.seats
        if seat.pose is None and (seat.fault or not agree(vars(places[seat.at.name]), vars(seat.at)))
    ]
    if faults := faults + _differences(problem, after.problem):
        raise InputError(
            f"Moving the components changes the model itself: {listed(faults)}. Nothing was moved. "
            "Remove the attachment, joint or expression that depends on a component's placement."
        )
