"""Where each component could be if it were alone. Every answer errs on the side of more room."""

from __future__ import annotations

import numpy as np

from ..model.component import Component
from ..model.fields import Vector
from ..model.placed import place_locked
from ..model.problem import Problem
from ..model.rules.loads import ROUNDING, UNITS
from ..model.shapes import Circle, Outline
from ..model.structure import Layer, StackLayer

SIGNS = np.array([[-1.0], [1.0]])


class Seats:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.locked = {item.name: item for item in place_locked(problem)}
        layers = problem.bus.layers
        self._position = {layer.name: position for position, layer in enumerate(layers)}
        self._origins = np.array([layer.frame.origin for layer in layers])
        self._normals = np.array([layer.normal for layer in layers])
        self._lengths = np.array([layer.length if isinstance(layer, StackLayer) else 0.0 for layer in layers])
        # [layer, sign, axis]: how far its outline reaches along each axis of the satellite, both ways.
        self._reaches = np.array([_reach(layer.outline, layer.frame.axes[:, :2]) for layer in layers])
        inside = _reach(problem.bus.outline, np.eye(3)[:, :2]) + np.array([0, 0, np.inf])
        self._walls = np.array([inside + (np.inf if layer.external else 0) for layer in layers])
        self._layers: dict[str, list[Layer]] = {}
        self._rotations: dict[tuple[float, ...], np.ndarray] = {}

    def layers(self, part: Component) -> list[Layer]:
        """Those that it may use, that can carry it, and on which it can point as it must. None if it has a pose."""
        if part.name not in self._layers:
            usable = self.problem.usable_layers(part)
            found = [at for at in usable if not overload(part, at) and self.angles(part, at)]
            self._layers[part.name] = found if part.is_free else usable
        return self._layers[part.name]

    def angles(self, part: Component, layer: Layer) -> tuple[float, ...]:
        if not part.pointing:
            return part.angles
        return tuple(at for at in part.angles if all(rule.holds(layer.rotation(at)) for rule in part.pointing))

    def boxes(self, part: Component, own: Vector = (0.0, 0.0, 0.0)) -> np.ndarray:
        """[layer, lowest or highest, axis]: around every place of one of its own points, on each of `layers`."""
        if not part.is_free:
            return np.tile(self.locked[part.name].point(own), (1, 2, 1))
        rows = [self._position[layer.name] for layer in self.layers(part)]
        turns = self._turns(part.angles)[rows]  # [layer, angle, satellite's axis, own axis]
        in_plane = np.hypot(turns[..., 0], turns[..., 1])
        if isinstance(part.footprint, Circle):
            sideways = part.footprint.radius * in_plane
        else:
            sideways = abs(turns[..., :2]) @ [part.footprint.length / 2, part.footprint.width / 2]
        upward, lengths = SIGNS * self._normals[rows, None, None], self._lengths[rows, None, None, None]
        on_face = self._reaches[rows, None] - (sideways + self.problem.clearance(part) * in_plane)[:, :, None]
        travel = np.where(lengths > 0, np.maximum(upward * (lengths - part.height), 0), on_face)
        farthest = SIGNS * self._origins[rows, None, None] + upward * part.height / 2 + travel
        within_bus = self._walls[rows, None] - sideways[:, :, None] - abs(upward) * part.height / 2
        found = np.minimum(farthest, within_bus) + SIGNS * (turns @ own)[:, :, None]
        if part.pointing:
            pointed = [np.isin(part.angles, self.angles(part, layer)) for layer in self.layers(part)]
            found = np.where(np.array(pointed)[:, :, None, None], found, -np.inf)
        return SIGNS * found.max(axis=1)

    def _turns(self, angles: tuple[float, ...]) -> np.ndarray:
        if angles not in self._rotations:
            self._rotations[angles] = np.array([[at.rotation(a) for a in angles] for at in self.problem.bus.layers])
        return self._rotations[angles]


def overload(part: Component, layer: Layer) -> str:
    """The quantity of which the component alone is too much for the layer, if any."""
    for quantity in UNITS:
        most = getattr(layer.carrier, f"max_{quantity}")
        if most is not None and getattr(part, quantity) > most + ROUNDING:
            return quantity
    return ""


def _reach(outline: Outline, directions: np.ndarray) -> np.ndarray:
    along = outline.corners @ directions.T
    return np.array([-along.min(axis=0), along.max(axis=0)]) + outline.rounding * np.hypot(*directions.T)
