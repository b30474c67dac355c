"""The document as a `Problem`, and where its components are."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import FreeCAD
import numpy as np

from satlayout import InputError, Layout, Problem
from satlayout.model.component import Fixed
from satlayout.model.errors import listed
from satlayout.model.layout import Placement
from satlayout.model.placed import Placed, place, place_held

from ..components import mobility
from ..components.component_reading import Unit, read_unit
from ..components.seating import Seat, seat_of
from ..features import revive
from ..rules.catalogue import read_limits, read_rule_objects
from ..storage import roles, tree
from ..storage.remembering import until_changed
from ..storage.transactions import bring_up_to_date
from ..structure.drawing import note_moved_holes
from ..structure.layer_references import require_faces
from ..structure.model.reading import about_model, survey_model
from ..structure.model.rods import threaded
from ..structure.reading import read_bus, read_tolerances, satellite_frame

OnProgress = Callable[[int, int, str], None] | None  # parts done, parts in all, and the label of the next


@dataclass(frozen=True)
class Reading:
    problem: Problem
    units: tuple[Unit, ...]  # in the order of the problem's components, like the seats
    seats: tuple[Seat, ...]
    frame: np.ndarray  # from the satellite's axes to the document's

    @property
    def start(self) -> Layout | None:
        """The layout as it stands, not yet judged. None unless every component sits on a layer."""
        return None if any(seat.fault for seat in self.seats) else Layout(self.placements)

    @property
    def placements(self) -> tuple[Placement, ...]:
        """Of all that are not held. One that is on no layer is at the nearest place where it would be."""
        return tuple(seat.at for seat in self.seats if seat.pose is None)

    @property
    def placed(self) -> list[Placed]:
        """Those that sit on a layer or are held, in the problem's order."""
        found = [place(self.problem, seat.at) for seat in self.seats if seat.layer] + place_held(self.problem)
        return sorted(found, key=lambda item: self.problem.index[item.name])


def read_document(doc: FreeCAD.Document, on_progress: OnProgress = None) -> Reading:
    refresh(doc)
    return read_as_it_stands(doc, on_progress)


def read_problem(doc: FreeCAD.Document, on_progress: OnProgress = None) -> Problem:
    reading = read_document(doc, on_progress)
    _require_locks_seated(reading)
    return reading.problem


def read_for_run(doc: FreeCAD.Document, on_progress: OnProgress = None) -> Reading:
    """Whatever would keep a result from being applied is named now, before the wait."""
    reading = read_document(doc, on_progress)
    if not reading.units:
        raise InputError("The document has no components. Select some solids, and use Add components.")
    mobility.require_movable(unit.obj for unit in reading.units if not (unit.settings.locked or unit.settings.held))
    _require_locks_seated(reading)
    return reading


def without_mass(doc: FreeCAD.Document, on_progress: OnProgress = None) -> list[FreeCAD.DocumentObject]:
    refresh(doc)
    return [unit.obj for unit in _read_units(roles.components(doc), on_progress) if unit.mass is None]


def refresh(doc: FreeCAD.Document) -> None:
    revive(doc)
    tree.chain_bodiless_steps(doc)
    redraw_holes(doc)


def redraw_holes(doc: FreeCAD.Document) -> None:
    bring_up_to_date(doc)
    for bus in roles.buses(doc):
        note_moved_holes(bus)
    bring_up_to_date(doc)


@until_changed
def read_as_it_stands(doc: FreeCAD.Document, on_progress: OnProgress = None) -> Reading:
    """With no recompute, and so with no change to the document."""
    bus_object = roles.require_bus(doc)
    survey_model(doc, on_progress)
    bus, frame = read_bus(bus_object), satellite_frame(doc)
    units = _read_units(roles.components(doc), on_progress)
    _require_masses(units)
    require_faces(doc)
    seats = tuple(seat_of(unit, bus, frame) for unit in units)
    parts = (unit.component(_lock(unit, seat), seat.pose) for unit, seat in zip(units, seats, strict=True))
    problem = Problem(
        bus_object.ProblemName or doc.Label,
        bus,
        tuple(threaded(part, bus, bus_object) for part in parts),
        about_model(bus_object, read_limits(bus_object)),
        tolerances=read_tolerances(bus_object),
        **read_rule_objects(doc, frame),
    )
    return Reading(problem, units, seats, frame)


def _read_units(objects: Sequence[FreeCAD.DocumentObject], on_progress: OnProgress) -> tuple[Unit, ...]:
    units, faults = [], []
    for done, obj in enumerate(objects):
        if on_progress:
            on_progress(done, len(objects), obj.Label)
        try:
            _require_counted_once(obj)
            units.append(read_unit(obj))
        except InputError as error:
            faults.append(str(error))
    mobility.refuse("", faults)
    return tuple(units)


def _require_counted_once(obj: FreeCAD.DocumentObject) -> None:
    """A component may since have been dragged into another, or used in a boolean."""
    for user in (*tree.containers(obj), *tree.made_into(obj)):
        if roles.role_of(user) in ("Component", "Structure") or user.isDerivedFrom("Part::Feature"):
            raise InputError(
                f'The component "{obj.Label}" is now part of "{user.Label}". '
                f'Use Remove components on "{obj.Label}", and make "{user.Label}" the component.'
            )


def _require_masses(units: Sequence[Unit]) -> None:
    unknown = [f'"{unit.obj.Label}"' for unit in units if unit.mass is None]
    if len(unknown) > 1:
        raise InputError(f"The components {listed(unknown)} have no mass. Type a Mass, or for a solid a Density.")


def _lock(unit: Unit, seat: Seat) -> Fixed | None:
    is_locked = unit.settings.locked and seat.pose is None
    return Fixed(seat.at.layer, seat.at.x, seat.at.y, seat.at.angle) if is_locked else None


def _require_locks_seated(reading: Reading) -> None:
    pairs = zip(reading.units, reading.seats, strict=True)
    faults = [seat.fault for unit, seat in pairs if unit.settings.locked and seat.fault]
    mobility.refuse(
        "A locked component must sit on a layer. Use Lock to put it on the nearest, Hold in place, or Unlock.", faults
    )
