"""What the table shows of each component. A part that cannot be read still gets its row."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import FreeCAD

from satlayout import InputError
from satlayout.model.rules import Violation
from satlayout.model.verify import placement_violations

from ...document.components import mobility
from ...document.components.component_reading import Unit, read_unit
from ...document.components.seating import Seat, seat_of
from ...document.components.settings import Settings, read_settings
from ...document.exchange.problem_reading import OnProgress, Reading, read_as_it_stands
from ...document.layouts import against_model
from ...document.layouts.last_run import LAST_RUN
from ...document.shapes.matrices import apply, inverse
from ...document.storage import roles
from ...document.storage.properties import owns
from ...document.structure.model.source import model_in_use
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
    is_waiting: bool = False  # it is not laid out yet, which is no fault

    @property
    def mass(self) -> float | None:
        return self.unit.mass if self.unit else None

    @property
    def layer(self) -> str:
        return self.seat.layer if self.seat else ""

    @property
    def is_pinned(self) -> bool:
        return bool(self.settings and (self.settings.locked or self.settings.held))

    @cached_property
    def cautions(self) -> tuple[str, ...]:
        """What is assumed about it, or looks absurd."""
        return self.unit.cautions if self.unit else ()

    @property
    def remarks(self) -> list[str]:
        return [*self.problems, *self.cautions]


class Contents(NamedTuple):
    entries: list[Entry]
    fault: str  # of the document, if no row shows it
    cautions: list[str]  # about the layout as a whole


def read_entries(doc: FreeCAD.Document, on_progress: OnProgress = None) -> Contents:
    """It changes nothing."""
    fault, cautions = "", []
    try:
        reading = read_as_it_stands(doc, on_progress)
        entries = _judged(doc, reading)
        if (model := model_in_use(doc)) is not None and not all(entry.is_waiting for entry in entries):
            _note(entries, reading, against_model.clashes(model, reading, on_progress))
            cautions = list(against_model.cautions(model, reading))
    except InputError as error:
        entries = [_read_alone(doc, obj) for obj in roles.components(doc)]
        fault = "" if any(entry.problems for entry in entries) else str(error)
    for entry in entries:
        if entry.seat and entry.seat.fault and not entry.is_waiting:
            entry.problems.append(entry.seat.fault)
        if not entry.is_pinned and (hindrance := mobility.hindrance(doc.getObject(entry.key))):
            entry.problems.append(hindrance)
    return Contents(entries, fault, cautions)


def _judged(doc: FreeCAD.Document, reading: Reading) -> list[Entry]:
    problem = reading.problem
    pairs = zip(reading.units, reading.seats, strict=True)
    entries = [Entry(unit.obj.Name, unit.obj.Label, unit.settings, unit, seat) for unit, seat in pairs]
    violations = placement_violations(problem, reading.placed)
    is_laid_out = owns(roles.require_bus(doc), LAST_RUN) or _is_laid_out_by_hand(entries, violations)
    low, high = problem.bus.bounds
    for entry, part, unit, seat in zip(entries, problem.components, reading.units, reading.seats, strict=True):
        centre = apply(inverse(reading.frame), unit.pose[:3, 3])[:2]
        is_beside_bus = bool(seat.fault) and not ((low[:2] <= centre) & (centre <= high[:2])).all()
        entry.is_waiting = not entry.is_pinned and (is_beside_bus or not is_laid_out)
        if not part.pose and not problem.usable_layers(part) and (entry.is_waiting or not entry.layer):
            entry.problems.append(tr("It is too tall for every layer that it may go on."))
    _note(entries, reading, violations)
    return entries


def _note(entries: list[Entry], reading: Reading, violations: list[Violation]) -> None:
    for violation in violations:
        concerned = [entries[reading.problem.index[name]] for name in violation.components]
        for entry in concerned if not any(entry.is_waiting for entry in concerned) else ():
            entry.problems.append(violation.text)


def _is_laid_out_by_hand(entries: list[Entry], violations: list[Violation]) -> bool:
    """New solids lie in a heap at the origin, where there may well be a plate."""
    faulty = {name for violation in violations for name in violation.components}
    return sum(bool(entry.layer) and entry.label not in faulty for entry in entries) >= len(entries) / 2


def _read_alone(doc: FreeCAD.Document, obj: FreeCAD.DocumentObject) -> Entry:
    entry = Entry(obj.Name, obj.Label)
    try:
        entry.settings = read_settings(obj)
        entry.is_waiting = not entry.is_pinned
        entry.unit = read_unit(obj)
        with suppress(InputError):  # there may be no bus yet
            entry.seat = seat_of(entry.unit, read_frame(roles.require_bus(doc)), satellite_frame(doc))
        entry.unit.component()
    except InputError as error:
        entry.problems.append(str(error).removeprefix(f'Component "{obj.Label}": '))
    return entry
