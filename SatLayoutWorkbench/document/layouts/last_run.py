"""The record of the run that the document last took its layout from: method, seed, stages and lower bound."""

from __future__ import annotations

import json
import math
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

import FreeCAD

from satlayout import InputError, Layout, Problem
from satlayout.files.layout_json import layout_from_dict, layout_to_dict
from satlayout.files.problem_json import problem_to_dict

from ..storage import roles
from ..storage.properties import PREFIX, hidden

LAST_RUN = f"{PREFIX}LastRun"


def record_run(doc: FreeCAD.Document, problem: Problem, layout: Layout) -> None:
    record = {"problem": _content(problem), "layout": layout_to_dict(replace(layout, alternatives=()))}
    hidden(roles.require_bus(doc), "App::PropertyString", LAST_RUN, json.dumps(record))


def with_last_run(doc: FreeCAD.Document, problem: Problem, layout: Layout) -> Layout:
    """The layout with that record, if neither it nor the problem has changed since."""
    with suppress(InputError, ValueError, KeyError, TypeError):
        record = json.loads(getattr(roles.require_bus(doc), LAST_RUN, ""))
        then, now = record["layout"], layout_to_dict(layout)
        if agree(record["problem"], _content(problem)) and agree(then["placements"], now["placements"]):
            last = layout_from_dict(then)
            return replace(layout, run=last.run, lower_bound=last.lower_bound)
    return layout


@lru_cache(maxsize=1)
def _content(problem: Problem) -> dict[str, Any]:
    return problem_to_dict(replace(problem, name=""))


def agree(first: Any, second: Any, key: str = "") -> bool:
    """Whether two records of a file are the same but for rounding."""
    if first == second:
        return True
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(agree(first[name], second[name], name) for name in first)
    if isinstance(first, list) and isinstance(second, list):
        return len(first) == len(second) and all(agree(a, b, key) for a, b in zip(first, second, strict=True))
    if isinstance(first, int | float) and isinstance(second, int | float):
        if key == "angle":
            return abs(math.remainder(first - second, 360)) < 1e-7
        return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-13 if key in ("mass", "inertia") else 2e-7)
    return False
