"""Judges a layout afresh, and fills the page's templates with the result."""

from __future__ import annotations

import base64
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from ..bounds import lower_bound
from ..files import json_io
from ..files.layout_json import layout_to_dict
from ..files.problem_json import problem_to_dict
from ..files.text import PathLike, read_bytes
from ..model.errors import InputError
from ..model.layout import Layout
from ..model.mass import MassProperties, mass_properties
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.verify import check, find_violations, margins
from ..studies.summary import cell_text, read_summary
from ..version import VERSION
from . import wording
from .drawings import Scene, plan, side_view

PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"


def render_report(problem: Problem, claimed: Layout, studies: Sequence[PathLike] = ()) -> tuple[str, Layout]:
    """The page, and the verdict that it gives. Only the placements and the record of the run come from `claimed`."""
    layout = check(problem, Layout(claimed.placements, run=claimed.run))
    layout = replace(layout, lower_bound=lower_bound(problem) if layout.valid else None)
    placed = place_all(problem, layout.placements)
    whole, violations = mass_properties(problem.bus, placed), find_violations(problem, placed)
    scene = Scene(problem, placed, whole.cg, frozenset(name for found in violations for name in found.components))
    has_changed = claimed.inertia_sum is not None and not math.isclose(
        claimed.inertia_sum, whole.inertia_sum, rel_tol=1e-5
    )
    page = (
        _environment()
        .get_template("page.html")
        .render(
            problem=problem,
            layout=layout,
            claimed=claimed,
            has_changed=has_changed,
            whole=whole,
            scene=scene,
            principal=_principal_axes(whole),
            margins=margins(problem, placed),
            plans=[(layer, plan(scene, layer)) for layer in problem.bus.layers],
            side_views=[side_view(scene, axis) for axis in (0, 1)],
            studies=[_study(folder, problem, layout) for folder in studies],
            files={
                wording.PROBLEM_FILE: _json_link(problem_to_dict(problem)),
                wording.LAYOUT_FILE: _json_link(layout_to_dict(layout)),
            },
        )
    )
    return page, layout


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"fixed": wording.fixed, "g": wording.short, "rules": wording.rules_text, "cell": cell_text}
    environment.globals |= {"wording": wording, "version": VERSION, "inf": math.inf}
    return environment


def _principal_axes(whole: MassProperties) -> list[tuple[float, np.ndarray]]:
    """Least moment first. Each axis points along its largest component."""
    moments, axes = np.linalg.eigh(whole.inertia)
    return [(float(moment), axis * np.sign(max(axis, key=abs))) for moment, axis in zip(moments, axes.T, strict=True)]


def _study(folder: PathLike, problem: Problem, layout: Layout) -> dict[str, Any]:
    summary = read_summary(folder)
    plots = [(plot.title, _picture_link(Path(folder, plot.file))) for plot in summary.plots]
    return {"summary": summary, "plots": plots, "is_of_this": summary.speaks_of(problem, layout)}


def _picture_link(path: Path) -> str:
    data = read_bytes(path)
    if not data.startswith(PNG_SIGNATURE):
        raise InputError(f"{path} is not a PNG picture. Run the study again.")
    return _link("image/png", data)


def _json_link(record: dict[str, Any]) -> str:
    return _link("application/json", (json_io.dumps(record) + "\n").encode())


def _link(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"
