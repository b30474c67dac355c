"""A first arrangement of very full layers: one after another is covered as well as can be, the awkward parts first."""

from __future__ import annotations

import math

import numpy as np

from ..kernels.tiles.packing import lay
from ..kernels.tiles.records import TOUCH, Work, World
from ..kernels.tiles.skyline import BOX, STEP, Site, Trail, cover

STEPS, LAST_STEPS = 20_000, 300_000  # of the search on one layer, and on the last, which must take all that is left
SHAKE = 0.25  # of the order
MOST_FAVOUR = 2.0  # the power of its density by which a part comes earlier, and so nearer to the middle
AWKWARD = 1.1  # how much earlier a part comes for each time that it was left over


class Filling:
    """Every part gets the widest clearance of any. Grids and halos are beyond it."""

    def __init__(self, world: World, work: Work, random: np.random.Generator) -> None:
        self._world, self._work, self._random = world, work, random
        self._gap = float(work.tiles["gap"][world.free].max())
        seats = world.seats[world.free]
        # [part, layer, way]: the quarter to lie at, lengthways and crossways
        self._quarters = np.where(seats["allowed"][:, :, :2], (0, 1), (2, 3))
        seats = np.take_along_axis(seats, self._quarters, axis=2)
        sizes = 2 * np.stack([seats["half_x"], seats["half_y"]], axis=-1) + self._gap
        self._sizes = np.where(seats["allowed"][..., None], sizes, math.inf)
        self._sizes[:, :, 1][(self._sizes[:, :, 0] == self._sizes[:, :, 1]).all(axis=-1)] = math.inf
        self._areas = self._sizes.prod(axis=-1).min(axis=2)
        self._urgency = self._areas.min(axis=1)
        self._densities = world.parts["mass"][world.free] / self._urgency
        self._favour, self._remoteness = np.ones(len(world.free)), _remoteness(world)
        self._sites = [self._site(number) for number in range(len(world.layers))]
        count = len(world.free) + 2 * (len(work.tiles) - len(world.parts)) + 2
        places = np.zeros((2, len(world.free), 3))
        self._trail = Trail(np.zeros(3 * count, STEP), np.zeros((3 * count, 2, count + 2)), places[0], places[1])

    @staticmethod
    def suits(world: World, work: Work) -> bool:
        plain = not (world.layers["pitch"].any() or world.layers["is_row"].any() or work.tiles["halo"].any())
        return plain and bool(world.seats["allowed"][world.free].any(axis=(1, 2)).all())

    def attempt(self) -> bool:
        """Whether every part found room."""
        waiting, layers = np.arange(len(self._world.free)), self._random.permutation(len(self._sites)).tolist()
        if self._world.goal["inertia_share"][0]:
            self._favour = self._densities ** self._random.uniform(0, MOST_FAVOUR)
            layers.sort(key=lambda layer: -self._remoteness[layer])
        while layers and len(waiting):
            layer = layers.pop()
            waiting = np.setdiff1d(waiting, self._fill(layer, waiting, layers))
        self._urgency[waiting] *= AWKWARD
        self._urgency /= self._urgency.max()
        return not len(waiting)

    def _fill(self, layer: int, waiting: np.ndarray, later: list[int]) -> np.ndarray:
        """Lays some of the waiting parts on the layer, and returns those."""
        guests = waiting[self._areas[waiting, layer] < math.inf]
        last_chance = (self._areas[guests][:, later] == math.inf).all(axis=1)
        shaken = (self._urgency * self._favour)[guests] * self._random.lognormal(0, SHAKE, len(guests))
        guests, (corner, bounds, blocks, room) = guests[np.lexsort((-shaken, ~last_chance))], self._sites[layer]
        sizes, turned = self._sizes[guests, layer], self._random.random(len(guests)) < 0.5
        sizes[turned] = sizes[turned, ::-1]
        least = self._areas[waiting].min(axis=1).sum() - sum(self._sites[k][3] for k in later) - 100 * TOUCH
        site, steps = Site(bounds, blocks, sizes), STEPS if later else LAST_STEPS
        if not len(guests) or not cover(site, self._trail, self._world.goal, room, max(least, 0.0), steps):
            return guests[:0]
        placed = np.flatnonzero(self._trail.best[: len(guests), 2] >= 0)
        ways = self._trail.best[placed, 2].astype(int)
        centres = corner + self._trail.best[placed, :2] + sizes[placed, ways] / 2
        quarters = self._quarters[guests[placed], layer, ways ^ turned[placed]]
        lay(self._world, self._work, self._world.free[guests[placed]], layer, quarters, centres)
        return guests[placed]

    def _site(self, number: int) -> tuple[np.ndarray, np.ndarray, np.ndarray, float]:
        """The lower left corner, bounds, blocks and free area, for parts grown by half the gap."""
        layer, gap, tiles = self._world.layers[number], self._gap, self._work.tiles[len(self._world.parts) :]
        half = np.array([layer["half_x"], layer["half_y"]]) - gap / 2
        tiles = tiles[tiles["layer"] == number]
        reach = np.column_stack([tiles["half_x"], tiles["half_y"]])
        reach += (np.maximum(tiles["gap"], gap) * tiles["spaced"] - gap / 2)[:, None]
        centres = np.column_stack([tiles["x"], tiles["y"]]) + half
        reach = np.maximum(reach, 10 * TOUCH)
        low, high = np.clip(centres - reach, 0, 2 * half), np.clip(centres + reach, 0, 2 * half)
        blocks = np.array(list(zip(low[:, 0], high[:, 0], low[:, 1], high[:, 1], strict=True)), BOX)
        return -half, np.array([(0, 2 * half[0], 0, 2 * half[1])], BOX), blocks, 4 * half.prod() - _union(low, high)


def _remoteness(world: World) -> np.ndarray:
    """Of each layer's middle from about where the centre of gravity will be."""
    seats, mass = world.seats[world.free], world.parts["mass"][world.free].sum()
    middles = np.column_stack([seats[f"cg_{axis}"].sum(axis=(0, 2)) for axis in "xyz"])
    middles /= np.maximum(seats["allowed"].sum(axis=(0, 2)), 1)[:, None]
    return np.linalg.norm(middles - (world.still[:3] + mass * middles.mean(axis=0)) / world.goal["mass"][0], axis=1)


def _union(low: np.ndarray, high: np.ndarray) -> float:
    """The area that some rectangles cover."""
    xs, ys = (np.unique([low[:, k], high[:, k]]) for k in range(2))
    covered = np.zeros((max(len(xs) - 1, 0), max(len(ys) - 1, 0)), bool)
    for (left, bottom), (right, top) in zip(low, high, strict=True):
        covered[slice(*xs.searchsorted((left, right))), slice(*ys.searchsorted((bottom, top)))] = True
    return float((covered * np.outer(np.diff(xs), np.diff(ys))).sum())
