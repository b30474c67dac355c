"""A Problem as the kernels' World, and layouts to and from their spots."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from ...model.component import Component
from ...model.layout import Placement
from ...model.placed import place_locked
from ...model.precision import SLACK_MM
from ...model.problem import Problem
from ...model.shapes import Circle, half_planes, outer_radius
from ..chain import Chain
from ..demands import Demands
from ..encoding import Encoding, Schedule
from ..kernels.plan import records
from ..kernels.plan.anneal import anneal
from ..kernels.plan.records import SYMMETRIES, World
from ..kernels.records import POSE, WINDOW, Z
from ..rules import RULES
from ..seats import distinct_angles, period
from . import poses
from .chain import PlanChain
from .pool import LayerPool
from .starts import spiral


class PlanEncoding(Encoding):
    ENTRY = anneal
    schedule = Schedule(
        hot=0.07, cold=0.011, soft=25.0, stiff=160.0, chain_moves=8, moves_per_second=25_000, quench=0.08
    )
    world: World

    def __init__(self, problem: Problem, demands: Demands) -> None:
        super().__init__(problem, demands)
        self._angles = [distinct_angles(part) for part in problem.components]
        links = self._links()
        parts, seats = self._parts(links), self._seats()
        layers = self._layers(seats, parts)
        pressure = self.plan_pressure
        amounts, covers, limits = self.sum_tables(len(layers))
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
            sum_amounts=amounts,
            sum_layers=covers,
            sum_limits=limits,
            windows=self._windows(pressure),
            structure=self.structure_moments(),
            movable=self.movable,
            symmetric=self._symmetric(layers),
            images=self._images(parts),
            halt=np.zeros(1, np.int32),
        )

    def chain(self, spots: np.ndarray, seed: int) -> Chain:
        return PlanChain(self.world, spots, seed)

    def crossover(self, random: np.random.Generator) -> LayerPool:
        return LayerPool(self.world, random)

    def start(self, assignment: Sequence[str], random: np.random.Generator) -> np.ndarray:
        allowed = self.world.seats["allowed"]
        drawn = () if assignment else (allowed * (1 + random.random(allowed.shape))).argmax(axis=1)
        layers = assignment or [self.problem.bus.decks[number].name for number in drawn]
        locked = [item.at for item in place_locked(self.problem)]
        return self.spots(locked, spiral(self.problem, self.world, self.scaling, layers, random))

    def centres(self, spots: np.ndarray) -> np.ndarray:
        heights = self.world.seats["z"][np.arange(len(spots)), spots["layer"]]
        return np.column_stack(
            [spots["x"], spots["y"], heights - np.average(heights, weights=self.world.parts["mass"])]
        )

    def tightened(self, world: World, inset: float) -> World:
        bus, sides = world.bus.copy(), world.sides.copy()
        bus["wall_radius"] -= inset
        sides["offset"] -= inset
        return world._replace(bus=bus, sides=sides)

    def spots(self, placements: Iterable[Placement], others: np.ndarray) -> np.ndarray:
        """The nearest spots that keep every lock, allowed layer and allowed angle. Parts not placed keep `others`."""
        problem, spots = self.problem, others.copy()
        names = [layer.name for layer in problem.bus.decks]
        for placement in placements:
            index = problem.index[placement.name]
            part = problem.components[index]
            at, repeat = part.fixed or placement, period(part) or 360
            allowed = np.flatnonzero(self.world.seats["allowed"][index])
            layer = allowed[np.abs(allowed - names.index(at.layer)).argmin()]
            pose = np.argmin([abs(math.remainder(angle - at.angle, repeat)) for angle in self._angles[index]])
            x, y = at.x / self.scaling.length, at.y / self.scaling.length
            spots[index] = (x, y, layer, self.world.parts["first_pose"][index] + pose)
        return spots

    def placements(self, spots: np.ndarray) -> tuple[Placement, ...]:
        layers, length = self.problem.bus.decks, self.scaling.length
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
        for tie in self.demands.ties:
            least, most = tie.least / self.scaling.length, tie.most / self.scaling.length
            links[tie.a].append((least, most, tie.b))
            links[tie.b].append((least, most, tie.a))
        return links

    def _parts(self, links: Sequence[Sequence[object]]) -> np.ndarray:
        parts, length = self.part_records(records.PART), self.scaling.length
        parts["clearance"], parts["halo"] = np.array([self.demands.clearances, self.demands.halos]) / length
        radii = np.array([outer_radius(part.footprint) / length for part in self.problem.components])
        parts["reach"] = np.maximum(radii + parts["clearance"], parts["halo"]) + self.margin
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
        shapes += [(post.footprint, post.angle) for post in self.demands.posts]
        return np.array([poses.pose_record(footprint, angle, self.scaling) for footprint, angle in shapes], POSE)

    def _loads(self) -> np.ndarray:
        return np.stack([poses.load_records(self._lying, up, self.scaling) for up in (1, -1)], axis=1)

    def _images(self, parts: np.ndarray) -> np.ndarray:
        own = [np.array(poses.pose_images(*pair)) for pair in zip(self.problem.components, self._angles, strict=True)]
        shifted = [np.where(rows < 0, -1, rows + first) for rows, first in zip(own, parts["first_pose"], strict=True)]
        return np.concatenate(shifted).astype(np.int32)

    def _seats(self) -> np.ndarray:
        rows = []
        for part in self.problem.components:
            usable = self.problem.usable_layers(part) or self.problem.bus.decks
            for layer in self.problem.bus.decks:
                z = layer.centre(0, 0, part.height)[2] + layer.up * part.cg_offset[2]
                rows.append((*map(self.scaling.height, (*layer.span(part.height), z)), layer in usable))
        return np.array(rows, records.SEAT).reshape(len(self.problem.components), -1)

    def _layers(self, seats: np.ndarray, parts: np.ndarray) -> np.ndarray:
        """Facing layers share a group only if some of their parts can come too close."""
        layers, groups = self.problem.bus.decks, [0]
        for k, (upper, lower) in enumerate(itertools.pairwise(layers)):
            lowest = seats["bottom"][:, k].min(where=seats["allowed"][:, k] > 0, initial=math.inf)
            highest = seats["top"][:, k + 1].max(where=seats["allowed"][:, k + 1] > 0, initial=-math.inf)
            meet = upper.bay == lower.bay and lowest - highest < parts["clearance"].max()
            groups.append(groups[-1] + (not meet))
        return np.array([(group, layer.up < 0) for group, layer in zip(groups, layers, strict=True)], records.LAYER)

    def _obstacles(self) -> np.ndarray:
        first, length = len(self._lying), self.scaling.length
        rows = [
            (post.x / length, post.y / length, *map(self.scaling.height, post.span), first + k)
            for k, post in enumerate(self.demands.posts)
        ]
        return np.array(rows, records.OBSTACLE)

    def _sides(self) -> np.ndarray:
        outline = self.problem.bus.outline
        if isinstance(outline, Circle):
            return np.zeros(0, records.SIDE)
        normals, offsets = half_planes(outline.corners / self.scaling.length)
        return np.array([(*normal, offset) for normal, offset in zip(normals, offsets, strict=True)], records.SIDE)

    def _bus(self, layers: np.ndarray, pressure: float) -> np.ndarray:
        outline, length = self.problem.bus.outline, self.scaling.length
        bus = np.zeros(1, records.BUS)
        bus["total_mass"] = self.problem.total_mass / self.scaling.mass
        bus["wall_radius"] = outline.rounding / length
        bus["low_x"], bus["low_y"] = (outline.corners.min(axis=0) - outline.rounding) / length
        bus["high_x"], bus["high_y"] = (outline.corners.max(axis=0) + outline.rounding) / length
        bus["margin"], bus["tolerance"], bus["pressure"] = self.margin, SLACK_MM / 2 / length, pressure
        bus["groups"] = layers["group"].max() + 1
        return bus

    def _windows(self, pressure: float) -> np.ndarray:
        windows = np.zeros(6, WINDOW)
        # No sliding changes the height, so it is not aimed inside its limit, but may use some of the slack.
        for quantity, *window in self.window_rows(self.problem.total_mass, pressure, loose_axis=Z):
            windows[int(quantity)] = (*window, 1)
        return windows

    def _symmetric(self, layers: np.ndarray) -> np.ndarray:
        symmetric = np.ones((layers["group"].max() + 1, SYMMETRIES), np.int32)
        for symmetry in range(1, SYMMETRIES):
            matrix = poses.symmetry_matrix(symmetry)
            for deck, group in zip(self.problem.bus.decks, layers["group"], strict=True):
                symmetric[group, symmetry] &= all(
                    rule.keeps(self.problem, deck, matrix) for rule in RULES if rule.keeps
                )
        return symmetric
