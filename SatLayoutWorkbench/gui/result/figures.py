"""Before and after, and each limit with its margin."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from satlayout.model.layout import Layout
from satlayout.model.placed import place_all
from satlayout.model.problem import Problem
from satlayout.model.rules import AXES
from satlayout.model.rules.balance import Reading, full_and_dry_readings
from satlayout.model.rules.loads import ROUNDING

from .. import scores, unit_system
from ..translate import tr
from .grid import NONE, Grid, judge

Text = Callable[[float], str]


class FiguresTable(Grid):
    """`columns` are layouts under their titles. The last is the one judged."""

    def __init__(self, problem: Problem, columns: Sequence[tuple[str, Layout]], mass_limit: float | None) -> None:
        super().__init__("figures")
        titles, layouts = [title for title, _ in columns], [layout for _, layout in columns]
        self.add_titles(["", *titles, tr("Limit"), tr("Margin")])
        self._add_score(problem, layouts)
        masses, margin = [problem.total_mass] * len(layouts), mass_limit and mass_limit - problem.total_mass
        if mass_limit is None or margin is None:
            self._add(tr("Mass"), unit_system.mass, masses)
        else:
            limit = f"≤ {unit_system.without_symbol(unit_system.mass(mass_limit))}"
            self._add(tr("Mass"), unit_system.mass, masses, limit=limit, margin=margin, holds=margin >= -ROUNDING)
        for k, axis in enumerate(AXES):
            moments = [layout.inertia[k][k] for layout in layouts if layout.inertia]
            self._add(f"I{axis}{axis}", unit_system.inertia, moments, tr("About the centre of gravity"))
        readings = [full_and_dry_readings(problem, place_all(problem, layout.placements)) for layout in layouts]
        for index, row in enumerate(zip(*readings, strict=True)):
            if problem.has_dry_state and index in (0, len(readings[-1]) // 2):
                self.add_titles([tr("Dry") if row[-1].dry else tr("Full")])
            if not row[-1].dry or row[-1].rule == "cg" or row[-1].tolerance is not None:
                self._add_reading(row[-1], [reading.value for reading in row])

    def _add_score(self, problem: Problem, layouts: Sequence[Layout]) -> None:
        weights = problem.objective.weights
        if len(weights) > 1:
            figures = (scores.score_number(layout.score or 0.0) for layout in layouts)
            self.add_row([tr("Score"), *figures], tr("The weighted geometric mean of the figures that have a weight"))
        for term in scores.terms_of(problem):
            weight = tr("Weight {weight:g}").format(weight=weights.get(term.name, 0))
            values = [term.of(layout) or 0.0 for layout in layouts]
            self._add(scores.term_title(term), partial(scores.term_text, term), values, weight)

    def _add_reading(self, judged: Reading, values: list[float]) -> None:
        caption, text, tooltip = {
            "cg": (tr("CG {axes}"), unit_system.length, tr("Centre of gravity")),
            "angle": (tr("Angle {axes}"), unit_system.angle, tr("Tilt of the principal axes of inertia")),
            "product": (tr("P{axes}"), _product, tr("Product of inertia")),
        }[judged.rule]
        limit = NONE
        if judged.tolerance is not None:
            target, most = (unit_system.without_symbol(text(value)) for value in (judged.target, judged.tolerance))
            limit = f"{target if judged.target else ''} {'≤' if judged.rule == 'angle' else '±'} {most}".strip()
        self._add(caption.format(axes=judged.axes), text, values, tooltip, limit, judged.margin, judged.holds)

    def _add(
        self,
        caption: str,
        text: Text,
        values: Sequence[float],
        tooltip: str = "",
        limit: str = "",
        margin: float | None = None,
        holds: bool = True,
    ) -> None:
        def bare(value: float | None) -> str:
            return NONE if value is None else unit_system.without_symbol(text(value))

        unit = text(0.0).removeprefix(bare(0.0)).strip()
        labels = self.add_row(
            [f"{caption}, {unit}", *map(bare, values), *([limit, bare(margin)] if limit else [])], tooltip
        )
        if margin is not None:
            judge(labels[-1], holds)


def _product(kg_m2: float) -> str:
    """Optimizing drives it to nearly nothing, of which more digits would say no more."""
    unit = unit_system.inertia_unit()
    return f"{unit_system.number(kg_m2 / unit.size, 5)} {unit.symbol}"
