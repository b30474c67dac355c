"""A Problem as the kernels' World, and layouts to and from their spots."""

from __future__ import annotations

import itertools
import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import fields, replace
from functools import cached_property

import numpy as np

from ..model.component import Component
from ..model.layout import Placement
from ..model.precision import SLACK_MM
from ..model.problem import Problem
from ..model.shapes import Circle, half_planes, outer_radius
from . import poses
from .kernels import records
from .kernels.records import PACKING, SYMMETRIES, World
from .scaling import Scaling

# The search aims this far inside every rule, so that parts end apart and not merely within the slack.
MARGIN_MM = SLACK_MM / 10
MOST_MARGIN = 1e-6  # part sizes


class Encoding:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.scaling = Scaling.of(problem)
        self._angles = [poses.distinct_angles(part) for part in problem.components]
        self._margin = min(MARGIN_MM / self.scaling.length, MOST_MARGIN)
        links = self._links()
        parts, seats = self._parts(links), self._seats()
        layers = self._layers(seats, parts)
        pressure = self._pressure(parts)
        by_area = np.argsort(parts["area"], kind="stable")
        movable = by_area[parts["locked"][by_area] == 0].astype(np.uint32)
        parts["area_rank"][movable] = np.arange(len(movable))
        self.world = World(
            bus=self._bus(layers, pressure),
            parts=parts,
            poses=self._poses(),
            loads=self._loads(),
            seats=seats,
            layers=layers,
            obstacles=self._obstacles(),
            sides=self._sides(),
            links=np.array([link for own in links for link in own], records.LINK),
            windows=self._windows(parts, pressure),
            structure=self._structure(),
            movable=movable,
            symmetric=self._symmetric(layers),
            images=self._images(parts),
            halt=np.zeros(1, np.int32),
        )

    def spots(self, placements: Iterable[Placement], others: np.ndarray) -> np.ndarray:
        """The nearest spots that keep every lock, allowed layer and allowed angle. Parts not placed keep `others`."""
        problem, spots = self.problem, others.copy()
        names = [layer.name for layer in problem.bus.layers]
        for placement in placements:
            index = problem.index[placement.name]
            part = problem.components[index]
            at, repeat = part.fixed or placement, poses.period(part) or 360
            allowed = np.flatnonzero(self.world.seats["allowed"][index])
            layer = allowed[np.abs(allowed - names.index(at.layer)).argmin()]
            pose = np.argmin([abs(math.remainder(angle - at.angle, repeat)) for angle in self._angles[index]])
            x, y = at.x / self.scaling.length, at.y / self.scaling.length
            spots[index] = (x, y, layer, self.world.parts["first_pose"][index] + pose)
        return spots

    def placements(self, spots: np.ndarray) -> tuple[Placement, ...]:
        layers, length = self.problem.bus.layers, self.scaling.length
        found = []
        rows = zip(self.problem.components, self._angles, spots.tolist(), self.world.parts["first_pose"], strict=True)
        for part, angles, (x, y, layer, pose), first_pose in rows:
            x, y = (part.fixed.x, part.fixed.y) if part.fixed else (round(x * length, 9), round(y * length, 9))
            found.append(Placement(part.name, layers[layer].name, x, y, angles[pose - first_pose]))
        return tuple(found)

    def with_outline(self, factor: float) -> World:
        """The world with its wall scaled about the axis."""
        bus, sides = self.world.bus.copy(), self.world.sides.copy()
        for field in ("wall_radius", "low_x", "high_x", "low_y", "high_y"):
            bus[field] *= factor
        sides["offset"] *= factor
        return self.world._replace(bus=bus, sides=sides)

    def _links(self) -> list[list[tuple[float, float, int]]]:
        links: list[list[tuple[float, float, int]]] = [[] for _ in self.problem.components]
        for rule in self.problem.distances:
            a, b = (self.problem.index[name] for name in rule.between)
            least, most = np.array([rule.min or 0, math.inf if rule.max is None else rule.max]) / self.scaling.length
            links[a].append((least, most, b))
            links[b].append((least, most, a))
        return links

    def _parts(self, links: Sequence[Sequence[object]]) -> np.ndarray:
        problem, components, length = self.problem, self.problem.components, self.scaling.length
        parts = np.zeros(len(components), records.PART)
        parts["mass"] = [part.mass / self.scaling.mass for part in components]
        parts["area"] = [part.footprint.area / length**2 for part in components]
        parts["clearance"] = [problem.clearance(part) / length for part in components]
        parts["thermal"] = [part.thermal_radius / length for part in components]
        radii = np.array([outer_radius(part.footprint) / length for part in components])
        parts["reach"] = np.maximum(radii + parts["clearance"], parts["thermal"]) + self._margin
        parts["hot"] = [part.hot and problem.limits.max_hot_per_layer is not None for part in components]
        parts["locked"] = [part.fixed is not None for part in components]
        parts["kind"] = _numbered(p.name if own else _traits(p) for p, own in zip(components, links, strict=True))
        parts["poses"], parts["links"] = [len(angles) for angles in self._angles], [len(own) for own in links]
        parts["first_pose"] = parts["poses"].cumsum() - parts["poses"]
        parts["first_link"] = parts["links"].cumsum() - parts["links"]
        return parts

    @cached_property
    def _lying(self) -> list[tuple[Component, float]]:
        return [(part, a) for part, angles in zip(self.problem.components, self._angles, strict=True) for a in angles]

    def _poses(self) -> np.ndarray:
        """The parts' poses, then those of the obstacles."""
        shapes = [(part.footprint, angle) for part, angle in self._lying]
        shapes += [(zone.footprint, zone.angle) for zone in self.problem.keep_outs]
        rows = [poses.pose_record(footprint, angle, self.scaling) for footprint, angle in shapes]
        column = self.problem.bus.column_radius / self.scaling.length
        return np.array([*rows, (0, 0, column, 1, 0, column, column, 0)], records.POSE)

    def _loads(self) -> np.ndarray:
        sides = [replace(self.problem.bus.layers[0], up=up) for up in (1, -1)]
        return np.stack([poses.load_records(self._lying, side, self.scaling) for side in sides], axis=1)

    def _images(self, parts: np.ndarray) -> np.ndarray:
        own = [np.array(poses.pose_images(*pair)) for pair in zip(self.problem.components, self._angles, strict=True)]
        shifted = [np.where(rows < 0, -1, rows + first) for rows, first in zip(own, parts["first_pose"], strict=True)]
        return np.concatenate(shifted).astype(np.int32)

    def _seats(self) -> np.ndarray:
        rows = []
        for part in self.problem.components:
            usable = self.problem.usable_layers(part)
            for layer in self.problem.bus.layers:
                z = layer.centre(0, 0, part.height)[2] + layer.up * part.cg_offset[2]
                rows.append((*map(self.scaling.height, (*layer.span(part.height), z)), layer in usable))
        return np.array(rows, records.SEAT).reshape(len(self.problem.components), -1)

    def _layers(self, seats: np.ndarray, parts: np.ndarray) -> np.ndarray:
        """Facing layers share a group only if some of their parts can come too close."""
        layers, groups = self.problem.bus.layers, [0]
        for k, (upper, lower) in enumerate(itertools.pairwise(layers)):
            lowest = seats["bottom"][:, k].min(where=seats["allowed"][:, k] > 0, initial=math.inf)
            highest = seats["top"][:, k + 1].max(where=seats["allowed"][:, k + 1] > 0, initial=-math.inf)
            meet = upper.bay == lower.bay and lowest - highest < parts["clearance"].max()
            groups.append(groups[-1] + (not meet))
        return np.array([(group, layer.up < 0) for group, layer in zip(groups, layers, strict=True)], records.LAYER)

    def _obstacles(self) -> np.ndarray:
        first, length = len(self._lying), self.scaling.length
        rows = [
            (zone.x / length, zone.y / length, *map(self.scaling.height, zone.z), first + k)
            for k, zone in enumerate(self.problem.keep_outs)
        ]
        if self.problem.bus.column_radius:
            rows.append((0, 0, -math.inf, math.inf, first + len(rows)))
        return np.array(rows, records.OBSTACLE)

    def _sides(self) -> np.ndarray:
        outline = self.problem.bus.outline
        if isinstance(outline, Circle):
            return np.zeros(0, records.SIDE)
        normals, offsets = half_planes(outline.corners / self.scaling.length)
        return np.array([(*normal, offset) for normal, offset in zip(normals, offsets, strict=True)], records.SIDE)

    def _pressure(self, parts: np.ndarray) -> float:
        """The mean of r² if the parts were packed evenly: about what a part's worth of wasted ground costs."""
        per_layer = max(1.0, len(parts) / len(self.problem.bus.layers))
        return (self.problem.bus.column_radius / self.scaling.length) ** 2 + per_layer / (2 * math.pi * PACKING)

    def _bus(self, layers: np.ndarray, pressure: float) -> np.ndarray:
        outline, length = self.problem.bus.outline, self.scaling.length
        bus = np.zeros(1, records.BUS)
        bus["total_mass"] = self.problem.total_mass / self.scaling.mass
        bus["wall_radius"] = outline.rounding / length
        bus["low_x"], bus["low_y"] = (outline.corners.min(axis=0) - outline.rounding) / length
        bus["high_x"], bus["high_y"] = (outline.corners.max(axis=0) + outline.rounding) / length
        bus["margin"], bus["tolerance"], bus["pressure"] = self._margin, SLACK_MM / 2 / length, pressure
        bus["most_hot"], bus["groups"] = self.problem.limits.max_hot_per_layer or 0, layers["group"].max() + 1
        return bus

    def _windows(self, parts: np.ndarray, pressure: float) -> np.ndarray:
        windows, scaling = np.zeros(6, records.WINDOW), self.scaling
        lever = float(np.linalg.norm(parts["mass"]))
        for axis, (target, tolerance) in self.problem.limits.cg_windows.items():
            middle = scaling.height(target) if axis == records.Z else target / scaling.length
            half = (tolerance + (SLACK_MM / 2 if axis == records.Z else -min(tolerance, MARGIN_MM))) / scaling.length
            windows[axis] = (middle - half, middle + half, self.problem.total_mass / scaling.mass / lever, 1)
        for index, angle in enumerate(self.problem.limits.angle_tolerance, 3):
            if angle is not None and angle < math.pi / 4:
                slope = math.tan(2 * min(angle, 0.75))
                scale = 1 / (2 * lever * math.sqrt(pressure) * math.hypot(1, slope))
                reserve = 2 * self.problem.limits.product_reserve[index - 3] / scaling.inertia
                windows[index] = (2 * self._margin / scale * min(1, 1e3 * slope) + reserve, slope, scale, 1)
        return windows

    def _structure(self) -> np.ndarray:
        bus, scaling = self.problem.bus, self.scaling
        x, y, z = bus.cg[0] / scaling.length, bus.cg[1] / scaling.length, scaling.height(bus.cg[2])
        point = np.array([x, y, z, x * x, y * y, z * z, x * y, x * z, y * z]) * bus.mass / scaling.mass
        return point + np.array([0, 0, 0, *scaling.second_moments(np.array([bus.inertia]))[0]])

    def _symmetric(self, layers: np.ndarray) -> np.ndarray:
        corners = self.problem.bus.outline.corners
        symmetric = np.zeros((layers["group"].max() + 1, SYMMETRIES), np.int32)
        for symmetry in range(SYMMETRIES):
            signs = [-1 if symmetry & 1 else 1, -1 if symmetry & 2 else 1]
            moved = (corners[:, ::-1] if symmetry & 4 else corners) * signs
            symmetric[:, symmetry] = np.abs(moved[:, None] - corners).sum(axis=2).min(axis=1).max() < SLACK_MM
        for layer, group in zip(self.problem.bus.layers, layers["group"], strict=True):
            bottom, top = layer.span(layer.headroom)
            if any(zone.z[0] < top and zone.z[1] > bottom for zone in self.problem.keep_outs):
                symmetric[group, 1:] = 0
        return symmetric


def _traits(part: Component) -> Hashable:
    return tuple(getattr(part, field.name) for field in fields(part) if field.name != "name")


def _numbered(keys: Iterable[Hashable]) -> list[int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]
