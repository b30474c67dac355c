"""What can be told about an assignment before anything is placed."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..model.component import M2_PER_MM2, Component
from ..model.mass import constant_inertia
from ..model.problem import Problem
from ..model.rules import KeepOut, spacing_radius
from ..model.shapes import inner_radius, outer_radius
from ..model.structure import Deck
from .scope import paper_decks
from .states import FULLEST_SHARE, Assignment, deck_area

# The share of the plan that mixed boxes and cylinders cover where they are packed tight.
PACKING_DENSITY = 0.8
# Spacing circles may reach beyond the wall, so together they can be larger than their layer.
FULLEST_SPACING_SHARE = 1.0


class Estimator:
    """Judges a batch of assignments at once. Each row of a batch holds a layer's index for each component."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        parts, layers = problem.components, paper_decks(problem)
        self.columns = np.arange(len(parts))
        self.mass = np.array([part.mass for part in parts])
        self.area = np.array([_grown_area(problem, part) for part in parts])
        self.hot = np.array([part.hot for part in parts], bool)
        self.usable = np.zeros((len(parts), len(layers)), bool)
        self._layer_index = {layer.name: index for index, layer in enumerate(layers)}
        for row, part in zip(self.usable, parts, strict=True):
            row[[self._layer_index[layer.name] for layer in problem.usable_layers(part)]] = True
        self.room = np.array([_free_area(problem, layer) for layer in layers])
        self.densest_first = np.argsort(-self.mass / self.area, kind="stable")

        height = np.array([part.height for part in parts])[:, None]
        face, up = np.array([(layer.z, layer.up) for layer in layers]).T
        self.centre_z = face + up * height / 2
        self.cg_z = self.centre_z + up * np.array([part.cg_offset[2] for part in parts])[:, None]
        self._past_midway = height > np.array([layer.headroom for layer in layers]) / 2
        self._facing = np.array([k for k in range(len(layers) - 1) if layers[k].bay == layers[k + 1].bay], int)
        self._spacing_area = np.array([math.pi * spacing_radius(part) ** 2 for part in parts])
        self._locked_r2 = np.array([p.fixed.x**2 + p.fixed.y**2 if p.fixed else np.nan for p in parts])
        self._inner_radius = np.array([inner_radius(part.footprint) for part in parts])
        rules = problem.distances
        self._ends = np.array([[problem.index[name] for name in rule.between] for rule in rules], int).reshape(-1, 2).T
        self._least = np.array([rule.min or 0.0 for rule in rules])
        self._most = np.array([math.inf if rule.max is None else rule.max for rule in rules])
        self._constant = constant_inertia(problem)

    def batch(self, assignments: Sequence[Assignment]) -> np.ndarray:
        return np.array([[self._layer_index[name] for name in assignment] for assignment in assignments], int)

    def assignment(self, row: np.ndarray) -> Assignment:
        return tuple(self.problem.bus.layers[index].name for index in row)

    def inertia(self, batch: np.ndarray) -> np.ndarray:
        """The inertia sum if each layer is filled in rings from the middle, the densest components first."""
        bus, cg_z = self.problem.bus, self._cg_z(batch)
        height = (self.cg_z[self.columns, batch] - cg_z[:, None]) ** 2 @ self.mass + bus.mass * (bus.cg[2] - cg_z) ** 2
        r2 = np.where(np.isnan(self._locked_r2), self.ring_r2(self._area_inside(batch), self.area), self._locked_r2)
        return self._constant + 2 * M2_PER_MM2 * (height + r2 @ self.mass)

    def ring_r2(self, area_inside: np.ndarray, area: np.ndarray) -> np.ndarray:
        """The squared distance from the axis of a component that lies just outside others of this total area."""
        mean_of_ring = self.problem.bus.column_radius**2 + (area_inside + area / 2) / (math.pi * PACKING_DENSITY)
        return np.maximum(mean_of_ring - area / (2 * math.pi), 0)

    def breach(self, batch: np.ndarray) -> np.ndarray:
        """How far the rules that layers decide are broken; 0 if they are not. Each broken count adds 1."""
        total = (~self.usable[self.columns, batch]).sum(axis=1) + self._distance_breach(batch)
        limits = self.problem.limits
        if limits.max_hot_per_layer is not None:
            total += np.maximum(self._per_layer(batch, self.hot) - limits.max_hot_per_layer, 0).sum(axis=1)
        if 2 in limits.cg_windows:
            target, tolerance = limits.cg_windows[2]
            total += np.maximum(abs(self._cg_z(batch) - target) - tolerance, 0) / self._size
        return total

    def crowding(self, batch: np.ndarray) -> np.ndarray:
        """How far layers are fuller than can usually be packed; 0 if none is. Squared, to spread any excess."""
        tall = self._per_layer(batch, self.area * self._past_midway[self.columns, batch]) / self.room
        excesses = (
            self._per_layer(batch, self.area) / self.room - FULLEST_SHARE,
            tall[:, self._facing] + tall[:, self._facing + 1] - FULLEST_SHARE,
            self._per_layer(batch, self._spacing_area) / self.room - FULLEST_SPACING_SHARE,
        )
        return (np.maximum(np.hstack(excesses), 0) ** 2).sum(axis=1)

    @property
    def _size(self) -> float:
        return outer_radius(self.problem.bus.outline)

    def _cg_z(self, batch: np.ndarray) -> np.ndarray:
        bus = self.problem.bus
        return (self.cg_z[self.columns, batch] @ self.mass + bus.mass * bus.cg[2]) / (self.problem.total_mass or 1)

    def _per_layer(self, batch: np.ndarray, values: np.ndarray) -> np.ndarray:
        rows, layers = len(batch), len(self.room)
        cells = batch + layers * np.arange(rows)[:, None]
        weights = np.broadcast_to(values, batch.shape)
        return np.bincount(cells.ravel(), weights.ravel(), rows * layers).reshape(rows, layers)

    def _area_inside(self, batch: np.ndarray) -> np.ndarray:
        """For each component, the area of the denser ones on its layer."""
        order = self.densest_first[np.argsort(batch[:, self.densest_first].astype(np.int16), axis=1, kind="stable")]
        before = np.empty(batch.shape)
        np.put_along_axis(before, order, np.cumsum(self.area[order], axis=1) - self.area[order], axis=1)
        loads = self._per_layer(batch, self.area)
        return before - np.take_along_axis(np.cumsum(loads, axis=1) - loads, batch, axis=1)

    def _distance_breach(self, batch: np.ndarray) -> np.ndarray:
        a, b = self._ends
        rise = self.centre_z[a, batch[:, a]] - self.centre_z[b, batch[:, b]]
        side_by_side = self._inner_radius[a] + self._inner_radius[b]
        nearest = np.hypot(rise, side_by_side * (batch[:, a] == batch[:, b]))
        farthest = np.hypot(rise, 2 * self._size - side_by_side)
        return (np.maximum(nearest - self._most, 0) + np.maximum(self._least - farthest, 0)).sum(axis=1) / self._size


def _grown_area(problem: Problem, part: Component) -> float:
    """A footprint with its half of the clearance to its neighbours."""
    return part.footprint.area * (1 + problem.clearance(part) / (2 * inner_radius(part.footprint))) ** 2


def _free_area(problem: Problem, layer: Deck) -> float:
    bottom, top = layer.span(min(max((part.height for part in problem.components), default=0), layer.headroom) / 2)
    zones = [zone for zone in problem.keep_outs if isinstance(zone, KeepOut)]
    taken = sum(zone.footprint.area for zone in zones if zone.z[0] < top and zone.z[1] > bottom)
    # Keep-outs may overlap each other or the wall, so they never count as the whole layer.
    return max(deck_area(problem.bus) - taken, deck_area(problem.bus) / 10)
