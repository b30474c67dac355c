"""A layout as a table."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from pathlib import Path

from ...model.component import Component
from ...model.errors import InputError
from ...model.layout import Layout
from ...model.placed import Placed, place_all
from ...model.problem import Problem
from ...model.rules import Cable
from ...model.rules.cables import cable_lengths
from ...model.shapes import Circle
from ...model.structure import Deck
from ...model.verify import find_violations
from ..text import PathLike, kept_as_text, replacing
from .declared import RULE_COLUMNS
from .directed_cells import point_text
from .numbers import plain_number
from .rule_cells import rule_cell, unit_of
from .sheet import Cell
from .workbooks.writing import Rows, ods_bytes, xlsx_bytes

SUFFIXES = (".csv", ".tsv", ".xlsx", ".ods")
CABLE_COLUMNS = ("From", "To", "Count", "Estimated length (mm)", "Greatest length (mm)")
Lengths = list[tuple[Cable, float]]


def write_table(problem: Problem, layout: Layout, path: PathLike) -> None:
    """One row for each component, with the rules that it breaks. The suffix chooses the format.

    Read again as a list, it gives the same components, and its places are not taken for sizes or rules.
    """
    suffix = Path(path).suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"Cannot tell the format of {path}. End its name with {', '.join(SUFFIXES)}.")
    placed = place_all(problem, layout.placements)
    lengths = cable_lengths(problem, placed)
    rows = _rows(problem, placed, lengths)
    if suffix in (".csv", ".tsv"):
        data = _delimited(rows, "\t" if suffix == ".tsv" else ",")
    else:
        more = {"Cables": _cable_rows(lengths)} if lengths else {}
        data = (xlsx_bytes if suffix == ".xlsx" else ods_bytes)(rows, **more)
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def _rows(problem: Problem, placed: list[Placed], lengths: Lengths) -> Rows:
    """A column that no component needs is left out."""
    violations, cables = find_violations(problem, placed), _cables_by_end(lengths)
    is_level = all(isinstance(item.layer, Deck) for item in placed)
    records = [
        {
            **_place(item, is_level),
            **_envelope(item.part),
            "Subsystem": item.part.subsystem or "-",
            **_rules(item.part),
            "Cables": "; ".join(cables.get(item.name, ())),
            # A rule of balance is broken by all the components together.
            "Violations": " ".join(v.text for v in violations if item.name in v.components or not v.components),
        }
        for item in placed
    ]
    if not records:
        return [["Name"]]
    always = {*_place(placed[0], is_level), *_envelope(placed[0].part), "Violations"}
    titles = [title for title in records[0] if title in always or any(r[title] not in ("", "-") for r in records)]
    return [titles, *([record[title] for title in titles] for record in records)]


def _rounded(value: float) -> float:
    return round(float(value), 6) + 0.0


def _place(item: Placed, is_level: bool) -> dict[str, Cell]:
    layer, is_free = item.layer, not item.is_held
    cells: dict[str, Cell] = {
        "Name": item.name,
        "Placed on layer": layer.name if is_free else "held in place",
        "Plate" if is_level else "Plate, panel or stack": layer.carrier_name,
        "Face": layer.face,
        **{f"Position {axis} (mm)": _rounded(term) for axis, term in zip("xyz", item.centre, strict=True)},
        "Angle (deg)": _rounded(item.at.angle) if is_free else "",
    }
    if is_level:
        return cells
    return cells | {
        "Position on layer x (mm)": _rounded(item.at.x) if is_free else "",
        "Position on layer y (mm)": _rounded(item.at.y) if is_free else "",
        "Own x axis": point_text(map(_rounded, item.rotation[:, 0])),
        "Own z axis": point_text(map(_rounded, item.rotation[:, 2])),
    }


def _envelope(part: Component) -> dict[str, Cell]:
    plan = part.footprint
    sizes: list[Cell] = (
        ["cylinder", "", "", _rounded(2 * plan.radius)]
        if isinstance(plan, Circle)
        else ["cuboid", _rounded(plan.length), _rounded(plan.width), ""]
    )
    titles = ("Shape", "Length (mm)", "Width (mm)", "Diameter (mm)", "Height (mm)", "Mass (kg)")
    return dict(zip(titles, [*sizes, _rounded(part.height), part.mass], strict=True))


def _rules(part: Component) -> dict[str, Cell]:
    cells: dict[str, Cell] = {}
    for field, column in RULE_COLUMNS.items():
        value, unit = getattr(part, field), unit_of(column.kind)
        is_given = value != getattr(Component, field)
        cells[f"{column.title} ({unit})" if unit else column.title] = rule_cell(column.kind, value) if is_given else ""
    return cells


def _cables_by_end(lengths: Lengths) -> dict[str, list[str]]:
    texts: dict[str, list[str]] = {}
    for cable, length in lengths:
        times = f"{cable.count:g} × " if cable.count != 1 else ""
        for end, other in (cable.between, cable.between[::-1]):
            texts.setdefault(end, []).append(f"to {other}: {times}{length:.1f} mm")
    return texts


def _cable_rows(lengths: Lengths) -> Rows:
    rows = (
        [*c.between, c.count, _rounded(length), "" if c.max_length is None else c.max_length] for c, length in lengths
    )
    return [CABLE_COLUMNS, *rows]


def _delimited(rows: Sequence[Sequence[Cell]], separator: str) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        [kept_as_text(cell) if isinstance(cell, str) else plain_number(cell) for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")  # the byte-order mark makes Excel read it as UTF-8
