"""The centre of gravity, its tolerance box and the principal axes."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import FreeCAD
import numpy as np
from pivy import coin

from satlayout.model.errors import InputError
from satlayout.model.mass import mass_properties
from satlayout.model.placed import place_all
from satlayout.model.problem import Problem
from satlayout.model.rules.balance import full_and_dry_readings
from satlayout.model.shapes import Rectangle, outer_radius

from ...document.exchange.problem_reading import read_document
from ...document.rules.outlines import cage
from .. import unit_system
from ..translate import tr
from . import nodes
from .arrangement import Arrangement

WITHIN, OUTSIDE, DRY = "#ffffff", "#ff3b30", "#ffd400"
AXIS_COLOURS = ("#ff6b5e", "#5ee06b", "#5eb1ff")
AXIS_RADII = 1.2  # each principal axis reaches this many radii of the outline either way


class Centre(NamedTuple):
    at: np.ndarray
    holds: bool


class Balance:
    def __init__(self, doc: FreeCAD.Document) -> None:
        self._centres: list[Centre] = []  # full, and then dry if that differs
        self.legend: list[tuple[str, str]] = []
        try:
            reading = read_document(doc)
        except InputError as error:
            self.text = str(error)
            return
        if reading.start is None:
            self.text = tr("The centre of gravity is shown once every component sits on a layer.")
            return
        self._problem, placed = reading.problem, place_all(reading.problem, reading.start.placements)
        self._inertia = mass_properties(self._problem.bus, placed).inertia
        readings = [each for each in full_and_dry_readings(self._problem, placed) if each.rule == "cg"]
        for state in filter(None, (readings[:3], readings[3:])):
            self._centres.append(Centre(np.array([each.value for each in state]), all(each.holds for each in state)))
        texts = tr("At x {x}, y {y}, z {z}"), tr("Dry, in a yellow frame: x {x}, y {y}, z {z}")
        self.text = "\n".join(
            text.format(**dict(zip("xyz", map(unit_system.length, centre.at), strict=True)))
            for text, centre in zip(texts, self._centres, strict=False)
        )
        self.legend = [(colour, unit_system.inertia(moment)) for colour, moment, _ in _principal_axes(self._inertia)]

    def marks(self, seen: Arrangement) -> Iterator[coin.SoNode]:
        if not self._centres:
            return
        problem, cg = self._problem, self._centres[0].at
        frame = seen.frame_at(cg)
        for colour, _, direction in _principal_axes(self._inertia):
            arm = direction * AXIS_RADII * outer_radius(problem.bus.outline)
            axis = nodes.lines(nodes.posed([cg + np.array([-arm, arm])], frame), colour)
            yield nodes.group(axis, on_top=True, name="PrincipalAxis")
        # The dry one first and larger, so that both show where they coincide.
        kinds = ("CentreOfGravity", "#000000", 11), ("DryCentreOfGravity", DRY, 17)
        for centre, (name, rim, pixels) in reversed(list(zip(self._centres, kinds, strict=False))):
            (at,), colour = nodes.posed([centre.at], frame), WITHIN if centre.holds else OUTSIDE
            yield nodes.group(nodes.dot(at, rim, pixels), nodes.dot(at, colour, 7), on_top=True, name=name)
        if problem.limits.cg_windows:
            colour = WITHIN if all(centre.holds for centre in self._centres) else OUTSIDE
            box = nodes.lines(nodes.posed(_tolerance_box(problem), frame), colour, 1)
            yield nodes.group(box, on_top=True, name="ToleranceBox")


def _tolerance_box(problem: Problem) -> list[np.ndarray]:
    """An axis with no limit leaves the box as long as the bus."""
    low, high = problem.bus.bounds
    free = np.column_stack([high + low, high - low]) / 2
    middle, reach = np.array([problem.limits.cg_windows.get(axis, free[axis]) for axis in range(3)]).T
    return [middle + stroke * reach for stroke in cage(Rectangle(2, 2), 2)]


def _principal_axes(inertia: np.ndarray) -> Iterator[tuple[str, float, np.ndarray]]:
    """Colour, moment and direction. Each takes the colour of the satellite's axis that it lies nearest to."""
    moments, directions = np.linalg.eigh(inertia)
    order = max(itertools.permutations(range(3)), key=lambda picks: np.abs(directions[range(3), picks]).sum())
    for colour, index in zip(AXIS_COLOURS, order, strict=True):
        yield colour, float(moments[index]), directions[:, index]
