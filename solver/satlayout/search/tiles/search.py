"""Many short coolings from fresh packings, until the best score has been met so often that it is unlikely to fall."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from ...budget import Budget
from ...model.component import Component
from ...model.layout import Layout
from ...model.problem import Problem
from ...model.shapes import Circle, Rectangle
from ...model.structure import Bus, Plate
from ...model.verify import check
from ...monitor import Monitor
from ..kernels.tiles.anneal import KINDS, anneal
from ..kernels.tiles.packing import pack
from ..kernels.tiles.records import CLIMATE, TOUCH, Work
from ..loading import load
from ..team import Team
from .encoding import TileEncoding
from .filling import Filling

TILE_MOVES_PER_MOVE = 100  # about as many take as long as one move that relaxes
COOLING_MOVES = 1000  # times the square of the number of parts
FIRST_LENGTH, LENGTHENING = 0.01, 10  # the first coolings are short, for an answer at once
STEPS = 60  # of a cooling, at least
LONGEST_STEP = 100_000  # moves
HOT, COLD = 0.25, 0.04  # times the mean change that a move would make
QUENCH_FROM = 0.9  # of a cooling
UNTIMED_CHAINS = 4  # whatever the threads, so that a count of iterations gives one result
PACKING_ATTEMPTS = 100
MOST_FILLINGS = 40
FILLING_MOVES = 300  # that take about as long as one attempt to fill the layers
FRUITLESS_SHARE = 0.5  # of the effort, after which tiles are given up if the parts have never all found room
SAME_SCORE = 1e-7
ENOUGH_MEETINGS = 8
LEAST_SHARE = 0.02  # of the moves, for a kind that achieves nothing
PRICE_STEP = 1.6


@dataclass
class Cooling:
    encoding: TileEncoding
    work: Work
    scale: float = 0.0  # the mean change of the score's logarithm
    price: float = 0.0
    fillings: int = 0
    gains: np.ndarray = field(default_factory=lambda: np.ones((2, KINDS)))

    def packed(self, seed: int, budget: Budget) -> bool:
        """The largest first, in an order that is ever more shaken. If that fails, by a search for each layer."""
        random, world = np.random.default_rng(seed), self.encoding.world
        areas = (world.seats["half_x"] * world.seats["half_y"]).max(axis=(1, 2))[world.free]
        for attempt in range(PACKING_ATTEMPTS):
            shaken = areas * random.lognormal(0, 0.01 + 0.5 * attempt / PACKING_ATTEMPTS, len(areas))
            if pack(world, self.work, world.free[np.argsort(-shaken)]) == len(areas):
                return True
        if not Filling.suits(world, self.work):
            return False
        filling = Filling(world, self.work, random)
        self.fillings = 0
        while self.fillings < MOST_FILLINGS and not budget.is_interrupted:
            self.fillings += 1
            if filling.attempt():
                return True
        return False

    def advance(self, fraction: float, moves: int) -> None:
        outcome = self.work.outcome[0]
        if not self.scale:
            self._anneal(math.inf, moves)
            self.scale = self.price = outcome["change"] / outcome["tried"] if outcome["tried"] else TOUCH
            return
        cooled = HOT * (COLD / HOT) ** (fraction / QUENCH_FROM)
        self._anneal(self.scale * cooled * 1e-4 ** max((fraction - QUENCH_FROM) / (1 - QUENCH_FROM), 0), moves)
        self.price = self.price * PRICE_STEP if outcome["breach"] > TOUCH else max(self.price / PRICE_STEP, self.scale)

    def _anneal(self, temperature: float, moves: int) -> None:
        """Each kind of move is tried as often as it has lately been of use."""
        worth = np.sqrt(self.gains[1] / self.gains[0]) + TOUCH
        shares = np.cumsum(LEAST_SHARE + (1 - KINDS * LEAST_SHARE) * worth / worth.sum())
        self.gains *= 0.8
        climate = np.array([(temperature, self.price)], CLIMATE)
        anneal(self.encoding.world, self.work, climate, shares, self.gains, moves)


def search_tiles(
    problem: Problem, monitor: Monitor, budget: Budget, *, seed: int, threads: int, hasty: bool = False
) -> list[Layout]:
    """Valid layouts of different scores, the best first. None, as soon as it is plain that tiles will not do."""
    encoding, random = TileEncoding(problem), np.random.default_rng(seed)
    team = Team(threads, np.zeros(1), monitor.tick)
    found: dict[float, Layout] = {}
    meetings, length, have_fitted = 0, FIRST_LENGTH, False
    try:
        while meetings < ENOUGH_MEETINGS and not budget.is_used_up and not (hasty and found):
            for work in _cooled(encoding, team, random, budget, length):
                have_fitted = True
                score, least = float(work.outcome["best"][0]), min(found, default=math.inf)
                meetings += abs(score - least) <= SAME_SCORE
                if score == math.inf or any(abs(score - known) <= SAME_SCORE for known in found):
                    continue
                if (layout := check(problem, Layout(encoding.placements(work.best)))).valid:
                    found[score], meetings = layout, meetings * (score > least)
                    monitor.show(layout.placements, layout.score)
            length = min(length * LENGTHENING, 1.0) if found else length
            fruitless = budget.fraction > FRUITLESS_SHARE and not have_fitted
            if not found and (fruitless or not Filling.suits(encoding.world, encoding.work(0))):
                break
    finally:
        team.close()
    return [found[score] for score in sorted(found)]


def _cooled(
    encoding: TileEncoding, team: Team, random: np.random.Generator, budget: Budget, length: float
) -> list[Work]:
    seeds = random.integers(2**62, size=team.threads if budget.is_timed else UNTIMED_CHAINS).tolist()
    coolings = {seed: Cooling(encoding, encoding.work(seed)) for seed in seeds}
    packed = team.map(lambda seed: coolings[seed].packed(seed, budget), seeds, budget)
    budget.spend(1 + FILLING_MOVES * sum(cooling.fillings for cooling in coolings.values()))
    chains = [coolings[seed] for seed, has_room in zip(seeds, packed, strict=True) if has_room]
    cycle = budget.part(
        most_moves=length * COOLING_MOVES * len(encoding.movable) ** 2 * len(chains) / TILE_MOVES_PER_MOVE
    )
    while chains:
        moves = math.ceil(min(cycle.moves * TILE_MOVES_PER_MOVE / len(chains) / STEPS, LONGEST_STEP))
        fraction = cycle.fraction
        team.map(lambda chain: chain.advance(min(fraction, 1), moves), chains, cycle)  # noqa: B023
        cycle.spend(math.ceil(moves * len(chains) / TILE_MOVES_PER_MOVE))
        if fraction >= 1:
            break
    return [chain.work for chain in chains]


def load_tiles(monitor: Monitor, budget: Budget) -> None:
    load(anneal, compile_tiles, monitor, budget, None)


def compile_tiles() -> None:
    bus = Bus(Rectangle(3, 3), (Plate("plate", 0, 0, ("top",)),), 0, (0, 0, 0), ((0, 0, 0),) * 3)
    encoding = TileEncoding(Problem("", bus, (Component("part", Circle(1), 1, 1),)))
    cooling = Cooling(encoding, encoding.work(0))
    cooling.packed(0, Monitor.of().budget)
    Filling(encoding.world, cooling.work, np.random.default_rng(0)).attempt()
    cooling.advance(0, 0)
