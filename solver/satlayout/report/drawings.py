"""The plan of a layer, and the side views."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.geometry import Prism
from ..model.placed import Placed
from ..model.problem import Problem
from ..model.shapes import Circle
from ..model.structure import Layer
from .canvas import NUMBER_SIZE, Canvas

LAYER_COLOURS = 7  # as many as the style sheet has


@dataclass(frozen=True)
class Scene:
    problem: Problem
    placed: Sequence[Placed]
    cg: np.ndarray
    at_fault: frozenset[str]

    @cached_property
    def outline(self) -> Prism:
        bus = self.problem.bus
        bottom, top = min(plate.z for plate in bus.plates), max(plate.top for plate in bus.plates)
        return Prism(bus.outline.corners, bus.outline.rounding, bottom, top)

    @cached_property
    def bounds(self) -> np.ndarray:
        """Of the bus and of every component, even one that has strayed outside."""
        corners = np.vstack([self.outline.bounds, self.cg, *(item.body.bounds for item in self.placed)])
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    @cached_property
    def keep_outs(self) -> list[tuple[str, Prism]]:
        return [(z.name, Prism.of(z.footprint, z.x, z.y, z.angle, z.z)) for z in self.problem.keep_outs]

    @property
    def most_on_a_layer(self) -> int:
        return max(len(self.on(layer)) for layer in self.problem.bus.layers)

    def number(self, item: Placed) -> int:
        return self.problem.index[item.name] + 1

    def on(self, layer: Layer) -> list[Placed]:
        return [item for item in self.placed if item.layer == layer]

    def colour(self, layer: Layer) -> str:
        return f"layer{self.problem.bus.layers.index(layer) % LAYER_COLOURS}"

    def style(self, item: Placed) -> str:
        marks = {"hot": item.part.hot, "locked": item.part.fixed, "fault": item.name in self.at_fault}
        return " ".join(["part", self.colour(item.layer), *(mark for mark, applies in marks.items() if applies)])


def plan(scene: Scene, layer: Layer) -> Canvas:
    """Every layer is seen from above, so that all plans share their axes."""
    canvas, items = Canvas(scene.bounds[:, :2], "xy"), scene.on(layer)
    canvas.footprint(scene.outline, "outline")
    if radius := scene.problem.bus.column_radius:
        canvas.circle((0, 0), radius, "structure", "Column")
    bottom, top = layer.span(max((item.part.height for item in items), default=layer.headroom))
    for name, body in scene.keep_outs:
        if body.bottom < top and body.top > bottom:
            canvas.footprint(body, "keep-out framed", name)
            canvas.label(body.corners.mean(axis=0), _room(body), "", name)
    for item in items:
        if item.part.thermal_radius:
            canvas.circle(item.centre, item.part.thermal_radius, "thermal framed")
    for item in items:
        canvas.footprint(item.body, scene.style(item), item.name)
        _mark_length_axis(canvas, item)
    canvas.centre_of_gravity(scene.cg)
    for item in items:
        canvas.label(item.centre, _room(item.body), str(scene.number(item)), item.name)
    return canvas


def _room(body: Prism) -> tuple[float, float]:
    """Width and height of an upright rectangle that fits inside the footprint, near enough for a label."""
    if len(body.corners) == 1:
        return 1.6 * body.rounding, 1.3 * body.rounding
    sides = np.diff(body.corners[:3], axis=0)
    if np.abs(sides).min() < 1e-6:
        across, up = np.ptp(body.corners, axis=0)
        return float(across), float(up)
    side = float(np.hypot(*sides.T).min()) / math.sqrt(2)
    return side, side


def _mark_length_axis(canvas: Canvas, item: Placed) -> None:
    """A notch tells 0° from 180°, which matters for a part whose centre of gravity is off centre."""
    shape = item.part.footprint
    reach = shape.radius if isinstance(shape, Circle) else shape.length / 2
    depth = min(4 / canvas.scale, reach / 3)
    corners = np.array([[reach, depth, 0], [reach, -depth, 0], [reach - depth, 0, 0]])
    canvas.polygon(item.centre + corners @ item.rotation.T, "notch")


def side_view(scene: Scene, axis: int) -> Canvas:
    """x or y to the right and z up. Nearer components are drawn over farther ones."""
    seen, depth = [axis, 2], 1 - axis
    canvas = Canvas(scene.bounds[:, seen], "xy"[axis] + "z", span=float(np.ptp(scene.bounds, axis=0).max()))
    (left, bottom), (right, top) = scene.outline.bounds[:, seen]
    canvas.box((left, bottom), (right, top), "outline")
    if radius := scene.problem.bus.column_radius:
        canvas.box((-radius, bottom), (radius, top), "structure faint", "Column")
    for name, body in scene.keep_outs:
        low, high = np.clip(body.bounds, *scene.bounds)[:, seen]
        canvas.box(low, high, "keep-out", name)
    far_to_near = sorted(scene.placed, key=lambda item: item.centre[depth] * (1 if axis else -1))
    boxes = np.array([item.body.bounds[:, seen] for item in far_to_near])
    for k, (item, (low, high)) in enumerate(zip(far_to_near, boxes, strict=True)):
        canvas.box(low, high, scene.style(item), item.name)
        # A half-hidden 15 would read as 5.
        reach, nearer = NUMBER_SIZE / canvas.scale, boxes[k + 1 :]
        is_covered = ((nearer[:, 0] - reach < item.centre[seen]) & (item.centre[seen] < nearer[:, 1] + reach)).all(
            axis=1
        )
        if not is_covered.any():
            canvas.label(item.centre[seen], high - low, str(scene.number(item)), "")
    for plate in scene.problem.bus.plates:
        canvas.box((left, plate.z), (right, plate.top), "structure", plate.name)
    for layer in scene.problem.bus.layers:
        canvas.text((left, layer.z), layer.name, "layer-name", 4, -14 * layer.up)
    canvas.centre_of_gravity(scene.cg[seen])
    return canvas
