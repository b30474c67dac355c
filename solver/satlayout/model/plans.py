"""What the plan of a layer shows, as convex polygons. A face is seen in its own frame, and a stack from the side."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .geometry import Body, Prism
from .geometry.convex_hull import convex_hull
from .placed import Placed, place_locked
from .precision import SLACK_MM
from .problem import Problem
from .structure import Layer, StackLayer

Named = list[tuple[str, np.ndarray]]
# Structure that only grazes the room in front of a face is left out.
GRAZE_MM = 10 * SLACK_MM


@dataclass(frozen=True)
class Plan:
    problem: Problem
    layer: Layer

    @property
    def from_the_side(self) -> bool:
        return isinstance(self.layer, StackLayer)

    @cached_property
    def outline(self) -> np.ndarray:
        return self.silhouette(self._room(0.0))

    @cached_property
    def cutouts(self) -> list[np.ndarray]:
        return [convex_hull(cutout.plan.rim_points()[:, :2]) for cutout in self.layer.cutouts]

    @cached_property
    def structure(self) -> Named:
        """What is in the way of even the lowest component."""
        solids = ((solid.name or "Column", solid.body) for solid in self.problem.bus.solids)
        return self._sections(solids, min(self._heights))

    @cached_property
    def keep_outs(self) -> Named:
        """Those in the way of the tallest."""
        return self._sections(((zone.name, zone.body) for zone in self.problem.keep_outs), max(self._heights))

    @cached_property
    def held(self) -> Named:
        """The components that are held at a pose, where they come within reach of the tallest."""
        bodies = ((item.name, item.body) for item in place_locked(self.problem) if item.part.pose)
        return self._sections(bodies, max(self._heights))

    def components(self, placed: Iterable[Placed]) -> Named:
        return [(item.name, self.silhouette(item.body)) for item in placed if item.layer.name == self.layer.name]

    def project(self, points: np.ndarray) -> np.ndarray:
        """From the satellite's axes to the plan's."""
        return self.layer.frame.from_satellite(points)[..., [0, 2] if self.from_the_side else [0, 1]]

    def silhouette(self, body: Body) -> np.ndarray:
        return convex_hull(self.project(body.rim_points()))

    @cached_property
    def _heights(self) -> list[float]:
        parts = [part for part in self.problem.components if not part.pose]
        return [part.height for part in parts if self.layer in self.problem.usable_layers(part)] or [1.0]

    def _room(self, height: float) -> Prism:
        layer = self.layer
        if isinstance(layer, StackLayer):
            return layer.frame.prism(layer.outline, (0, layer.length))
        return layer.frame.prism(layer.outline, (0, height) if layer.up > 0 else (-height, 0))

    def _sections(self, bodies: Iterable[tuple[str, Body]], height: float) -> Named:
        """The part of each that lies within the box round the room in front of the face."""
        frame, found = self.layer.frame, []
        sides, room = np.vstack([frame.axes.T, -frame.axes.T]), self._room(height)
        limits = room.reach(sides) - GRAZE_MM
        for name, endless in bodies:
            body = _ending_with(endless, room)
            if (-body.reach(-sides) >= limits).any():
                continue
            points = body.rim_points()
            for side in (2, 5):
                points = _behind(points, sides[side], limits[side])
            if len(points) > 2 and np.ptp(flat := self.project(points), axis=0).min() > 0:
                found.append((name, convex_hull(flat)))
        return found


def _ending_with(body: Body, room: Prism) -> Body:
    """The column has no ends."""
    if isinstance(body, Prism) and math.isinf(body.top):
        return Prism(body.corners, body.rounding, *room.bounds[:, 2].tolist())
    return body


def _behind(points: np.ndarray, normal: np.ndarray, level: float) -> np.ndarray:
    """Points whose hull is the part of these points' hull that lies behind a plane."""
    heights = points @ normal - level
    inside, outside = heights <= 0, heights > 0
    shares = heights[inside, None] / (heights[inside, None] - heights[outside])
    crossings = points[inside, None] + shares[..., None] * (points[outside] - points[inside, None])
    if not crossings.size:
        return points[inside]
    # Only the rim of the cut is kept, or a second cut would square the count again.
    axes = np.linalg.svd(normal[None])[2]
    rim = convex_hull(crossings.reshape(-1, 3) @ axes[1:].T) @ axes[1:] + level * normal
    return np.vstack([points[inside], rim])
