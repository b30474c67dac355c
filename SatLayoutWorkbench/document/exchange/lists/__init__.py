"""Lists of equipment and of connections into a document, and its layout out as a table."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import FreeCAD

from satlayout import InputError
from satlayout.files.lists.account import obstacles, row_notes
from satlayout.files.lists.connections import reading as connection_reading
from satlayout.files.lists.export import write_table
from satlayout.files.lists.options import EQUIPMENT, ListKind, connections_between, read_with_options
from satlayout.files.lists.reading import Reading
from satlayout.files.text import PathLike

from ...layouts import checking
from .applying import apply_plan
from .connections import apply_cables, unit_names
from .matching import match_rows
from .revision import Plan, earlier_issue, plan_revision, summary
from .sources import load_source, name_of

HINT = (
    'Here, --length-unit m is written length_unit="m", --column ignore=F is columns={"F": "ignore"}, '
    'and --remark 3=rows is remarks={3: "rows"}.'
)


def import_list(
    doc: FreeCAD.Document,
    source: PathLike | FreeCAD.DocumentObject,
    *,
    revise: bool = False,
    skip_bad_rows: bool = False,
    **options: Any,
) -> list[FreeCAD.DocumentObject]:
    """Each row becomes a solid, or gives its mass and rules to the object of that label. Returns the components."""
    reading, name = _read(source, EQUIPMENT, **options), name_of(source)
    plan = plan_revision(doc, reading, earlier_issue(doc, reading, name)) if revise else Plan(match_rows(doc, reading))
    if found := obstacles(reading, skip_bad_rows, needs=("name",)):
        raise InputError("\n".join([*found, HINT]))
    for match in plan.matches:
        match.row.notes = match.notes
    said = [*reading.notes, *row_notes(reading), *(summary(plan) if revise else ())]
    objects = apply_plan(doc, plan, name)
    _say(said)
    return objects


def import_connections(
    doc: FreeCAD.Document, source: PathLike | FreeCAD.DocumentObject, *, skip_bad_rows: bool = False, **options: Any
) -> list[FreeCAD.DocumentObject]:
    """Returns the cables."""
    reading = _read(source, connections_between(unit_names(doc)), **options)
    if found := connection_reading.obstacles(reading, skip_bad_rows):
        raise InputError("\n".join([*found, HINT]))
    cables = apply_cables(doc, connection_reading.cables_of(reading))
    _say([*reading.notes, *row_notes(reading)])
    return cables


def _read(
    source: PathLike | FreeCAD.DocumentObject,
    kind: ListKind,
    /,
    header_row: int | None = None,
    columns: dict[str, str] | None = None,
    remarks: dict[int, str] | None = None,
    **answers: str,
) -> Reading:
    flags = {key.replace("_", "-"): value for key, value in answers.items()}
    cells = load_source(source, flags.get("encoding"))
    return read_with_options(cells, kind, flags, header_row, (columns or {}).items(), (remarks or {}).items())


def _say(lines: Iterable[str]) -> None:
    for line in lines:
        FreeCAD.Console.PrintMessage(f"SatLayout: {line}\n")


def export_table(doc: FreeCAD.Document, path: PathLike) -> None:
    """Where the components are, as a CSV, TSV, XLSX or ODS table."""
    verdict = checking.check_seated(doc, "A table")
    write_table(verdict.problem, verdict.layout, path)
