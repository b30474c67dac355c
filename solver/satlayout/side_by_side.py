"""Two layouts of one problem, side by side. It needs only numpy, so that the workbench can use it too."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from .judging import faults_of_the_model
from .model.comparison import Move, moves
from .model.errors import InputError, listed
from .model.layout import Layout
from .model.mass import MassProperties, mass_properties
from .model.objectives import TERMS
from .model.placed import Placed, place, place_held, placements_of
from .model.problem import Problem
from .model.verify import find_violations, placement_violations


@dataclass(frozen=True)
class Side:
    """One of the layouts, judged afresh. Its figures are those of the components that it places."""

    placed: dict[str, Placed]
    strangers: tuple[str, ...]  # placed by the layout, but no longer the problem's to place
    faults: tuple[str, ...]
    whole: MassProperties
    figures: dict[str, float]  # by the names of their terms

    @property
    def valid(self) -> bool:
        return not self.faults


@dataclass(frozen=True)
class Figure:
    title: str
    unit: str
    first: float
    second: float
    is_amount: bool = True  # as opposed to a position

    @property
    def change_in_words(self) -> str:
        if not self.is_amount:
            return f"{round(self.second - self.first, 2) + 0:+.2f} {self.unit}"
        return f"{round(self.second / self.first - 1, 4) + 0:+.2%}" if self.first else ""


@dataclass(frozen=True)
class Comparison:
    sides: tuple[Side, Side]
    figures: tuple[Figure, ...]
    moves: tuple[Move, ...]  # the farthest first


def compare(problem: Problem, first: Layout, second: Layout) -> Comparison:
    """Either layout may date from before a component was added or removed."""
    one, other = _side(problem, first, "first"), _side(problem, second, "second")
    moved = moves(problem, *(Layout(placements_of(side.placed.values())) for side in (one, other)))
    moved.sort(key=lambda move: -move.distance)
    return Comparison((one, other), tuple(_figures(problem, one, other)), tuple(moved))


def _side(problem: Problem, layout: Layout, which: str) -> Side:
    to_place = [part.name for part in problem.components if not part.pose]
    given = {at.name: at for at in layout.placements}
    placed = {name: place(problem, given[name]) for name in to_place if name in given}
    if to_place and not placed:
        raise InputError(f"The {which} layout places none of the components. Is it a layout of this problem?")
    strangers = tuple(name for name in given if name not in placed)
    placed |= {item.name: item for item in place_held(problem)}
    items = [placed[name] for name in problem.index if name in placed]
    missing = [name for name in to_place if name not in placed]
    faults = [f"It does not place {listed(missing)}."] if missing else []
    faults += [found.text for found in (placement_violations if missing else find_violations)(problem, items)]
    figures = {term.name: term.measure(problem, items) for term in TERMS}
    whole = mass_properties(problem.bus, items)
    return Side(placed, strangers, (*faults, *faults_of_the_model(layout)), whole, figures)


def _figures(problem: Problem, one: Side, other: Side) -> Iterator[Figure]:
    if not problem.objective.is_inertia_alone:
        yield Figure("Score", "", problem.objective.score(one.figures), problem.objective.score(other.figures))
    for term in TERMS:
        if one.figures[term.name] or other.figures[term.name]:
            yield Figure(term.title, term.unit, one.figures[term.name], other.figures[term.name])
    yield Figure("Mass", "kg", one.whole.mass, other.whole.mass)
    for k, axis in enumerate("xyz"):
        yield Figure(f"I{axis * 2}", "kg m²", float(one.whole.inertia[k, k]), float(other.whole.inertia[k, k]))
    for k, axis in enumerate("xyz"):
        yield Figure(f"Centre of gravity {axis}", "mm", float(one.whole.cg[k]), float(other.whole.cg[k]), False)
