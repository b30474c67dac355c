"""summary.json: what a finished study found. The report and the workbench read it, so this module stays light."""

from __future__ import annotations

import hashlib
import json
import re
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from ..files import json_io
from ..files.json_io import build, each
from ..files.problem_json import problem_to_dict
from ..files.text import PathLike, write_text
from ..model import fields
from ..model.errors import InputError
from ..model.layout import Layout
from ..model.problem import Problem

FORMAT = 1
SUMMARY_FILE = "summary.json"
Cell = str | float | int | bool | None


def file_name(value: Any, key: str) -> str:
    """A bare name, so that a summary can point at nothing outside its folder."""
    if not re.fullmatch(r"\w[\w.-]*", fields.text(value, key)):
        raise fields.refusal(key, "the name of a file in the study's folder", value)
    return str(value)


def _cell(value: Any, key: str) -> Cell:
    if isinstance(value, str):
        return fields.text(value, key)
    return value if isinstance(value, int | None) else fields.finite(value, key)


def cell_text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return f"{cell:.2f}".removesuffix(".00") if abs(cell) >= 10 else f"{cell:.4g}"
    return "–" if cell is None else str(cell)


@dataclass(frozen=True)
class Table:
    title: str
    file: str
    columns: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]

    def __post_init__(self) -> None:
        fields.settle(self, title=fields.text, file=file_name, columns=fields.several(fields.text))
        fields.settle(self, rows=fields.several(fields.several(_cell, len(self.columns), len(self.columns))))


@dataclass(frozen=True)
class Plot:
    title: str
    file: str

    def __post_init__(self) -> None:
        fields.settle(self, title=fields.text, file=file_name)


@dataclass(frozen=True)
class Summary:
    study: str
    title: str
    problem: str
    findings: tuple[str, ...]
    tables: tuple[Table, ...]
    plots: tuple[Plot, ...]
    subjects: tuple[str, ...] = ()  # the fingerprint of each design that the study speaks of
    figures: dict[str, Any] = field(default_factory=dict)  # the study's own keys, at the top level of the file

    def __post_init__(self) -> None:
        fields.settle(self, study=fields.name, title=fields.text, problem=fields.text)
        fields.settle(self, findings=fields.several(fields.text), subjects=fields.several(fields.text))
        fields.settle(self, tables=fields.several(fields.instance(Table)), plots=fields.several(fields.instance(Plot)))

    def speaks_of(self, problem: Problem, layout: Layout | None = None) -> bool:
        """Whether it was made of this problem and, if it depends on a layout, of this one."""
        return not {fingerprint(problem), fingerprint(problem, layout)}.isdisjoint(self.subjects)


def fingerprint(problem: Problem, layout: Layout | None = None) -> str:
    """The same for designs that differ only in the problem's name, the order of the parts, or by rounding."""
    record = problem_to_dict(replace(problem, name="", components=_by_name(problem.components)))
    record["placements"] = (
        [(at.name, at.layer, at.x, at.y, round(at.angle, 5) % 360) for at in _by_name(layout.placements)]
        if layout
        else []
    )
    rounded = json.loads(json.dumps(record), parse_float=_rounded, parse_int=_rounded)
    return hashlib.sha256(json.dumps(rounded).encode()).hexdigest()[:20]


def _by_name(items: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(sorted(items, key=lambda item: item.name))


def _rounded(number: str) -> float:
    return round(float(number), 5) or 0.0


def read_summary(folder: PathLike) -> Summary:
    path = Path(folder, SUMMARY_FILE)
    if not path.is_file():
        raise InputError(f"{folder} holds no finished study. Give the folder that a study wrote, or let it finish.")
    return json_io.read_json(path, _summary_from_dict)


def write_summary(summary: Summary, folder: PathLike) -> None:
    record = asdict(summary)
    figures = record.pop("figures")
    write_text(Path(folder, SUMMARY_FILE), json_io.dumps({"format": FORMAT, **record, **figures}) + "\n")


def _summary_from_dict(data: Any) -> Summary:
    _, record = json_io.split_format(data)
    common = {key: record.pop(key) for key in json_io.keys_of(Summary) if key in record and key != "figures"}
    tables, plots = each("tables", "Table", partial(build, Table)), each("plots", "Plot", partial(build, Plot))
    return build(Summary, {**common, "figures": record}, tables=tables, plots=plots)
