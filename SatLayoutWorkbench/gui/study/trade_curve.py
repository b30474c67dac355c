from __future__ import annotations

from satlayout.studies.summary import Summary
from satlayout.studies.trade_point import trade_points

from .. import scores, unit_system
from ..translate import tr
from .chart import Axis, Chart, Mark


def trade_curve(summary: Summary) -> Chart | None:
    """The best score against a setting. None for the other studies."""
    if not (points := trade_points(summary)):
        return None
    label = summary.figures["label"]
    text = unit_system.length if summary.figures["unit"] == "mm" else unit_system.angle
    figures = [point.score for point in points if point.score is not None] or [0.0]
    up = Axis(tr("Inertia"), min(figures), max(figures), unit_system.inertia)
    if any(point.score != point.inertia_sum for point in points):
        up = up._replace(title=summary.figures.get("score_label", ""), text=scores.score_number)
    marks = [
        Mark(point.value, point.score, f"{label} {text(point.value)}, {up.text(point.score)}", point)
        for point in points
        if point.score is not None
    ]
    gaps = [point.value for point in points if point.score is None]
    across = Axis(tr("×: none found") if gaps else "", points[0].value, points[-1].value, text)
    return Chart("trade", across, up, marks, joined=True, gaps=gaps)
