"""Every solid of a problem: those that stand still, and those that each part has in each of its seats."""

from __future__ import annotations

import numpy as np

from ...model.geometry import UPRIGHT, Prism
from ...model.problem import Problem
from ...model.shapes import outer_radius
from ..demands import Demands, Fixture, Reserve, Role
from ..kernels.space.records import BOX, ROUND
from ..scaling import Scaling
from .solids import Boxed, boxed, set_in_space, solid_records
from .tracks import Tracks, get

BODY_AVOIDS = Role.BODY | Role.STRUCTURE | Role.ZONE | Role.HOLE
BODY_BACKED = Role.BODY | Role.STRUCTURE


class Bodies:
    def __init__(self, problem: Problem, demands: Demands, scaling: Scaling, tracks: Tracks) -> None:
        self._problem, self._demands, self._scaling, self._tracks = problem, demands, scaling, tracks
        posts = [Fixture(Prism.of(at.footprint, at.x, at.y, at.angle, at.span), at.role) for at in demands.posts]
        self._fixtures = [*demands.fixtures, *posts]
        self._still = [boxed(fixture.body) for fixture in self._fixtures]
        self.still_count = len(self._still)
        self.points = np.vstack([np.zeros((0, 3)), *(box.points for box in self._still)]) / scaling.length
        pierced = [frozenset[str](), *demands.passes.values()]
        self.passes = np.array([[at.name in names for at in self._fixtures] for names in pierced], np.uint8)
        self._own = self._own_solids()
        self.owners = np.array([number for number, *_ in self._own], np.int32)
        self.counts = np.bincount(self.owners)

    def records(self, parts: np.ndarray, seats: np.ndarray, attitudes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The solids and their poses. `parts` has the part of each seat. Sets each seat's first solid."""
        still, still_poses = self._still_records()
        counts = self.counts[parts]
        firsts = counts.cumsum() - counts
        seats["first_solid"] = len(still) + firsts
        seat = np.repeat(np.arange(len(seats)), counts)
        own = (self.counts.cumsum() - self.counts)[parts[seat]] + np.arange(len(seat)) - firsts[seat]
        rows, boxes = self._own_records()[own], [box for _, box, _, _ in self._own]
        rows["layer"] = seats["layer"][seat]
        rows["frame"] = self._tracks.frame_of[rows["layer"]]
        self._suit_layers(rows)
        offsets = np.array([box.centre for box in boxes])[own] / self._scaling.length
        centres = get(seats, "")[seat] + np.einsum("nij,nj->ni", attitudes[seat], offsets)
        axes = attitudes[seat] @ np.array([box.axes for box in boxes])[own]
        poses = set_in_space(rows, centres, axes, self._tracks.frames[rows["frame"]])
        return np.concatenate([still, rows], dtype=rows.dtype), np.concatenate([still_poses, poses], dtype=poses.dtype)

    def _still_records(self) -> tuple[np.ndarray, np.ndarray]:
        tracks, rows = self._tracks, solid_records(self._still, self._scaling.length)
        rows["role"], rows["local"] = [at.role for at in self._fixtures], [bool(at.layer) for at in self._fixtures]
        rows["layer"] = [tracks.numbers[at.layer] for at in self._fixtures]
        any_frame = [tracks.frame_along(box.axes[:, 2]) for box in self._still]
        rows["frame"] = np.where(rows["local"], tracks.frame_of[rows["layer"]], any_frame)
        centres = self._scaling.points(np.array([box.centre for box in self._still]).reshape(-1, 3))
        axes = np.array([box.axes for box in self._still]).reshape(-1, 3, 3)
        return rows, set_in_space(rows, centres, axes, tracks.frames[rows["frame"]])

    def _own_solids(self) -> list[tuple[int, Boxed, Role, Role]]:
        """In their parts' own axes, each part's body first."""
        found, farthest = [], self._farthest()
        for number, (part, halo) in enumerate(zip(self._problem.components, self._demands.halos, strict=True)):
            half = np.array([*np.abs(part.footprint.corners[0]) + part.footprint.rounding, part.height / 2])
            radius = part.footprint.rounding
            body = Boxed(ROUND if radius else BOX, np.zeros(3), UPRIGHT, half, radius, radius)
            found.append((number, body, Role.BODY, BODY_AVOIDS))
            if halo:
                ring = Boxed(ROUND, np.zeros(3), UPRIGHT, np.array([halo, halo, half[2]]), halo, halo)
                found.append((number, ring, Role.HALO, Role.HALO))
        found += [
            (at.part, boxed(at.body, farthest + _offset(at)), at.role, at.avoids) for at in self._demands.reserves
        ]
        return sorted(found, key=lambda solid: solid[0])

    def _own_records(self) -> np.ndarray:
        rows = solid_records([box for _, box, _, _ in self._own], self._scaling.length)
        rows["role"], rows["avoids"] = np.array([(role, avoids) for _, _, role, avoids in self._own]).T
        bodies = np.flatnonzero(rows["role"] == Role.BODY)
        rows["clearance"][bodies] = np.array(self._demands.clearances) / self._scaling.length
        rows["spaced"][bodies], rows["backed"][bodies], rows["local"] = (
            BODY_AVOIDS,
            BODY_BACKED,
            rows["role"] == Role.HALO,
        )
        rows["passes"][bodies[list(self._demands.passes)]] = 1 + np.arange(len(self._demands.passes))
        return rows

    def _suit_layers(self, rows: np.ndarray) -> None:
        layers = self._problem.bus.layers
        spaced = np.array([layer.keeps_clearance for layer in layers] + [False])[rows["layer"]]
        rows["spaced"][~spaced] &= ~int(Role.STRUCTURE)
        # In a stack, halos lie along the axis.
        stacked = (rows["role"] == Role.HALO) & (rows["frame"] < 0)
        rows["half_z"][stacked] = rows["near"][stacked]

    def _farthest(self) -> float:
        """No two points of anything are farther apart."""
        parts = self._problem.components
        reach = max(outer_radius(part.footprint) + part.height for part in parts)
        corners = [box.centre + sign * np.abs(box.axes) @ box.half for box in self._still for sign in (-1, 1)]
        corners += [*self._problem.bus.bounds, *(np.array(part.pose.origin) for part in parts if part.pose)]
        return float(np.linalg.norm(np.ptp(corners, axis=0))) + 2 * reach


def _offset(reserve: Reserve) -> float:
    return float(np.linalg.norm(reserve.body.discs.centres[0]))
