"""How a structure comes apart: decks rise, walls swing down like a cardboard box's, and a stack's boards spread."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from satlayout.model.precision import SLACK_MM
from satlayout.model.shapes import Outline, outer_radius
from satlayout.model.structure import Bus, Frame, Stack

from ...document.rules.outlines import ring
from ...document.shapes.matrices import IDENTITY, apply, compose, inverse

# Fully exploded, each gap between decks has grown by this many radii of the outline.
WIDEST_GAP = 1.2
# As shares of that radius: how far a wall moves out besides swinging, and how far in from the edge it may stand.
WALL_STEP, WALL_DEPTH = 0.1, 0.2
# A panel is a bracket if it is at most this share of the area of a slab that it stands on.
BRACKET_AREA = 0.25
UPWARD = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Slab:
    """A plate or a panel. Its frame lies in the front face."""

    name: str
    frame: np.ndarray
    outline: Outline
    thickness: float

    @cached_property
    def corners(self) -> np.ndarray:
        return apply(self.frame, np.concatenate([ring(self.outline, z)[:-1] for z in (0, -self.thickness)]))

    @cached_property
    def centre(self) -> np.ndarray:
        return self.corners.mean(axis=0)

    @property
    def normal(self) -> np.ndarray:
        return self.frame[:3, 2]

    @property
    def is_upright(self) -> bool:
        return bool(abs(self.normal[2]) < math.sqrt(0.5))

    def distance(self, points: np.ndarray) -> float:
        """From the nearest of the points to the box round it."""
        inwards = inverse(self.frame)
        own, given = apply(inwards, self.corners), apply(inwards, points)
        return float(np.linalg.norm(given - given.clip(own.min(axis=0), own.max(axis=0)), axis=1).min())


def matrix_of(frame: Frame) -> np.ndarray:
    return compose(frame.axes, frame.origin)


class Unfolding:
    """Rigid motions in the satellite's axes, for an explosion from 0 to 1."""

    def __init__(self, bus: Bus) -> None:
        self.slabs = {
            sheet.name: Slab(sheet.name, matrix_of(sheet.frame), bus.outline_of(sheet), sheet.thickness)
            for sheet in bus.sheets
        }
        self._stacks = {stack.name: stack for stack in bus.stacks}
        self._radius = outer_radius(bus.outline)
        self._hosts = {slab.name: host for slab in self.slabs.values() if (host := self._host_of(slab))}
        free = [slab for slab in self.slabs.values() if slab.name not in self._hosts]
        self._levels = _levels([slab for slab in free if not slab.is_upright])
        self._middle = bus.outline.corners.mean(axis=0)
        self._outline = ring(bus.outline, 0)

    def motion(self, carrier: str, explosion: float) -> np.ndarray:
        """Of a plate, a panel or a stack's frame."""
        if carrier in self._stacks:
            return self.lift(np.array(self._stacks[carrier].origin), explosion)
        if carrier in self._hosts:
            return self.motion(self._hosts[carrier], explosion)
        slab = self.slabs[carrier]
        if not slab.is_upright:
            return self.lift(slab.centre, explosion)
        foot = slab.corners[slab.corners[:, 2].argmin()]
        return self.lift(foot, explosion) @ self._opening(slab, explosion)

    def motion_on(self, carrier: str, centre: np.ndarray, explosion: float) -> np.ndarray:
        """Of a component on the carrier. In a stack, its distance from the origin doubles."""
        motion = self.motion(carrier, explosion)
        if stack := self._stacks.get(carrier):
            axis, origin = stack.frame.axes[:, 2], stack.origin
            return motion @ compose(np.eye(3), axis * (axis @ (centre - origin)) * explosion)
        return motion

    def motion_near(self, foot: np.ndarray, reach: float, explosion: float) -> np.ndarray:
        """Of something on no layer. It goes with a slab within reach of its foot."""
        nearest = min(self.slabs.values(), key=lambda slab: slab.distance(foot[None]), default=None)
        if nearest is not None and nearest.distance(foot[None]) <= reach:
            return self.motion(nearest.name, explosion)
        return self.lift(foot, explosion)

    def lift(self, point: np.ndarray, explosion: float) -> np.ndarray:
        """Of a point in the open. It rises with the decks round it, and clear of the boards that spread below it."""
        heights = [z for level in self._levels for z in level]
        ranks = np.repeat(np.arange(len(self._levels)), 2)
        rise = float(np.interp(point[2], heights, ranks)) * WIDEST_GAP * self._radius if heights else 0.0
        rise += max((_growth_below(stack, point[2]) for stack in self._stacks.values()), default=0.0)
        return compose(np.eye(3), UPWARD * rise * explosion)

    def _opening(self, slab: Slab, explosion: float) -> np.ndarray:
        """A wall turns about its lower edge until it lies flat. A web further in moves away from the middle."""
        outward = slab.normal * (1, 1, 0) / math.hypot(*slab.normal[:2])
        offset = float(outward[:2] @ (slab.centre[:2] - self._middle))
        outward, offset = (outward, offset) if offset > 0 else (-outward, -offset)
        depth = (self._outline @ outward).max() - (slab.corners @ outward).max()
        if depth > WALL_DEPTH * self._radius or offset < depth:
            return compose(np.eye(3), outward * offset * explosion)
        outer_face = slab.normal * np.sign(slab.normal @ outward)
        turn = _rotation(np.cross(UPWARD, outward), explosion * math.acos(-outer_face[2]))
        hinge = slab.corners[(slab.corners @ (UPWARD - 1e-3 * outward)).argmin()]
        return compose(turn, hinge - turn @ hinge + outward * WALL_STEP * self._radius * explosion)

    def _host_of(self, slab: Slab) -> str:
        """What a bracket stands on. It may stand off it by half its own size, on a foot that is not modelled."""
        larger = [other for other in self.slabs.values() if slab.outline.area <= BRACKET_AREA * other.outline.area]
        host = min(larger, key=lambda other: other.distance(slab.corners), default=None)
        return host.name if host and host.distance(slab.corners) <= math.sqrt(slab.outline.area) / 2 else ""


def _levels(decks: list[Slab]) -> list[tuple[float, float]]:
    """From the bottom up. Decks that share a height, such as two faces of one modelled plate, are one level."""
    levels: list[tuple[float, float]] = []
    for low, high in sorted(
        (deck.centre[2] - deck.thickness / 2, deck.centre[2] + deck.thickness / 2) for deck in decks
    ):
        if levels and low <= levels[-1][1] + SLACK_MM:
            low, high = levels[-1][0], max(high, levels.pop()[1])
        levels.append((low, high))
    return levels


def _growth_below(stack: Stack, z: float) -> float:
    origin, rise = stack.origin[2], stack.frame.axes[2, 2] * stack.length
    return float(np.clip(z - min(origin, origin + rise), 0, abs(rise)))


def _rotation(axis: np.ndarray, radians: float) -> np.ndarray:
    cross = np.cross(np.eye(3), axis)
    return IDENTITY[:3, :3] + math.sin(radians) * cross + (1 - math.cos(radians)) * cross @ cross
