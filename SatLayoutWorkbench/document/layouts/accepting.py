"""Take a layout from the solver. The document has the last word, as only FreeCAD sees the real solids."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import FreeCAD

from satlayout import InputError, Layout, Problem
from satlayout.model.relaxation import relaxed

from ..components.mobility import refuse
from ..exchange.problem_reading import read_document
from ..rules.adopting import adopt_rules
from ..storage import roles
from ..storage.transactions import transaction
from ..structure.model.rods import barred_boards
from ..structure.model.source import model_in_use
from ..structure.part_writing import write_shape
from . import against_model, applying, checking


class _TakenBack(Exception):
    pass


def accept_run(doc: FreeCAD.Document, found: Layout, solved: Problem) -> Layout:
    """Apply the best of a run's layouts that the document accepts. If there is none, nothing moves."""
    if not found.valid:
        return with_cautions(doc, found)
    best, *others = vetted(doc, found, solved)
    if not best.valid:
        return best
    judged = accept(doc, best, solved)
    return replace(judged, warnings=(*found.warnings, *judged.warnings), alternatives=tuple(others))


def vetted(doc: FreeCAD.Document, found: Layout, solved: Problem) -> list[Layout]:
    """A run's layouts, but for those that cut through the structure model. If all do, the best, as not valid."""
    layouts = [replace(found, alternatives=()), *found.alternatives]
    if not roles.with_role(doc, "Structure"):
        return layouts
    judged = [_attempt(doc, layout, solved, None, keep=lambda _: False) for layout in layouts]
    best, *others = [layout for layout in judged if layout.valid] or judged[:1]
    return [replace(best, run=found.run), *others]


def accept(doc: FreeCAD.Document, layout: Layout, solved: Problem | None, design: Problem | None = None) -> Layout:
    """The layout with the document's verdict and warnings. It stays applied only if it is still valid."""
    return _attempt(doc, layout, solved, design, keep=lambda judged: judged.valid)


def require_accepted(
    doc: FreeCAD.Document, layout: Layout, solved: Problem | None, design: Problem | None = None
) -> Layout:
    judged = accept(doc, layout, solved, design)
    refuse("The layout is not valid for this document, so nothing was moved.", list(judged.violations))
    return judged


def accept_relaxation(doc: FreeCAD.Document, failed: Layout, solved: Problem | None) -> Layout:
    """Loosen the rules as a run that found nothing advises, and apply the layout that it found for them.

    A proof that there is no layout comes with none. Then nothing moves, and the verdict is on what stands.
    """
    if failed.relaxation is None:
        raise InputError("This layout has no relaxing of the rules to apply. Only a run that found nothing can.")
    problem = read_document(doc).problem
    applying.require_unchanged(solved or problem, problem)
    eased = relaxed(problem, failed.relaxation.changes)
    with transaction(doc, "Relax the rules"):
        adopt_rules(doc, eased)
        design = eased if eased.bus.outline != problem.bus.outline else None
        if failed.relaxation.placements:
            return require_accepted(doc, Layout(failed.relaxation.placements), None, design)
        if design:
            write_shape(roles.require_bus(doc), design.bus)
    return checking.check_document(doc).layout


def with_cautions(doc: FreeCAD.Document, failed: Layout) -> Layout:
    """A mass or a size that was misread may be why the run found nothing."""
    reading = read_document(doc)
    cautions = [caution for unit in reading.units for caution in unit.cautions]
    if (model := model_in_use(doc)) is not None:
        cautions += against_model.doubts(model, reading.frame)
    hints = barred_boards(reading.problem, roles.require_bus(doc))
    return replace(failed, warnings=(*failed.warnings, *cautions, *hints))


def _attempt(
    doc: FreeCAD.Document,
    layout: Layout,
    solved: Problem | None,
    design: Problem | None,
    keep: Callable[[Layout], bool],
) -> Layout:
    try:
        with transaction(doc, "Apply layout" if design is None else "Apply design"):
            if design is None:
                applying.apply_layout(doc, layout, solved)
            else:
                applying.apply_design(doc, design, layout, solved)
            judged = checking.check_document(doc).layout
            if not keep(judged):
                raise _TakenBack
    except _TakenBack:
        pass
    return judged
