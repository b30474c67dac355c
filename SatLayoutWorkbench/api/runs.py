"""Finding, applying and judging layouts."""

from __future__ import annotations

from typing import Any

from FreeCAD import Document

from satlayout import InputError, Layout, Problem, read_layout, read_problem
from satlayout.files.text import PathLike

from .. import runtime
from ..document.exchange import problem_reading
from ..document.layouts import applying, checking

__all__ = ["apply_design", "apply_layout", "check_layout", "install_solver", "optimize", "shrink"]


def install_solver() -> None:
    """Fill the private folder with the solver's packages. Does nothing if it is up to date."""
    runtime.install_solver()


def optimize(doc: Document, seconds: float = 10, seed: int = 0, *, carry_on: bool = False, **options: Any) -> Layout:
    """Solve, and move the components if the layout is valid. The options are those of `satlayout optimize`."""
    now = problem_reading.read_for_run(doc)
    if carry_on and now.start is None:
        raise InputError("There is no layout to carry on from: not every component sits on a layer. Optimize first.")
    start = now.start if carry_on else None
    layout = runtime.start_optimize(now.problem, start, **_effort(seconds, seed, options)).result()
    if layout.valid:
        applying.apply_layout(doc, layout, now.problem)
    return layout


def shrink(doc: Document, seconds: float = 30, seed: int = 0, **options: Any) -> Layout:
    """Find the smallest outline of the same shape that holds a valid layout, and apply both."""
    problem = problem_reading.read_for_run(doc).problem
    design, layout = runtime.start_shrink(problem, **_effort(seconds, seed, options)).result()
    if layout.valid:
        applying.apply_design(doc, design, layout, problem)
    return layout


def apply_layout(doc: Document, layout: Layout | PathLike, *, solved: Problem | None = None) -> None:
    """Move the components to a valid layout. Given the problem that was `solved`, refuse if the model has changed."""
    applying.apply_layout(doc, layout if isinstance(layout, Layout) else read_layout(layout), solved)


def apply_design(
    doc: Document, problem: Problem | PathLike, layout: Layout | PathLike, *, solved: Problem | None = None
) -> None:
    """Take the bus, the limits and the layout from a design of the same components, such as a trade curve's point."""
    design = problem if isinstance(problem, Problem) else read_problem(problem)
    applying.apply_design(doc, design, layout if isinstance(layout, Layout) else read_layout(layout), solved)


def check_layout(doc: Document) -> Layout:
    """The verdict on the document as it stands."""
    return checking.check_document(doc).layout


def _effort(seconds: float, seed: int, options: dict[str, Any]) -> dict[str, Any]:
    return {"seconds": seconds if options.get("iterations") is None else None, "seed": seed, **options}
