"""The centre of gravity, its tolerance box and the principal axes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import FreeCAD
import numpy as np
from pivy import coin

from satlayout.model.errors import InputError
from satlayout.model.layout import Layout
from satlayout.model.problem import Problem
from satlayout.model.shapes import Rectangle, outer_radius

from ...document import checking
from .. import units
from ..translate import tr
from . import nodes

WITHIN, OUTSIDE = "#00e060", "#ff3b30"
AXIS_COLOURS = ("#ff6b5e", "#5ee06b", "#5eb1ff")
AXIS_RADII = 1.2  # each principal axis reaches this many radii of the outline either way


class Balance(NamedTuple):
    nodes: list[coin.SoNode]
    text: str  # the figures, or why there are none


def balance(doc: FreeCAD.Document, frame: np.ndarray) -> Balance:
    try:
        verdict = checking.check_document(doc)
    except InputError as error:
        return Balance([], str(error))
    rules = {violation.rule for violation in verdict.violations}
    if "seat" in rules:
        return Balance([], tr("The centre of gravity is shown once every component sits on a layer."))
    colour = OUTSIDE if "cg" in rules else WITHIN
    drawn = [*_axes(verdict.problem, verdict.layout, frame), *_centre(verdict.problem, verdict.layout, frame, colour)]
    x, y, z = map(units.length, verdict.layout.cg or ())
    return Balance(drawn, tr("At x {x}, y {y}, z {z}, when assembled.").format(x=x, y=y, z=z))


def _centre(problem: Problem, layout: Layout, frame: np.ndarray, colour: str) -> Iterator[coin.SoNode]:
    cg = np.array(layout.cg)
    if windows := problem.limits.cg_windows:
        # An axis with no limit leaves the box as long as the bus.
        plates, radius = problem.bus.plates_downwards, outer_radius(problem.bus.outline)
        free = [(0, radius), (0, radius), ((plates[0].top + plates[-1].z) / 2, (plates[0].top - plates[-1].z) / 2)]
        middle, reach = np.array([windows.get(axis, free[axis]) for axis in range(3)]).T
        box = [middle + stroke * reach for stroke in nodes.cage(Rectangle(2, 2), 2)]
        yield nodes.group(nodes.lines(nodes.posed(box, frame), colour, 1), on_top=True, name="ToleranceBox")
    (at,) = nodes.posed([cg], frame)
    marks = nodes.dot(at, "#000000", 14), nodes.dot(at, colour, 10), nodes.label(f"  {tr('CG')}", at, colour)
    yield nodes.group(*marks, on_top=True, name="CentreOfGravity")


def _axes(problem: Problem, layout: Layout, frame: np.ndarray) -> Iterator[coin.SoNode]:
    moments, directions = np.linalg.eigh(np.array(layout.inertia))
    for moment, direction in zip(moments, directions.T, strict=True):
        nearest = int(np.abs(direction).argmax())
        arm = direction * np.sign(direction[nearest]) * AXIS_RADII * outer_radius(problem.bus.outline)
        (ends,) = nodes.posed([np.array(layout.cg) + np.array([-arm, arm])], frame)
        colour = AXIS_COLOURS[nearest]
        marks = nodes.lines([ends], colour), nodes.label(units.inertia(float(moment)), ends[1], colour)
        yield nodes.group(*marks, on_top=True, name="PrincipalAxis")
