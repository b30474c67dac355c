"""What the table shows of each component. A part that cannot be read still gets its row."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field

import FreeCAD

from satlayout import InputError
from satlayout.model.placed import place
from satlayout.model.verify import placement_violations

from ...document.components import mobility
from ...document.components.component_reading import Unit, read_unit
from ...document.components.seating import Seat, seat_of
from ...document.components.settings import Settings, read_settings
from ...document.exchange.problem_reading import OnProgress, Reading, read_as_it_stands
from ...document.storage import roles
from ...document.structure.reading import read_frame, satellite_frame
from ..translate import tr


@dataclass
class Entry:
    key: str  # the object's internal name, which outlives a deletion and its undoing
    label: str
    settings: Settings | None = None
    unit: Unit | None = None
    seat: Seat | None = None
    problems: list[str] = field(default_factory=list)

    @property
    def mass(self) -> float | None:
        return self.unit.mass if self.unit else None

    @property
    def layer(self) -> str:
        return self.seat.at.layer if self.seat and not self.seat.fault else ""


def read_entries(doc: FreeCAD.Document, on_progress: OnProgress = None) -> tuple[list[Entry], str]:
    """Also what is wrong with the document that no row shows. It changes nothing."""
    fault = ""
    try:
        entries = _judged(read_as_it_stands(doc, on_progress))
    except InputError as error:
        entries = [_read_alone(doc, obj) for obj in roles.components(doc)]
        fault = "" if any(entry.problems for entry in entries) else str(error)
    # Before the first run few parts are on a layer, and that is no fault.
    is_laid_out = sum(bool(entry.layer) for entry in entries) > len(entries) / 2
    for entry in entries:
        locked = bool(entry.settings and entry.settings.locked)
        if entry.seat and entry.seat.fault and (locked or is_laid_out):
            entry.problems.append(entry.seat.fault)
        if not locked and (hindrance := mobility.hindrance(doc.getObject(entry.key))):
            entry.problems.append(hindrance)
    return entries, fault


def _judged(reading: Reading) -> list[Entry]:
    problem = reading.problem
    pairs = zip(reading.units, reading.seats, strict=True)
    entries = [Entry(unit.obj.Name, unit.obj.Label, unit.settings, unit, seat) for unit, seat in pairs]
    for entry, part in zip(entries, problem.components, strict=True):
        if not problem.usable_layers(part) and not entry.layer:
            entry.problems.append(tr("It is too tall for every layer that it may go on."))
    seated = [place(problem, seat.at) for seat in reading.seats if not seat.fault]
    for violation in placement_violations(problem, seated):
        for name in violation.components:
            entries[problem.index[name]].problems.append(violation.text)
    return entries


def _read_alone(doc: FreeCAD.Document, obj: FreeCAD.DocumentObject) -> Entry:
    entry = Entry(obj.Name, obj.Label)
    try:
        entry.settings = read_settings(obj)
        entry.unit = read_unit(obj)
        with suppress(InputError):  # there may be no bus yet
            entry.seat = seat_of(entry.unit, read_frame(roles.require_bus(doc)), satellite_frame(doc))
        entry.unit.component()
    except InputError as error:
        entry.problems.append(str(error).removeprefix(f'Component "{obj.Label}": '))
    return entry
