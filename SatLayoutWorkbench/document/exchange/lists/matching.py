"""Which objects each row of a list is about."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import FreeCAD
import numpy as np

from satlayout import InputError
from satlayout.files.lists.reading import Reading
from satlayout.files.lists.rows import Row, unnumbered
from satlayout.files.lists.sheet import text_of, tidy
from satlayout.model.errors import listed
from satlayout.model.shapes import Footprint

from ...components import selection
from ...components.component_reading import read_unit
from ...storage import roles
from ...structure.reading import read_frame
from .records import Record

SAME_SIZE = 0.02


@dataclass
class Update:
    """What is to be done to one component."""

    record: Record
    settings: dict[str, Any]
    resizes: bool = False
    label: str = ""  # if it gets another
    changed: list[str] = field(default_factory=list)  # in words
    kept: list[str] = field(default_factory=list)  # in words: set by hand, against the list


@dataclass
class Match:
    row: Row
    objects: list[FreeCAD.DocumentObject] = field(default_factory=list)  # that take its mass and rules
    new_names: list[str] = field(default_factory=list)  # of the solids to make
    updates: dict[FreeCAD.DocumentObject, Update] = field(default_factory=dict)  # of those from an earlier issue
    differing: list[FreeCAD.DocumentObject] = field(default_factory=list)  # that have another size, and keep it

    @property
    def notes(self) -> list[str]:
        others = listed(f'"{obj.Label}"' for obj in self.differing)
        return self.row.notes + [f"The list gives another size than {others} has. The model's size is kept."] * bool(
            others
        )


def match_rows(
    doc: FreeCAD.Document | None,
    reading: Reading,
    claims: Mapping[int, list[FreeCAD.DocumentObject]] | None = None,
    surplus: Collection[FreeCAD.DocumentObject] = (),
) -> list[Match]:
    """Also settles what each row lacks: an object that exists needs no size, and a mass can be given later.

    In a revision, `claims` are the objects that each row had before, and `surplus` those that no row has now.
    """
    matches = [Match(row, list((claims or {}).get(row.number, ()))) for row in reading.equipment]
    labelled = {text_of(tidy(obj.Label)): obj for obj in (doc.Objects if doc else ())}
    wanted = {name for match in matches for name in match.row.names}
    unclaimed: dict[str, list[FreeCAD.DocumentObject]] = {}
    for label in labelled.keys() - wanted:
        for key in {label.casefold(), unnumbered(label).casefold()} if labelled[label] not in surplus else ():
            unclaimed.setdefault(key, []).append(labelled[label])
    taken = {obj for match in matches for obj in match.objects}
    for match in matches:
        if len(match.objects) < match.row.quantity:
            kin = [obj for obj in unclaimed.get(match.row.name.casefold(), []) if obj not in taken]
            _find_objects(match, labelled, sorted(kin, key=lambda obj: obj.ID), taken)
        taken.update(match.objects)
        _settle(match)
    if doc:
        with suppress(InputError):  # with no usable bus, the layers are checked before the run
            bus = read_frame(roles.require_bus(doc))
            for match in matches:
                match.row.check_layers(bus)
    return matches


def _find_objects(
    match: Match,
    labelled: dict[str, FreeCAD.DocumentObject],
    kin: list[FreeCAD.DocumentObject],
    taken: set[FreeCAD.DocumentObject],
) -> None:
    """`kin` have the row's name in another case, or with a number after it."""
    row = match.row
    exact = [labelled[name] for name in row.names if name in labelled and labelled[name] not in taken]
    if others := [f'"{obj.Label}"' for obj in exact if not _can_be_component(obj)]:
        row.faults.append(f"{listed(others)} in the document cannot be a component by itself. Rename one of the two.")
    if row.quantity == 1:
        kin = [] if exact else [obj for obj in kin if obj.Label.casefold() == row.name.casefold()]
    match.objects += [*exact, *filter(_can_be_component, kin)]
    if len(match.objects) > row.quantity:
        row.faults.append(f"Its quantity is {row.quantity}, and {len(match.objects)} objects have that name.")
    match.new_names = [name for name in row.names if name not in labelled][: max(row.quantity - len(match.objects), 0)]
    if len(match.objects) + len(match.new_names) < row.quantity:
        row.faults.append("A component of another row has been given its name. Rename that one.")


def _can_be_component(obj: FreeCAD.DocumentObject) -> bool:
    role = roles.role_of(obj)
    return role == "Component" or (role is None and selection.parts_among([obj]) == [obj])


def _settle(match: Match) -> None:
    row = match.row
    if "mass" in row.lacks and (row.envelope or (row.rules and not match.new_names)):
        row.lacks.remove("mass")
        row.notes.append("It gives no mass.")
    if match.objects and not match.new_names:
        row.lacks = [what for what in row.lacks if what in ("name", "mass")]
    elif "size" in row.lacks and row.name:
        found = (
            f"only {len(match.objects)} of its {row.quantity} objects are"
            if match.objects
            else "no object of that label is"
        )
        row.faults.append(f"It has no size, and {found} in the document.")
        row.lacks.remove("size")
    match.differing = [obj for obj in match.objects if row.envelope and _differs(obj, *row.envelope)]


def _differs(obj: FreeCAD.DocumentObject, footprint: Footprint, height: float) -> bool:
    def sides(plan: Footprint, up: float) -> list[float]:
        return sorted([*np.ptp(plan.corners, axis=0) + 2 * plan.rounding, up])

    try:
        envelope = read_unit(obj).envelope
    except InputError:
        return False  # it is named before the run
    return not np.allclose(sides(envelope.footprint, envelope.height), sides(footprint, height), rtol=SAME_SIZE)
