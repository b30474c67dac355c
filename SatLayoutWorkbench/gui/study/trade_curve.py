from __future__ import annotations

from satlayout.studies.summary import Summary
from satlayout.studies.trade_point import trade_points

from .. import unit_system
from ..translate import tr
from .chart import Axis, Chart, Mark


def trade_curve(summary: Summary) -> Chart | None:
    """The best figure against a setting. None for the other studies."""
    if not (points := trade_points(summary)):
        return None
    label, text = summary.figures["label"], unit_system.length if summary.figures["unit"] == "mm" else unit_system.angle
    marks = [
        Mark(point.value, figure, f"{label} {text(point.value)}, {unit_system.inertia(figure)}", point)
        for point in points
        if (figure := point.inertia_sum) is not None
    ]
    gaps = [point.value for point in points if point.inertia_sum is None]
    figures = [mark.y for mark in marks] or [0.0]
    across = Axis(tr("×: none found") if gaps else "", points[0].value, points[-1].value, text)
    return Chart(
        "trade", across, Axis(tr("Inertia"), min(figures), max(figures), unit_system.inertia), marks, True, gaps
    )
