"""A layout as a table."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from pathlib import Path

from ...model.errors import InputError
from ...model.layout import Layout
from ...model.placed import Placed, place_all
from ...model.problem import Problem
from ...model.shapes import Circle
from ...model.verify import find_violations
from ..text import PathLike, kept_as_text, replacing
from .numbers import plain_number
from .sheet import Cell
from .workbook_writing import ods_bytes, xlsx_bytes

SUFFIXES = (".csv", ".tsv", ".xlsx", ".ods")
# Read again as a list, the table gives the same components, and its places are not taken for sizes or rules.
COLUMNS = (
    *("Name", "Placed on layer", "Plate", "Face"),
    *("Position x (mm)", "Position y (mm)", "Position z (mm)", "Angle (deg)"),
    *("Shape", "Length (mm)", "Width (mm)", "Diameter (mm)", "Height (mm)", "Mass (kg)", "Violations"),
)


def write_table(problem: Problem, layout: Layout, path: PathLike) -> None:
    """One row for each component, with the rules that it breaks. The suffix chooses the format."""
    suffix = Path(path).suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"Cannot tell the format of {path}. End its name with {', '.join(SUFFIXES)}.")
    placed = place_all(problem, layout.placements)
    violations = find_violations(problem, placed)
    rows: list[Sequence[Cell]] = [COLUMNS]
    for item in placed:
        # A rule of balance is broken by all the components together.
        broken = [found.text for found in violations if item.name in found.components or not found.components]
        rows.append([*_cells(item), " ".join(broken)])
    writers = {".xlsx": xlsx_bytes, ".ods": ods_bytes}
    data = writers[suffix](rows) if suffix in writers else _delimited(rows, "\t" if suffix == ".tsv" else ",")
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def _cells(item: Placed) -> list[Cell]:
    part, plan = item.part, item.part.footprint
    sizes = (
        ["cylinder", "", "", 2 * plan.radius] if isinstance(plan, Circle) else ["cuboid", plan.length, plan.width, ""]
    )
    face = "top" if item.layer.up > 0 else "bottom"
    cells = [part.name, item.layer.name, item.layer.plate, face, *item.centre, item.at.angle, *sizes, part.height]
    return [*(round(float(cell), 6) + 0.0 if isinstance(cell, float) else str(cell) for cell in cells), part.mass]


def _delimited(rows: list[Sequence[Cell]], separator: str) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        [kept_as_text(cell) if isinstance(cell, str) else plain_number(cell) for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")  # the byte-order mark makes Excel read it as UTF-8
