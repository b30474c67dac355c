"""Apply what the solver found, and show it."""

from __future__ import annotations

import FreeCAD

from satlayout.model.errors import InputError
from satlayout.model.layout import Layout
from satlayout.model.problem import Problem
from satlayout.model.shapes import Circle, Outline, Rectangle, outer_radius
from satlayout.model.verify import check

from ... import api
from ...document.exchange.problem_reading import Reading
from .. import unit_system
from ..messages import notify
from ..picking import briefly_forward, show_all
from ..result.show import show_failure, show_success
from ..translate import tr
from .request import Request


def conclude(doc: FreeCAD.Document, request: Request, asked: Reading, result: Layout | tuple[Problem, Layout]) -> None:
    problem, layout = result if isinstance(result, tuple) else (asked.problem, result)
    if not layout.valid:
        show_failure(doc, problem, layout)
        return
    try:
        with briefly_forward(doc):
            if request.shrinks:
                api.apply_design(doc, problem, layout, solved=asked.problem)
            else:
                api.apply_layout(doc, layout, solved=asked.problem)
    except InputError as error:
        notify(str(error))
        return
    notes = _shrinkage(asked.problem.bus.outline, problem.bus.outline) if request.shrinks else []
    notes += [stage.note for stage in (layout.run.stages if layout.run else ()) if stage.name == "robust"]
    before = asked.start and check(asked.problem, asked.start)
    show_success(doc, problem, layout, before, tuple(notes))
    if before is None:
        show_all(doc)  # they were waiting beside the satellite, so the view was wider than is needed now


def _shrinkage(before: Outline, after: Outline) -> list[str]:
    text = tr("The outline went from {before} to {after}: {share} of its size.")
    share = unit_system.percent(outer_radius(after) / outer_radius(before))
    return [
        text.format(before=_size(before), after=_size(after), share=share),
        tr("The structure keeps the mass properties it had, as typed values. Correct them for the new size."),
    ]


def _size(outline: Outline) -> str:
    if isinstance(outline, Rectangle):
        return f"{unit_system.without_symbol(unit_system.length(outline.length))} × {unit_system.length(outline.width)}"
    text = tr("radius {length}") if isinstance(outline, Circle) else tr("{length} to the corners")
    return text.format(length=unit_system.length(outer_radius(outline)))
