from __future__ import annotations

import numpy as np

from satlayout.model.objectives import TERMS, Term
from satlayout.studies.front import FrontPoint, front_points
from satlayout.studies.summary import Summary

from .. import scores, theme
from ..qt import QtWidgets, Signal
from ..scene.legend import Legend
from ..widgets import plain_label
from .chart import Axis, Chart, Mark

LEGEND_STEPS = 3


class FrontChart(QtWidgets.QWidget):
    """One objective across and one up. A third is the points' colour."""

    chosen = Signal(object, str)

    def __init__(self, summary: Summary) -> None:
        super().__init__(objectName="front")
        points, terms = front_points(summary), [term for term in TERMS if term.name in summary.figures["objectives"]]
        across, up, *shades = (_axis(term, points) for term in terms)
        marks = []
        for point in points:
            x, y, *third = figures = [getattr(point, term.figure) for term in terms]
            text = ", ".join(map(scores.term_text, terms, figures))
            marks.append(Mark(x, y, text, point, _colour(shades[0], third[0]) if third else ""))
        chart = Chart("front", across, up, marks, joined=not shades)
        chart.chosen.connect(self.chosen)
        column = QtWidgets.QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(chart)
        for shade in shades:
            legend = Legend("frontLegend")
            column.addWidget(plain_label(f"{shade.title}:"))
            column.addWidget(legend)
            values = np.linspace(shade.low, shade.high, LEGEND_STEPS).tolist()
            legend.show_entries(list(dict.fromkeys((_colour(shade, value), shade.text(value)) for value in values)))


def _colour(shade: Axis, value: float) -> str:
    return theme.amount_colour(shade.share(value), theme.HEAT_SCALE)


def _axis(term: Term, points: list[FrontPoint]) -> Axis:
    values = [getattr(point, term.figure) for point in points]
    return Axis(scores.term_title(term), min(values), max(values), lambda value: scores.term_text(term, value))
