"""Judge the document as it stands."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import FreeCAD

from satlayout import InputError, Layout, Problem, check
from satlayout.model.rules import Violation
from satlayout.model.verify import find_violations, placement_violations

from ..components.mobility import refuse
from ..exchange.problem_reading import OnProgress, read_as_it_stands, read_document
from ..structure.cautions import structure_cautions
from ..structure.model.source import model_in_use
from . import against_model
from .last_run import with_last_run


@dataclass(frozen=True)
class Verdict:
    problem: Problem
    layout: Layout  # a component that is on no layer is listed at the nearest place where it would be
    violations: list[Violation]
    components: Mapping[str, FreeCAD.DocumentObject]

    def objects(self, violation: Violation) -> list[FreeCAD.DocumentObject]:
        return [self.components[name] for name in violation.components]


def check_document(doc: FreeCAD.Document, on_progress: OnProgress = None) -> Verdict:
    reading = read_document(doc, on_progress)
    problem, layout = reading.problem, Layout(reading.placements)
    seated = reading.placed
    unseated = [Violation("seat", (seat.at.name,), seat.fault) for seat in reading.seats if seat.fault]
    if unseated:
        # No figures: they would be those of places where the parts are not.
        violations = unseated + placement_violations(problem, seated)
        layout = replace(layout, violations=tuple(violation.text for violation in violations))
    else:
        layout = with_last_run(doc, problem, check(problem, layout))
        violations = [] if layout.valid else find_violations(problem, seated)
    warnings = [caution for unit in reading.units for caution in unit.cautions]
    warnings += structure_cautions(doc, problem)
    if (model := model_in_use(doc)) is not None:
        warnings += against_model.cautions(model, reading)
        if clashes := against_model.clashes(model, reading, on_progress):
            violations = clashes + violations
            layout = replace(layout, valid=False, violations=tuple(violation.text for violation in violations))
    layout = replace(layout, warnings=tuple(warnings))
    return Verdict(problem, layout, violations, {unit.obj.Label: unit.obj for unit in reading.units})


def check_seated(doc: FreeCAD.Document, purpose: str) -> Verdict:
    """For what shows only layers and positions, and so would pass a tilted or floating part off as mounted."""
    verdict = check_document(doc)
    faults = [violation.text for violation in verdict.violations if violation.rule == "seat"]
    refuse(f"{purpose} needs every component on a layer. Optimize the layout first.", faults)
    return verdict


def fingerprint(doc: FreeCAD.Document) -> object:
    """Changes when, and only when, the problem or a component's place does."""
    try:
        reading = read_as_it_stands(doc)
    except InputError as error:
        return str(error)
    return replace(reading.problem, name=""), reading.seats
