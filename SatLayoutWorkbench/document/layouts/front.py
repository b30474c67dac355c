"""The layouts of a document that no other beats on every objective."""

from __future__ import annotations

import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import FreeCAD

from satlayout import InputError, Layout, read_layout, write_problem
from satlayout.studies.front import front_points
from satlayout.studies.summary import read_summary

from ...runtime import start_command
from ..exchange.problem_reading import read_for_run
from .accepting import vetted


def find_front(doc: FreeCAD.Document, objectives: Sequence[str] | None, options: Mapping[str, object]) -> list[Layout]:
    problem = read_for_run(doc).problem
    names = objectives if objectives is None or isinstance(objectives, str) else ",".join(objectives)
    flags = [f"--{key}={value}" for key, value in {**options, "objectives": names}.items() if value is not None]
    with tempfile.TemporaryDirectory() as folder:
        write_problem(problem, given := Path(folder, "problem.json"))
        ending = start_command(["study", "pareto", given, "-o", folder, *flags], supervised=True).result()
        if ending.status:
            raise InputError(ending.errors)
        first, *others = (read_layout(Path(folder, point.layout)) for point in front_points(read_summary(folder)))
    accepted = vetted(doc, replace(first, alternatives=tuple(others)), problem)
    if not accepted[0].valid:
        raise InputError(f"No layout of the front is valid for this document. {accepted[0].violations[0]}")
    return accepted
