"""A list's rows into the document."""

from __future__ import annotations

from dataclasses import replace

import FreeCAD

from satlayout import InputError
from satlayout.model.problem import MOST_COMPONENTS

from ...components import marking, parking
from ...storage.objects import set_label
from ...storage.transactions import bring_up_to_date, transaction
from ..problem_reading import refresh
from .matching import Match, Update
from .records import Record, made_sizes, note_settings, read_record, sizes_of, write_record
from .resizing import resize
from .revision import Plan


def apply_plan(doc: FreeCAD.Document, plan: Plan, list_name: str) -> list[FreeCAD.DocumentObject]:
    """The rows that can be used, in one undo step."""
    usable = [match for match in plan.matches if not match.row.problem]
    if (count := sum(len(match.new_names) for match in usable)) > MOST_COMPONENTS:
        raise InputError(f"The list would make {count} components, and the limit is {MOST_COMPONENTS}. Split it.")
    is_revision = bool(plan.removed or plan.orphans or any(match.updates for match in plan.matches))
    with transaction(doc, "Revise list" if is_revision else "Import list"):
        refresh(doc)
        for obj in plan.removed:
            marking.unmark([obj])
            doc.removeObject(obj.Name)
        old = [[_prepare(obj, match, list_name) for obj in match.objects] for match in usable]
        new = [[_make(doc, name, match, list_name) for name in match.new_names] for match in usable]
        bring_up_to_date(doc)  # a rule in a unit's own axes needs its shape
        steps = [step for both in zip(old, new, strict=True) for steps in both for step in steps]
        for obj, update in steps:
            marking.edit([obj], **update.settings)
            note_settings(obj, update.record, update.settings)
            write_record(obj, update.record)
        for obj in [*plan.orphans, *(obj for match in plan.matches if match.row.problem for obj in match.objects)]:
            if is_revision and (record := read_record(obj)):
                write_record(obj, replace(record, list_name=list_name))
        parking.park(doc, [obj for steps in new for obj, _ in steps])
    return [obj for obj, _ in steps]


def _prepare(obj: FreeCAD.DocumentObject, match: Match, list_name: str) -> tuple[FreeCAD.DocumentObject, Update]:
    row = match.row
    if obj not in match.updates:  # it stays with the list that first named it
        marking.mark_component(obj)
        return obj, Update(read_record(obj) or Record(list_name, row.name, made_sizes(obj)), row.settings)
    update = match.updates[obj]
    update.record.list_name = list_name
    if update.resizes and row.envelope:
        obj = resize(obj, *row.envelope)
        update.record.sizes = sizes_of(obj)
    if update.label:
        set_label(obj, update.label)
    return obj, update


def _make(doc: FreeCAD.Document, name: str, match: Match, list_name: str) -> tuple[FreeCAD.DocumentObject, Update]:
    assert match.row.envelope, "a row that makes solids has a size"
    obj = marking.create_primitive(doc, name, *match.row.envelope)
    return obj, Update(Record(list_name, match.row.name, sizes_of(obj)), match.row.settings)
