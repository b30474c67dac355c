"""What the result panel has to say, worked out with no widgets."""

from __future__ import annotations

import re
from dataclasses import dataclass

from satlayout.model.layout import Layout, Stage
from satlayout.model.placed import place_all
from satlayout.model.problem import Problem
from satlayout.model.rules import Violation
from satlayout.model.verify import find_violations

from ...document.layouts.checking import Verdict
from .. import unit_system
from ..translate import tr


@dataclass(frozen=True)
class Findings:
    problem: Problem
    layout: Layout
    title: str
    notes: tuple[str, ...]
    violations: tuple[Violation, ...]
    columns: dict[str, Layout]  # of the table of figures; empty if there is nothing to measure
    choices: tuple[Layout, ...] = ()  # the layouts of a run, best first

    @property
    def stages(self) -> tuple[Stage, ...]:
        """Of the run, where this is its best layout."""
        is_best = bool(self.choices) and self.layout == self.choices[0]
        return self.layout.run.stages if is_best and self.layout.run else ()


def of_check(verdict: Verdict) -> Findings:
    title = tr("The layout is not valid") if verdict.violations else tr("The layout is valid")
    measurable = verdict.layout.cg is not None
    columns = {tr("Now"): verdict.layout} if measurable else {}
    notes = (
        _bound(verdict.layout)
        if measurable
        else (tr("Mass properties are shown once every component sits on a layer."),)
    )
    return Findings(verdict.problem, verdict.layout, title, notes, tuple(verdict.violations), columns)


def of_success(
    problem: Problem, layout: Layout, before: Layout | None, notes: tuple[str, ...], choices: tuple[Layout, ...]
) -> Findings:
    title = tr("Valid layout: {figure}").format(figure=unit_system.inertia(layout.inertia_sum or 0.0))
    columns = {tr("Before"): before, tr("After"): layout} if before else {tr("Now"): layout}
    if before and not before.valid:
        notes = (*notes, tr("The layout before was not valid."))
    return Findings(problem, layout, title, (*_bound(layout), *notes), (), columns, choices)


def of_failure(problem: Problem, layout: Layout) -> Findings:
    found = find_violations(problem, place_all(problem, layout.placements)) if layout.placements else []
    known = {violation.text: violation for violation in found}
    violations = tuple(known.get(text) or Violation("", _named_in(text, problem), text) for text in layout.violations)
    if not layout.placements:
        return Findings(problem, layout, tr("There is no layout"), (tr("Nothing was moved."),), violations, {})
    note = tr("Nothing was moved. The plans show the nearest miss, with the components at fault in red.")
    return Findings(problem, layout, tr("No valid layout was found"), (note,), violations, {tr("Nearest"): layout})


def _bound(layout: Layout) -> tuple[str, ...]:
    if layout.lower_bound is None or layout.gap is None or layout.changeable_gap is None:
        return ()
    text = tr("No layout can be below {bound}. This one is within {gap}, or {share} of what layout can change.")
    gap, share = unit_system.percent(layout.gap), unit_system.percent(layout.changeable_gap)
    return (text.format(bound=unit_system.inertia(layout.lower_bound), gap=gap, share=share),)


def _named_in(text: str, problem: Problem) -> tuple[str, ...]:
    """The components that a sentence names. A name that is a bare number could be any figure, and is left out."""
    return tuple(
        name
        for name in problem.index
        if name in text and not name.isdigit() and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text)
    )
