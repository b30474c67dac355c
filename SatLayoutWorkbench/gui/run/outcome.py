"""Apply what the solver found, and show it."""

from __future__ import annotations

from dataclasses import replace

import FreeCAD

from satlayout.model.comparison import explained_moves
from satlayout.model.errors import InputError
from satlayout.model.layout import Layout
from satlayout.model.problem import Problem
from satlayout.model.shapes import Circle, Outline, Rectangle, outer_radius

from ...document.layouts import accepting, checking
from ...document.layouts.assignment import Assignment
from .. import unit_system
from ..messages import notify
from ..picking import briefly_forward, show_all
from ..result.findings import Sentence, Success
from ..result.show import show_failure, show_success
from ..translate import tr
from .request import Request

# The notes of these stages say how far a promise to the user was kept.
PROMISES = ("robust", "reserve")
SAME_SCORE = 1e-9


def conclude(
    doc: FreeCAD.Document, request: Request, asked: Assignment, result: Layout | tuple[Problem, Layout]
) -> None:
    try:
        with briefly_forward(doc):
            standing = checking.check_document(doc)
            if isinstance(result, tuple):
                ending = _of_shrinking(doc, standing, *result)
            else:
                ending = _of_optimizing(doc, request, asked, standing, asked.for_document(result))
    except InputError as error:
        notify(str(error))
        return
    if isinstance(ending, Layout):
        note = tr("The layout in the document is valid, and stays.")
        show_failure(doc, asked.reading.problem, ending, (note,) if standing.layout.valid else ())
        return
    show_success(doc, ending)
    if ending.before is None:
        show_all(doc)  # they were waiting beside the satellite, so the view was wider than is needed now


def _of_shrinking(
    doc: FreeCAD.Document, standing: checking.Verdict, design: Problem, found: Layout
) -> Success | Layout:
    layout = (
        accepting.accept(doc, found, standing.problem, design) if found.valid else accepting.with_cautions(doc, found)
    )
    if not layout.valid:
        return layout
    notes = tuple(_shrinkage(standing.problem.bus.outline, design.bus.outline))
    return Success(design, (layout,), _measured(standing), notes, found.run.stages if found.run else ())


def _of_optimizing(
    doc: FreeCAD.Document, request: Request, asked: Assignment, standing: checking.Verdict, found: Layout
) -> Success | Layout:
    problem, before, stages = standing.problem, _measured(standing), found.run.stages if found.run else ()
    if before and _competes(before, request) and not (found.valid and _beats(found, before)):
        offered = _choices(accepting.vetted(doc, found, problem)) if found.valid else ()
        others = [layout for layout in offered if layout.valid and layout.placements != before.placements]
        kept = replace(before, lower_bound=found.lower_bound or before.lower_bound)
        return Success(problem, (kept, *others), before, _why_kept(request, others), stages)
    best = accepting.accept_run(doc, found, problem)
    if not best.valid:
        return best
    promises = (stage.note for stage in stages if stage.name in PROMISES and stage.note)
    notes = tuple(note for note in promises if note not in best.warnings)
    moved = _moved(asked, best) if request.command == "LeastChange" else None
    return Success(problem, _choices([best, *best.alternatives]), before, notes, stages, moved)


def _moved(asked: Assignment, layout: Layout) -> tuple[Sentence, ...]:
    explained = explained_moves(asked.problem, asked.start or Layout(()), layout)
    return tuple(Sentence(f"{move.text}. {reason}", (move.name,)) for move, reason in explained)


def _measured(standing: checking.Verdict) -> Layout | None:
    return standing.layout if standing.layout.cg else None


def _competes(standing: Layout, request: Request) -> bool:
    """Against a robust run, only if it is known to be as robust."""
    confidence = standing.run.confidence if standing.run else None
    return standing.valid and (confidence or 0.0) >= request.settings.confidence


def _beats(found: Layout, standing: Layout) -> bool:
    return (found.score or 0.0) < (standing.score or 0.0) * (1 - SAME_SCORE)


def _choices(layouts: list[Layout]) -> tuple[Layout, ...]:
    """Each carries the record of the run, which the report needs whichever is chosen."""
    return tuple(replace(layout, run=layouts[0].run, alternatives=()) for layout in layouts)


def _why_kept(request: Request, others: list[Layout]) -> tuple[str, ...]:
    if request.command == "LeastChange":
        return (tr("The layout is valid already, so nothing was moved."),)
    note = tr("The run found nothing better than the layout that you had, so nothing was moved.")
    if not others:
        return (note,)
    if "balance_reserve" in request.options:
        return note, tr("What it found, keeping some balance in reserve where it could, is under Alternatives.")
    return note, tr("What it found is under Alternatives.")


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
