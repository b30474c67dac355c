"""Equipment lists into a document, and its layout out as a table."""

from __future__ import annotations

from collections.abc import Mapping

import FreeCAD

from satlayout import InputError
from satlayout.files.lists.account import obstacles, remarks
from satlayout.files.lists.export import write_table
from satlayout.files.lists.options import read_with_options
from satlayout.files.text import PathLike

from ...layouts import checking
from .matching import apply_matches, match_rows
from .sources import load_source


def import_list(
    doc: FreeCAD.Document,
    source: PathLike | FreeCAD.DocumentObject,
    *,
    header_row: int | None = None,
    columns: Mapping[str, str] | None = None,
    skip_bad_rows: bool = False,
    **answers: str,
) -> list[FreeCAD.DocumentObject]:
    """Each row becomes a solid, or gives its mass and rules to the object of that label. Returns the components."""
    flags = {key.replace("_", "-"): value for key, value in answers.items()}
    reading = read_with_options(load_source(source, flags.get("encoding")), flags, header_row, (columns or {}).items())
    matches = match_rows(doc, reading)
    if found := obstacles(reading, skip_bad_rows, needs=("name",)):
        hint = 'Here, --mass-unit g is written mass_unit="g", and --column mass=F is columns={"F": "mass"}.'
        raise InputError("\n".join([*found, hint]))
    objects = apply_matches(doc, matches)
    for line in remarks(reading):
        FreeCAD.Console.PrintMessage(f"SatLayout: {line}\n")
    return objects


def export_table(doc: FreeCAD.Document, path: PathLike) -> None:
    """Where the components are, as a CSV, TSV, XLSX or ODS table."""
    verdict = checking.check_seated(doc, "A table")
    write_table(verdict.problem, verdict.layout, path)
