"""What the result panel has to say, worked out with no widgets."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from satlayout.model.layout import Layout, Stage
from satlayout.model.placed import place_all
from satlayout.model.problem import Problem
from satlayout.model.rules import Violation
from satlayout.model.verify import find_violations

from ...document.layouts.checking import Verdict
from .. import scores, unit_system
from ..translate import tr


class Sentence(NamedTuple):
    text: str
    components: tuple[str, ...]


@dataclass(frozen=True)
class Findings:
    problem: Problem
    layout: Layout
    title: str
    notes: tuple[str, ...]
    violations: tuple[Violation, ...] = ()
    columns: tuple[tuple[str, Layout], ...] = ()  # of the table of figures; empty if there is nothing to measure
    choices: tuple[Layout, ...] = ()  # the layouts on offer, best first
    stages: tuple[Stage, ...] = ()
    moved: tuple[Sentence, ...] | None = None  # None: not asked


@dataclass(frozen=True)
class Success:
    """A run that leaves the document with a valid layout."""

    problem: Problem
    choices: tuple[Layout, ...]
    before: Layout | None
    notes: tuple[str, ...] = ()
    stages: tuple[Stage, ...] = ()
    moved: tuple[Sentence, ...] | None = None


def of_check(verdict: Verdict) -> Findings:
    problem, layout = verdict.problem, verdict.layout
    title = tr("The layout is not valid") if verdict.violations else tr("The layout is valid")
    found = Findings(problem, layout, title, _bound(problem, layout), tuple(verdict.violations))
    if layout.cg is None:
        note = tr("Optimize layout puts every component on a layer. Mass properties are shown once all sit on one.")
        return replace(found, notes=(note,))
    return replace(found, columns=((tr("Now"), layout),))


def of_success(run: Success, layout: Layout) -> Findings:
    """`layout` is the choice that is in use."""
    problem, before, is_best = run.problem, run.before, layout.placements == run.choices[0].placements
    title = tr("Valid layout: {figure}").format(figure=scores.layout_text(problem, layout))
    notes = (*_bound(problem, layout), *(run.notes if is_best else ()))
    if before and not before.valid:
        notes = (*notes, tr("The layout before was not valid."))
    has_changed = before is not None and before.placements != layout.placements
    columns = ((tr("Before"), before), (tr("After"), layout)) if before and has_changed else ((tr("Now"), layout),)
    return Findings(problem, layout, title, notes, (), columns, run.choices, run.stages, run.moved if is_best else None)


def of_failure(problem: Problem, layout: Layout, notes: tuple[str, ...] = ()) -> Findings:
    found = find_violations(problem, place_all(problem, layout.placements)) if layout.placements else []
    known = {violation.text: violation for violation in found}
    violations = tuple(known.get(text) or Violation("", _named_in(text, problem), text) for text in layout.violations)
    if not layout.placements:
        return Findings(problem, layout, tr("There is no layout"), (tr("Nothing was moved."), *notes), violations)
    note = tr("Nothing was moved. The plans show the nearest miss, with the components at fault in red.")
    columns = ((tr("Nearest"), layout),)
    return Findings(problem, layout, tr("No valid layout was found"), (note, *notes), violations, columns)


def _bound(problem: Problem, layout: Layout) -> tuple[str, ...]:
    """It is a bound on the inertia sum, so it says nothing of another score."""
    if layout.lower_bound is None or layout.gap is None or layout.changeable_gap is None:
        return ()
    text = tr("No layout can be below {bound}. This one is within {gap}, or {share} of what layout can change.")
    gap, share = unit_system.percent(layout.gap), unit_system.percent(layout.changeable_gap)
    note = text.format(bound=unit_system.inertia(layout.lower_bound), gap=gap, share=share)
    return (note,) if problem.objective.is_inertia_alone else ()


def _named_in(text: str, problem: Problem) -> tuple[str, ...]:
    """The components that a sentence names. A name that is a bare number could be any figure, and is left out."""
    return tuple(
        name
        for name in problem.index
        if name in text and not name.isdigit() and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text)
    )
