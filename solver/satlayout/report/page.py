"""Judges a layout afresh, and fills the page's templates with the result."""

from __future__ import annotations

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from ..bounds import lower_bound
from ..files.layout_json import layout_to_dict
from ..files.problem_json import problem_to_dict
from ..files.text import PathLike
from ..judging import judge_afresh
from ..model.layout import Layout
from ..model.mass import MassProperties, mass_properties
from ..model.objectives import TERMS
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.rules.cables import cable_lengths
from ..model.verify import find_violations, margins
from ..side_by_side import compare
from ..studies.summary import cell_text, read_summary
from ..version import VERSION
from . import budgets, views, wording
from .heat import draw_heat
from .links import json_link, picture_file_link
from .plans import draw_plan
from .scene import Scene


@dataclass(frozen=True)
class Extras:
    """What the page may show besides the problem and the layout."""

    document: str = ""  # the name of the FreeCAD document
    picture: PathLike | None = None  # a PNG of its 3D view
    earlier: Layout | None = None  # to compare with
    earlier_name: str = ""


def render_report(
    problem: Problem, claimed: Layout, studies: Sequence[PathLike] = (), extras: Extras | None = None
) -> tuple[str, Layout]:
    """The page, and the verdict that it gives."""
    extras, layout = extras or Extras(), judge_afresh(problem, claimed)
    layout = replace(layout, lower_bound=lower_bound(problem) if layout.valid else None)
    placed = place_all(problem, layout.placements)
    whole, violations = mass_properties(problem.bus, placed), find_violations(problem, placed)
    dry = mass_properties(problem.bus, placed, dry=True) if problem.has_dry_state else None
    at_fault = frozenset(name for found in violations for name in found.components)
    scene = Scene(problem, placed, whole.cg, at_fault, dry.cg if dry else None)
    facts = {
        "problem": problem,
        "layout": layout,
        "claimed": claimed,
        "extras": extras,
        "date": datetime.date.today().isoformat(),
        "picture": extras.picture and picture_file_link(extras.picture, "Give a .png file."),
        "studies": [_study(folder, problem, layout) for folder in studies],
        "comparison": extras.earlier and compare(problem, extras.earlier, layout),
        "has_changed": any(_differs(term.of(claimed), term.of(layout)) for term in TERMS),
        "terms": [term for term in TERMS if term.of(layout) or term in problem.objective.terms],
        "whole": whole,
        "dry": dry,
        "principal": _principal_axes(whole),
        "margins": margins(problem, placed),
        "cables": sorted(cable_lengths(problem, placed), key=lambda found: -found[0].count * found[1]),
        "scene": scene,
        "heat": draw_heat(scene),
        "files": {
            wording.PROBLEM_FILE: json_link(problem_to_dict(problem)),
            wording.LAYOUT_FILE: json_link(layout_to_dict(layout)),
        },
    }
    return _environment().get_template("page.html").render(facts), layout


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"fixed": wording.fixed, "g": wording.short, "rules": wording.rules_text, "cell": cell_text}
    environment.globals |= {"wording": wording, "budgets": budgets, "views": views, "draw_plan": draw_plan}
    environment.globals |= {"version": VERSION, "inf": math.inf}
    return environment


def _differs(claimed: float | None, found: float | None) -> bool:
    return claimed is not None and found is not None and not math.isclose(claimed, found, rel_tol=1e-5)


def _principal_axes(whole: MassProperties) -> list[tuple[float, np.ndarray]]:
    """Least moment first. Each axis points along its largest component."""
    moments, axes = np.linalg.eigh(whole.inertia)
    return [(float(moment), axis * np.sign(max(axis, key=abs))) for moment, axis in zip(moments, axes.T, strict=True)]


def _study(folder: PathLike, problem: Problem, layout: Layout) -> dict[str, Any]:
    summary = read_summary(folder)
    plots = [(plot.title, picture_file_link(Path(folder, plot.file), "Run the study again.")) for plot in summary.plots]
    return {"summary": summary, "plots": plots, "is_of_this": summary.speaks_of(problem, layout)}
