"""Finding, applying and judging layouts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from FreeCAD import Document, DocumentObject

from satlayout import Layout, Problem, read_layout, read_problem
from satlayout.files.text import PathLike

from .. import runtime
from ..document.exchange import problem_reading
from ..document.layouts import accepting, checking, front
from ..document.layouts.assignment import assign
from ..document.structure.model.reading import require_drawn_bus
from .editing import Objects

__all__ = [
    "apply_design",
    "apply_layout",
    "check_layout",
    "install_solver",
    "optimize",
    "relax_rules",
    "shrink",
    "study_front",
]


def install_solver() -> None:
    """Fill the private folder with the solver's packages. Does nothing if it is up to date."""
    runtime.install_solver()


def optimize(
    doc: Document,
    seconds: float = 10,
    seed: int = 0,
    *,
    carry_on: bool = False,
    only: Objects | None = None,
    **options: Any,
) -> Layout:
    """Solve, and move the components if the layout is valid. The options are those of `satlayout optimize`.

    `carry_on` and `least_change` start from the layout as it stands. With `only`, the other components stay put.
    """
    now = problem_reading.read_for_run(doc)
    chosen = [only] if isinstance(only, DocumentObject) else None if only is None else list(only)
    asked = assign(now, carry_on or bool(options.get("least_change")), chosen)
    found = runtime.start_optimize(asked.problem, asked.start, **_effort(seconds, seed, options)).result()
    return accepting.accept_run(doc, asked.for_document(found), now.problem)


def shrink(doc: Document, seconds: float = 30, seed: int = 0, **options: Any) -> Layout:
    """Find the smallest outline of the same shape that holds a valid layout, and apply both."""
    require_drawn_bus(doc)
    problem = problem_reading.read_for_run(doc).problem
    design, layout = runtime.start_shrink(problem, **_effort(seconds, seed, options)).result()
    return accepting.accept(doc, layout, problem, design) if layout.valid else accepting.with_cautions(doc, layout)


def study_front(
    doc: Document, seconds: float = 60, seed: int = 0, *, objectives: Sequence[str] | None = None, **options: Any
) -> list[Layout]:
    """The layouts that no other beats on each of two or three objectives. Nothing moves: `apply_layout` takes one."""
    return front.find_front(doc, objectives, _effort(seconds, seed, options))


def apply_layout(doc: Document, layout: Layout | PathLike, *, solved: Problem | None = None) -> Layout:
    """Move the components to a valid layout. Given the problem that was `solved`, refuse if the model has changed."""
    return accepting.require_accepted(doc, _layout(layout), solved)


def apply_design(
    doc: Document, problem: Problem | PathLike, layout: Layout | PathLike, *, solved: Problem | None = None
) -> Layout:
    """Take the bus, the limits and the layout from a design of the same components, such as a trade curve's point."""
    design = problem if isinstance(problem, Problem) else read_problem(problem)
    return accepting.require_accepted(doc, _layout(layout), solved, design)


def relax_rules(doc: Document, failed: Layout | PathLike, *, solved: Problem | None = None) -> Layout:
    """Make the changes in the `relaxation` of a run that found nothing, and apply the layout that they allow."""
    return accepting.accept_relaxation(doc, _layout(failed), solved)


def check_layout(doc: Document) -> Layout:
    """The verdict on the document as it stands."""
    return checking.check_document(doc).layout


def _layout(given: Layout | PathLike) -> Layout:
    return given if isinstance(given, Layout) else read_layout(given)


def _effort(seconds: float, seed: int, options: dict[str, Any]) -> dict[str, Any]:
    return {"seconds": seconds if options.get("iterations") is None else None, "seed": seed, **options}
