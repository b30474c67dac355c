"""A Problem as the tile kernels' World, and their tiles as placements."""

from __future__ import annotations

import math

import numpy as np

from ...model.component import Component
from ...model.geometry import distance_to_wall
from ...model.layout import Placement
from ...model.mass import constant_inertia
from ...model.placed import Placed, place_locked, placements_of
from ...model.precision import SLACK_MM
from ...model.problem import Problem
from ...model.structure import Layer, StackLayer
from ..demands import Demands
from ..kernels.records import MOMENTS
from ..kernels.tiles import records
from ..rules import demands_of
from ..seats import Seat, seats_of
from ..tables import Tables
from .blocks import blocks_on, obstacles_of, space_over

ROW_MM = 2.0  # the breadth given to a stack's one row


def layers_in_use(problem: Problem) -> list[Layer]:
    names = {layer.name for part in problem.components if part.is_free for layer in problem.usable_layers(part)}
    return [layer for layer in problem.bus.layers if layer.name in names]


def guests_of(problem: Problem, layer: Layer) -> list[Component]:
    return [part for part in problem.components if part.is_free and layer in problem.usable_layers(part)]


class TileEncoding(Tables):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem, demands_of(problem))
        self.layers = layers_in_use(problem)
        self._still = {problem.index[item.name]: item for item in place_locked(problem)}
        self._angles: dict[tuple[int, int, int], float] = {}
        amounts, covers, limits = self.sum_tables(len(problem.bus.layers))
        numbers = {layer.name: k for k, layer in enumerate(problem.bus.layers)}
        for k, item in self._still.items():
            limits = limits - (0 if item.is_held else amounts[:, k] * covers[:, numbers[item.layer.name]])
        covers = np.ascontiguousarray(covers[:, [numbers[layer.name] for layer in self.layers]])
        parts, ties = self._parts_and_ties(self.demands)
        windows = [(*rest, index) for index, *rest in self.window_rows(problem.total_mass, 1.0)]
        self.world = records.World(
            self._goal(),
            parts,
            self.movable,
            self._seats(),
            np.array([self._layer_row(layer) for layer in self.layers], records.LAYER),
            ties,
            np.array(windows, records.WINDOW),
            amounts,
            covers,
            limits,
            np.concatenate([self._still_moments(parts), np.zeros(2 + len(limits))]),
        )
        self._tiles = self._first_tiles()

    def work(self, seed: int) -> records.Work:
        tiles, totals, count = self._tiles, self.world.still, len(self.movable)
        outcome, random = np.zeros(1, records.OUTCOME), np.array([seed], np.uint64)
        outcome["best"] = math.inf
        earlier, moved = np.zeros(count, records.TILE), np.zeros(count, np.uint32)
        return records.Work(tiles.copy(), tiles.copy(), earlier, moved, totals.copy(), totals.copy(), outcome, random)

    def placements(self, tiles: np.ndarray) -> tuple[Placement, ...]:
        found = list(placements_of(self._still.values()))
        for k in self.movable.tolist():
            x, y = (round(float(tiles[axis][k]) * self.scaling.length, 6) + 0.0 for axis in "xy")
            layer, quarter = int(tiles["layer"][k]), int(tiles["quarter"][k])
            name = self.problem.components[k].name
            found.append(Placement(name, self.layers[layer].name, x, y, self._angles[k, layer, quarter]))
        return tuple(found)

    def _goal(self) -> np.ndarray:
        problem, demands, scaling = self.problem, self.demands, self.scaling
        shares, lean = problem.objective.shares, problem.bus.mass + sum(demands.lean_masses)
        goal = np.zeros(1, records.GOAL)
        goal["inertia_share"], goal["length_share"] = shares.get("inertia", 0), shares.get("harness", 0)
        goal["constant"] = constant_inertia(problem) / scaling.inertia
        goal["mass"], goal["lean_mass"] = problem.total_mass / scaling.mass, lean / scaling.mass
        goal["states"] = 2 if demands.lean_masses else 1
        goal["needs_moments"] = bool("inertia" in shares or demands.centres or demands.tilts or demands.sums)
        return goal

    def _parts_and_ties(self, demands: Demands) -> tuple[np.ndarray, np.ndarray]:
        """Each tie is listed under both of its ends."""
        components, length = self.problem.components, self.scaling.length
        rows: list[list[tuple[float, ...]]] = [[] for _ in components]
        for tie in demands.ties:
            limited = tie.least > 0 or tie.most < math.inf
            for one, other in ((tie.a, tie.b), (tie.b, tie.a)):
                rows[one].append((tie.weight, tie.least / length, tie.most / length, tie.ports, limited, other))
        parts = np.zeros(len(components), records.PART)
        parts["mass"] = [part.mass / self.scaling.mass for part in components]
        parts["lean_mass"] = np.divide(demands.lean_masses or 0, self.scaling.mass)
        parts["ties"] = [len(own) for own in rows]
        parts["first_tie"] = np.cumsum(parts["ties"]) - parts["ties"]
        return parts, np.array([row for own in rows for row in own], records.TIE)

    def _seats(self) -> np.ndarray:
        seats = np.zeros((len(self.problem.components), len(self.layers), records.QUARTERS), records.SEAT)
        numbers = {layer.name: k for k, layer in enumerate(self.layers)}
        for k in self.movable.tolist():
            part = self.problem.components[k]
            for seat in seats_of(self.problem, part, 360):
                if seat.layer.name in numbers and (row := self._seat_row(part, seat)):
                    place = k, numbers[seat.layer.name], int(seat.angle // 90) % records.QUARTERS
                    seats[place], self._angles[place] = row, seat.angle
        return seats

    def _seat_row(self, part: Component, seat: Seat) -> tuple[float, ...] | None:
        item = Placed(part, Placement(part.name, seat.layer.name, 0, 0, seat.angle), seat.layer)
        halves = item.plan.bounds[1, :2]
        if isinstance(seat.layer, StackLayer):
            if distance_to_wall(item.plan, seat.layer.outline) < -SLACK_MM:
                return None
            halves = np.array([part.height, ROW_MM]) / 2
        points = self.scaling.points([item.cg, item.centre, item.connector]).ravel()
        return *halves / self.scaling.length, *points, *self.scaling.second_moments(item.inertia[None])[0], True

    def _layer_row(self, layer: Layer) -> tuple[float, ...]:
        (u, v, normal), length = layer.frame.axes.T, self.scaling.length
        if isinstance(layer, StackLayer):
            half = layer.length / 2 / length
            return half, ROW_MM / 2 / length, half, 0, 0, *normal, 0, 0, 0, True
        pitch = self.demands.pitches.get(layer.name, 0.0)
        return *layer.outline.corners[0] / length, 0, 1, pitch / length, *u, *v, False

    def _still_moments(self, parts: np.ndarray) -> np.ndarray:
        """Full, and then lean."""
        totals = np.tile(self.structure_moments(), (2, 1))
        for k, item in self._still.items():
            x, y, z = self.scaling.points(item.cg)
            each = np.array([x, y, z, x * x, y * y, z * z, x * y, x * z, y * z])
            each[3:] += self.scaling.second_moments(item.inertia[None])[0] / parts["mass"][k]
            totals += np.outer([parts["mass"][k], parts["lean_mass"][k]], each)
        return totals.reshape(2 * MOMENTS)

    def _first_tiles(self) -> np.ndarray:
        """The parts on no layer, and then the blocks. A part that cannot move is only an end for ties."""
        demands, length, count = self.demands, self.scaling.length, len(self.problem.components)
        obstacles, blocks = obstacles_of(demands, self._still), []
        for number, layer in enumerate(self.layers):
            guests = guests_of(self.problem, layer)
            widest_gap = max(map(self.problem.clearance, guests))
            blocks += [(number, block) for block in blocks_on(layer, space_over(layer, guests), widest_gap, obstacles)]
        tiles = np.zeros(count + len(blocks), records.TILE)
        tiles["layer"][:count], tiles["spaced"][:count] = -1, True
        tiles["gap"][:count], tiles["halo"][:count] = np.divide([demands.clearances, demands.halos], length)
        for k, item in self._still.items():
            for point, at in (("centre", item.centre), ("port", item.connector)):
                for axis, value in zip("xyz", self.scaling.points(at), strict=True):
                    tiles[f"{point}_{axis}"][k] = value
        for tile, (number, block) in zip(tiles[count:], blocks, strict=True):
            tile["x"], tile["y"] = (block.low + block.high) / 2 / length
            tile["half_x"], tile["half_y"] = (block.high - block.low) / 2 / length
            tile["gap"], tile["halo"] = block.gap / length, block.halo / length
            tile["layer"], tile["spaced"] = number, block.spaced
        return tiles
