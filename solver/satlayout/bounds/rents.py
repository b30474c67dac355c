"""A rent for the ground about the column, and the least that a solid footprint can pay wherever it lies.

The rent per mm² depends on the distance from the axis. It is linear in the square of that between `radii`, and 0 beyond
the last. So it is a sum of domes (R² − |x|²)₊, whose integrals over discs and rectangles have closed forms.
"""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..model.precision import SLACK_MM
from ..model.shapes import Circle, Footprint, Rectangle
from .products import product

RINGS = 24
LATTICE_STEPS = 250  # from the axis to the wall, for the proof
SHORTFALL = 1e-4  # of a step, so that a side of round size is still whole steps once the slack is taken off
DISC_SPOTS, RAYS_PER_SIDE, RAY_SPOTS = 64, 3, 22  # for choosing the rents
RECTANGLE_SPOTS = (3 * RAYS_PER_SIDE + 1) * RAY_SPOTS


class Ground:
    """Rents are [ring, case]: at each of `radii` but the last, for any number of cases at once."""

    def __init__(self, column: float, last_radius: float, wall: float) -> None:
        self.column, self.wall, self.step = column, wall + 2 * SLACK_MM, wall / LATTICE_STEPS * (1 - SHORTFALL)
        self.radii = np.linspace(column, last_radius, RINGS + 1)
        self._widths = np.diff(self.radii**2)
        self._slopes = np.diff(np.eye(RINGS + 1, RINGS), axis=0) / self._widths[:, None]  # of each ring, by rent
        self._domes = np.diff(self._slopes, axis=0, append=0)  # the weight of each dome, by rent
        self.areas = math.pi / 2 * (self._widths + np.append(0, self._widths[:-1]))  # that each rent is charged on

    def claim(self, shape: Footprint) -> Footprint | None:
        """The shape, or for a rectangle the most of it that is a whole number of steps each way."""
        if isinstance(shape, Circle):
            return shape
        length, width = (math.floor(side / self.step) * self.step for side in (shape.length, shape.width))
        return Rectangle(max(length, width), min(length, width)) if min(length, width) >= 1 else None

    def some_spots(self, shape: Footprint) -> tuple[np.ndarray, np.ndarray]:
        """A spread of places: the squared distance of each from the axis, and what it pays of each rent."""
        if isinstance(shape, Circle):
            away = self._disc_places(shape, DISC_SPOTS)
            return away**2, self._disc_shares(shape, away)
        half = np.array([shape.length, shape.width]) / 2
        along = np.linspace(0, 1, RAYS_PER_SIDE, endpoint=False)[:, None]
        turns = np.linspace(0, math.pi / 2, RAYS_PER_SIDE + 1)
        beside = half * np.hstack([np.ones_like(along), along]) + np.array([self.column, 0])
        above = half * np.hstack([along, np.ones_like(along)]) + np.array([0, self.column])
        rim = np.vstack([beside, half + self.column * np.column_stack([np.cos(turns), np.sin(turns)]), above])
        near = np.hypot(*rim.T)
        further = np.maximum(min(self.radii[-1] + half[1], self.wall - half[1]) / near - 1, 0)
        places = (rim * (1 + np.linspace(0, 1, RAY_SPOTS)[:, None] * further)[..., None]).reshape(-1, 2)
        return (places**2).sum(axis=1), self._rectangle_shares(half, places)

    def least_costs(self, shape: Footprint, masses: np.ndarray, rents: np.ndarray, table: np.ndarray) -> np.ndarray:
        """[mass, case]: proved to be under m r² plus its rent, at every place and angle outside the column.

        The cost curves upwards by no more than 2 m and twice the steepest rent times the shape's breadth. That
        bounds how far it can dip between the places that are tried.
        """
        steepest = (2 * self.radii[1:, None] * abs(self._slopes @ rents)).max(axis=0)
        if isinstance(shape, Circle):
            away = self._disc_places(shape, 2 * LATTICE_STEPS)
            squares, paid = away**2, product(rents.T, self._disc_shares(shape, away).T)
            breadth, cell_radius_squared = 2 * shape.radius, (away[1] - away[0]) ** 2 / 4
        else:
            squares, paid = self._rectangle_places(shape, rents, table)
            breadth, cell_radius_squared = math.hypot(shape.length, shape.width), self.step**2 / 2
        least = np.array([(paid + mass * squares).min(axis=1) for mass in masses])
        return least - (masses[:, None] + breadth * steepest) * cell_radius_squared

    def table(self, rents: np.ndarray) -> np.ndarray:
        """[case, x, y]: the rent of the rectangle from the axis to each point of the lattice."""
        return product(rents.T, self._lattice_shares).reshape(-1, LATTICE_STEPS + 2, LATTICE_STEPS + 2)

    @cached_property
    def _lattice_shares(self) -> np.ndarray:
        ticks = np.arange(LATTICE_STEPS + 2) * self.step
        volumes = _corner(ticks[:, None, None], ticks[:, None], self.radii[1:])
        return product(volumes.reshape(-1, RINGS), self._domes).T

    def _disc_places(self, shape: Circle, count: int) -> np.ndarray:
        nearest = self.column + shape.radius
        return np.linspace(nearest, max(min(self.radii[-1] + shape.radius, self.wall - shape.radius), nearest), count)

    def _disc_shares(self, shape: Circle, away: np.ndarray) -> np.ndarray:
        """The disc and a dome share two segments, either side of the line on which their circles cross."""
        d, a, big = away[:, None], shape.radius, self.radii[1:]
        line = (d**2 + big**2 - a**2) / (2 * d)
        cut = np.clip(d - line, -a, a)
        half_chord = np.sqrt(a**2 - cut**2)
        segment = a**2 * np.arccos(cut / a) - cut * half_chord
        near_side = _cap(cut, a) + 2 * d * (2 / 3 * half_chord**3 - (d - line) * segment)
        return product(_cap(np.clip(line, -big, big), big) + near_side, self._domes)

    def _rectangle_shares(self, half: np.ndarray, places: np.ndarray) -> np.ndarray:
        total = np.zeros((len(places), RINGS))
        for signs in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
            x, y = (places + half * signs).T[:, :, None]
            total += math.prod(signs) * np.sign(x * y) * _corner(abs(x), abs(y), self.radii[1:])
        return product(total, self._domes)

    def _rectangle_places(
        self, shape: Rectangle, rents: np.ndarray, table: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The lattice's points that are clear of the column, and those at which its lines come to touch it.

        The rent is the same all round, so a quarter of the plane in its own axes holds every place and angle.
        """
        half = np.array([shape.length, shape.width]) / 2
        sizes = round(shape.length / self.step), round(shape.width / self.step)
        # The near edges, in steps. The first centre is on an axis or just behind it.
        nx, ny = (np.arange(-((size + 1) // 2), LATTICE_STEPS + 2 - size) for size in sizes)
        (fx, fy), (gx, gy) = (nx + sizes[0], ny + sizes[1]), (np.maximum(n * self.step, 0) for n in (nx, ny))
        strips = table[:, fx] - np.sign(nx)[:, None] * table[:, abs(nx)]
        paid = strips[:, :, fy] - np.sign(ny) * strips[:, :, abs(ny)]
        x, y = nx * self.step + half[0], ny * self.step + half[1]
        near_enough = np.hypot(fx[:, None], fy) <= self.wall / self.step + math.sqrt(2)
        squares = np.where(near_enough & (np.hypot(gx[:, None], gy) >= self.column), x[:, None] ** 2 + y**2, np.inf)
        along_x, along_y = (np.sqrt(self.column**2 - gap[gap <= self.column] ** 2) for gap in (gy, gx))
        touching = np.vstack(
            [
                np.column_stack([half[0] + along_x, y[: len(along_x)]]),
                np.column_stack([x[: len(along_y)], half[1] + along_y]),
            ]
        )
        paid = np.hstack([paid.reshape(len(table), -1), rents.T @ self._rectangle_shares(half, touching).T])
        return np.append(squares, (touching**2).sum(axis=1)), paid


def _cap(start: np.ndarray, radius: np.ndarray | float) -> np.ndarray:
    """The volume of a dome beyond the line x = start."""
    rest = np.sqrt(np.maximum(radius**2 - start**2, 0))
    return radius**4 / 2 * np.arccos(start / radius) - start / 6 * (5 * radius**2 - 2 * start**2) * rest


def _corner(x: np.ndarray, y: np.ndarray, radii: np.ndarray) -> np.ndarray:
    """The volume of each dome over the rectangle from the axis to (x, y)."""
    beyond = math.pi / 8 * radii**4 - _cap(np.minimum(x, radii), radii) / 2 - _cap(np.minimum(y, radii), radii) / 2
    mean_height = radii**2 - (x**2 + y**2) / 3
    return np.where(x**2 + y**2 <= radii**2, x * y * mean_height, beyond)
