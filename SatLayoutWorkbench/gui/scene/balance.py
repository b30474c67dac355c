"""The centre of gravity, its tolerance box and the principal axes."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import FreeCAD
import numpy as np
from pivy import coin

from satlayout.model.errors import InputError
from satlayout.model.layout import Layout
from satlayout.model.problem import Problem
from satlayout.model.shapes import Rectangle, outer_radius

from ...document.layouts import checking
from ...document.rules.outlines import cage
from .. import unit_system
from ..translate import tr
from . import nodes
from .arrangement import Arrangement

WITHIN, OUTSIDE = "#ffffff", "#ff3b30"
AXIS_COLOURS = ("#ff6b5e", "#5ee06b", "#5eb1ff")
AXIS_RADII = 1.2  # each principal axis reaches this many radii of the outline either way


class Balance:
    def __init__(self, doc: FreeCAD.Document, frame: np.ndarray) -> None:
        self._frame = frame
        self._verdict: checking.Verdict | None = None
        self.legend: list[tuple[str, str]] = []
        try:
            verdict = checking.check_document(doc)
        except InputError as error:
            self.text = str(error)
            return
        if verdict.layout.cg is None:
            self.text = tr("The centre of gravity is shown once every component sits on a layer.")
            return
        self._verdict = verdict
        x, y, z = map(unit_system.length, verdict.layout.cg)
        self.text = tr("At x {x}, y {y}, z {z}").format(x=x, y=y, z=z)
        self.legend = [(colour, unit_system.inertia(moment)) for colour, moment, _ in _principal_axes(verdict.layout)]

    def marks(self, seen: Arrangement) -> Iterator[coin.SoNode]:
        if self._verdict is None:
            return
        problem, layout = self._verdict.problem, self._verdict.layout
        cg, frame = np.array(layout.cg), self._frame.copy()
        frame[:3, 3] += frame[:3, 2] * seen.lift_at(cg[2])
        for colour, _, direction in _principal_axes(layout):
            arm = direction * AXIS_RADII * outer_radius(problem.bus.outline)
            axis = nodes.lines(nodes.posed([cg + np.array([-arm, arm])], frame), colour)
            yield nodes.group(axis, on_top=True, name="PrincipalAxis")
        colour = OUTSIDE if any(violation.rule == "cg" for violation in self._verdict.violations) else WITHIN
        (at,) = nodes.posed([cg], frame)
        yield nodes.group(nodes.dot(at, "#000000", 11), nodes.dot(at, colour, 7), on_top=True, name="CentreOfGravity")
        if problem.limits.cg_windows:
            box = nodes.lines(nodes.posed(_tolerance_box(problem), frame), colour, 1)
            yield nodes.group(box, on_top=True, name="ToleranceBox")


def _tolerance_box(problem: Problem) -> list[np.ndarray]:
    """An axis with no limit leaves the box as long as the bus."""
    plates, radius = problem.bus.plates_downwards, outer_radius(problem.bus.outline)
    free = [(0, radius), (0, radius), ((plates[0].top + plates[-1].z) / 2, (plates[0].top - plates[-1].z) / 2)]
    middle, reach = np.array([problem.limits.cg_windows.get(axis, free[axis]) for axis in range(3)]).T
    return [middle + stroke * reach for stroke in cage(Rectangle(2, 2), 2)]


def _principal_axes(layout: Layout) -> Iterator[tuple[str, float, np.ndarray]]:
    """Colour, moment and direction. Each takes the colour of the satellite's axis that it lies nearest to."""
    moments, directions = np.linalg.eigh(np.array(layout.inertia))
    order = max(itertools.permutations(range(3)), key=lambda picks: np.abs(directions[range(3), picks]).sum())
    for colour, index in zip(AXIS_COLOURS, order, strict=True):
        yield colour, float(moments[index]), directions[:, index]
