"""The score and its terms, in the user's language and units."""

from __future__ import annotations

from satlayout.model.layout import Layout
from satlayout.model.objectives import TERMS, Objective, Term
from satlayout.model.problem import Problem
from satlayout.model.structure import StackLayer

from . import unit_system
from .translate import tr


def term_title(term: Term) -> str:
    titles = {"inertia": tr("Inertia"), "harness": tr("Harness"), "heat": tr("Temperature rise")}
    return titles.get(term.name, term.title)


def term_text(term: Term, value: float) -> str:
    return unit_system.inertia(value) if term.name == "inertia" else quantity(value, term.unit)


def quantity(value: float, unit: str) -> str:
    """In a unit that is the same in every unit system."""
    return f"{unit_system.number(value, 2)} {unit}"


def terms_of(problem: Problem) -> list[Term]:
    """Leaving out a harness that has no cables, and heat where nothing that is powered can be on a plate or panel."""
    heated = (layer for part in problem.components if part.power for layer in problem.allowed_layers(part))
    applies = {"harness": bool(problem.cables), "heat": any(not isinstance(layer, StackLayer) for layer in heated)}
    return [term for term in TERMS if applies.get(term.name, True)]


def score_text(objective: Objective, score: float) -> str:
    """The score of one term is that term's own figure."""
    if len(objective.terms) == 1:
        return term_text(objective.terms[0], score)
    return tr("score {number}").format(number=score_number(score))


def score_number(score: float) -> str:
    return unit_system.number(score, 2 if score >= 10 else 4)


def layout_text(problem: Problem, layout: Layout) -> str:
    return score_text(problem.objective, layout.score or 0.0)
