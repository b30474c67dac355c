"""A Problem as the space kernels' World."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np

from ...model.layout import Placement
from ...model.mass import constant_inertia
from ...model.precision import SLACK_MM
from ...model.problem import Problem
from ...model.structure import StackLayer
from ..demands import Demands
from ..encoding import Encoding, Schedule
from ..kernels.records import Z
from ..kernels.space import records
from ..kernels.space.entry import perform
from ..kernels.space.records import World
from ..seats import Seat, period, seats_of
from .bodies import Bodies
from .chain import SpaceChain
from .conduction import conduction
from .starts import on_grids, scattered
from .tracks import Tracks, get, put

MOST_SEATS = 200_000  # of all parts together. Beyond that, each gets an even choice of its angles
SUM_ROUNDING = 1e-11
# The shares of a term that the packing of the parts decides. They only set the unit of energy.
LENGTH_SHARE, RISE_SHARE = 0.5, 0.2


class SpaceEncoding(Encoding):
    ENTRY = perform
    schedule = Schedule(hot=0.1, cold=0.006, soft=25.0, stiff=200.0, chain_moves=15, moves_per_second=7000)
    world: World

    def __init__(self, problem: Problem, demands: Demands) -> None:
        super().__init__(problem, demands)
        self._tracks = tracks = Tracks(problem.bus.layers, demands, self.scaling)
        self._periods = self._find_periods()
        own_seats = self._own_seats()
        self._seats = [seat for seats in own_seats for seat in seats]
        bodies, ties = Bodies(problem, demands, self.scaling, tracks), self._ties()
        parts = self._parts([len(seats) for seats in own_seats], bodies.counts, [len(own) for own in ties])
        sitters = np.repeat(np.arange(len(parts)), parts["seats"])
        attitudes = np.array([seat.attitude for seat in self._seats])
        seats = self._seat_records(sitters, attitudes)
        solids, poses = bodies.records(sitters, seats, attitudes)
        self._set_extents(seats, solids, poses)
        amounts, covers, limits = self.sum_tables(len(tracks.records))
        layer_count = len(tracks.records) + 1
        keys = np.arange(len(parts) * layer_count).reshape(len(parts), -1)
        self.world = World(
            bus=self._bus(parts, seats, sitters, len(bodies.owners)),
            parts=parts,
            seats=seats,
            seat_ranges=np.searchsorted(sitters * layer_count + seats["layer"], keys).astype(np.int32),
            menu=np.arange(len(seats), dtype=np.int32),
            layers=tracks.records,
            solids=solids,
            poses=poses,
            points=bodies.points,
            passes=bodies.passes,
            owners=np.concatenate([bodies.owners, np.full(bodies.still_count, -1, np.int32)]),
            fences=tracks.fences,
            ties=np.array([tie for own in ties for tie in own], records.TIE),
            sum_amounts=amounts,
            sum_layers=covers,
            sum_limits=limits + SUM_ROUNDING,
            windows=self._windows(),
            structure=self.structure_moments(),
            **conduction(problem, tracks, self.scaling, "heat" in problem.objective.weights)._asdict(),
            movable=self.movable.astype(np.int32),
            halt=np.zeros(1, np.int32),
        )

    def prepare(self) -> None:
        """Survey the seats, and put each part's good ones first on its menu."""
        world, parts = self.world, self.world.parts
        spots = np.zeros(len(parts), records.SPOT)
        first = world.seats[parts["first_seat"]]
        spots["seat"], spots["layer"], spots["x"], spots["y"] = (
            parts["first_seat"],
            first["layer"],
            first["haven_x"],
            first["haven_y"],
        )
        self.chain(spots, 0).survey(world)
        for part in parts:
            own = slice(part["first_seat"], part["first_seat"] + part["seats"])
            poor = world.seats["poor"][own]
            poor *= not poor.all()
            world.menu[own] = own.start + np.argsort(poor, kind="stable")
            part["choices"] = (poor == 0).sum()

    def chain(self, spots: np.ndarray, seed: int) -> SpaceChain:
        return SpaceChain(self.world, spots, seed)

    def start(self, assignment: Sequence[str], random: np.random.Generator) -> np.ndarray:
        given = iter(assignment)  # it has no layer for a part that is held
        layers = ["" if part.pose else next(given) for part in self.problem.components] if assignment else []
        return scattered(self.world, [self._tracks.numbers[name] for name in layers], random)

    def spots(self, placements: Iterable[Placement], others: np.ndarray) -> np.ndarray:
        spots = others.copy()
        for at in placements:
            index, layer = self.problem.index[at.name], self._tracks.numbers[at.layer]
            seats, repeat = range(*self.world.seat_ranges[index, layer : layer + 2]), self._periods[index] or 360
            if seats and not self.world.parts["locked"][index]:
                seat = min(seats, key=lambda k: abs(math.remainder(self._seats[k].angle - at.angle, repeat)))
                spots[index] = (*self._coordinates(self._seats[seat], at.x, at.y), layer, seat)
        return on_grids(self.world, spots)

    def placements(self, spots: np.ndarray) -> tuple[Placement, ...]:
        centres = self._moved(spots, "") * self.scaling.length + (0, 0, self.scaling.z_origin)
        found = []
        for part, centre, number in zip(self.problem.components, centres, spots["seat"], strict=True):
            if part.pose:
                continue
            layer, angle, attitude = self._seats[number]
            x, y = (round(value, 9) + 0.0 for value in layer.seating(centre, attitude, part.height)[:2])
            x, y = (part.fixed.x, part.fixed.y) if part.fixed else (x, y)
            found.append(Placement(part.name, layer.name, x, y, angle))
        return tuple(found)

    def centres(self, spots: np.ndarray) -> np.ndarray:
        centres = self._moved(spots, "cg_")
        return centres - np.average(centres, axis=0, weights=self.world.parts["mass"])

    def tightened(self, world: World, inset: float) -> World:
        bus, windows = world.bus.copy(), world.windows.copy()
        bus["inset"] = inset
        is_centre = windows["quantity"] <= Z
        room = np.where(is_centre, (windows["high"] - windows["low"]) / 2, np.maximum(-windows["low"] / 2, 0))
        narrowing = np.minimum(inset / windows["scale"], room)
        windows["low"] += narrowing
        windows["high"] -= narrowing * is_centre
        return world._replace(bus=bus, windows=windows)

    def _moved(self, spots: np.ndarray, point: str) -> np.ndarray:
        slides = self._tracks.slides[spots["layer"]]
        shifts = slides[:, :, 0] * spots["x"][:, None] + slides[:, :, 1] * spots["y"][:, None]
        return get(self.world.seats[spots["seat"]], point) + shifts

    def _coordinates(self, seat: Seat, x: float, y: float) -> np.ndarray:
        return (
            self.scaling.points(seat.layer.centre(x, y, 0)) @ self._tracks.slides[self._tracks.numbers[seat.layer.name]]
        )

    def _find_periods(self) -> list[float]:
        """A part repeats only after a whole turn if something of it lies off its axis."""
        parts = self.problem.components
        ported = {end for tie in self.demands.ties if tie.ports for end in (tie.a, tie.b)}
        lopsided = {k for k in ported if any(parts[k].connector[:2])}
        lopsided |= {at.part for at in self.demands.reserves if at.body.discs.centres[:, :2].any()}
        return [360 if k in lopsided else period(part) for k, part in enumerate(parts)]

    def _own_seats(self) -> list[list[Seat]]:
        parts = self.problem.components
        found = [seats_of(self.problem, part, repeat) for part, repeat in zip(parts, self._periods, strict=True)]
        most = MOST_SEATS // len(parts)
        return [seats[:: math.ceil(len(seats) / most) | 1] for seats in found]

    def _ties(self) -> list[list[tuple[float, ...]]]:
        ties: list[list[tuple[float, ...]]] = [[] for _ in self.problem.components]
        for tie in self.demands.ties:
            for own, other in ((tie.a, tie.b), (tie.b, tie.a)):
                ties[own].append(
                    (tie.least / self.scaling.length, tie.most / self.scaling.length, tie.weight, other, tie.ports)
                )
        return ties

    def _parts(self, seats: Sequence[int], columns: np.ndarray, ties: Sequence[int]) -> np.ndarray:
        parts = self.part_records(records.PART)
        parts["lean_mass"] = np.array(self.demands.lean_masses or 0.0) / self.scaling.mass
        parts["power"] = [part.power for part in self.problem.components]
        for name, counts in (("seat", seats), ("choice", seats), ("column", columns), ("tie", ties)):
            parts[f"{name}s"], parts[f"first_{name}"] = counts, np.cumsum(counts) - counts
        return parts

    def _seat_records(self, sitters: np.ndarray, attitudes: np.ndarray) -> np.ndarray:
        parts, scaling, seats = self.problem.components, self.scaling, np.zeros(len(sitters), records.SEAT)
        seats["layer"] = [self._tracks.numbers[seat.layer.name] for seat in self._seats]
        heights = np.array([part.height for part in parts])[sitters, None]
        centres = scaling.points([seat.layer.frame.origin for seat in self._seats] + attitudes[:, :, 2] * heights / 2)
        slides = self._tracks.slides[seats["layer"]]
        centres -= np.einsum("nij,nkj,nk->ni", slides, slides, centres)
        put(seats, "", centres)
        for name, offsets in (("port_", [p.connector for p in parts]), ("cg_", [p.cg_offset for p in parts])):
            put(seats, name, centres + np.einsum("nij,nj->ni", attitudes, np.array(offsets)[sitters]) / scaling.length)
        tensors = attitudes @ np.array([part.own_inertia for part in parts])[sitters] @ attitudes.transpose(0, 2, 1)
        for name, column in zip(("xx", "yy", "zz", "xy", "xz", "yz"), scaling.second_moments(tensors).T, strict=True):
            seats[name] = column
        for index, part in enumerate(parts):
            if part.fixed:
                k = np.searchsorted(sitters, index)
                seats["haven_x"][k], seats["haven_y"][k] = self._coordinates(self._seats[k], part.fixed.x, part.fixed.y)
        return seats

    def _set_extents(self, seats: np.ndarray, solids: np.ndarray, poses: np.ndarray) -> None:
        body, pose = solids[seats["first_solid"]], poses[seats["first_solid"]]
        stacked = np.array([isinstance(seat.layer, StackLayer) for seat in self._seats])
        seats["extent_x"] = np.where(stacked, body["half_z"], pose["extent_x"] + body["clearance"])
        seats["extent_y"] = np.where(stacked, 0, pose["extent_y"] + body["clearance"])

    def _masses(self) -> list[float]:
        """Of the whole satellite, in each state."""
        lean = self.demands.lean_masses
        return [self.problem.total_mass, *([self.problem.bus.mass + sum(lean)] if lean else [])]

    def _windows(self) -> np.ndarray:
        rows = [
            (*window, quantity, state)
            for state, mass in enumerate(self._masses())
            for quantity, *window in self.window_rows(mass, max(self.plan_pressure, 1.0))
        ]
        return np.array(rows, records.WINDOW)

    def _bus(self, parts: np.ndarray, seats: np.ndarray, sitters: np.ndarray, part_columns: int) -> np.ndarray:
        scaling, masses, bus = self.scaling, self._masses(), np.zeros(1, records.BUS)
        bus["total_mass"], bus["lean_mass"], bus["states"] = (
            masses[0] / scaling.mass,
            masses[-1] / scaling.mass,
            len(masses),
        )
        bus["margin"], bus["tolerance"], bus["part_columns"] = self.margin, SLACK_MM / 2 / scaling.length, part_columns
        bus["fixed_inertia"], bus["pressure"] = constant_inertia(self.problem) / 2 / scaling.inertia, 1.0
        # The energy is the score's logarithm, in the unit that makes an average part's share of the packing 1.
        layers = self._tracks.records[seats["layer"]]
        middles = get(seats, "cg_") + sum(
            get(layers, slide) * (layers[f"low_{axis}"] + layers[f"high_{axis}"])[:, None] / 2
            for slide, axis in ("ux", "vy")
        )
        shares = (parts["mass"] / parts["seats"])[sitters]
        apart = shares @ ((middles - np.average(middles, axis=0, weights=shares)) ** 2).sum(axis=1)
        packing = parts["mass"][self.movable].sum() * max(self.plan_pressure, 1.0)
        inertia_share = packing / (bus["fixed_inertia"][0] + apart + packing)
        weights = np.array([self.problem.objective.weights.get(term, 0.0) for term in ("inertia", "harness", "heat")])
        weights *= len(self.movable) / (weights @ (inertia_share, LENGTH_SHARE, RISE_SHARE))
        bus["inertia_weight"], bus["length_weight"], bus["rise_weight"] = weights
        return bus
