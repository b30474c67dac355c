"""The bus at another size. Walls move and stretch with the outline, and take the obstacles that touch them along."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..fields import as_vector
from ..geometry import distance, unit_vector
from ..shapes import Circle, Outline, Polygon, Rectangle, half_planes
from .bus import Bus
from .carriers import Panel
from .obstacle import Obstacle

TOUCHING_MM = 0.5
PARALLEL = 1e-3  # the sine of an angle


@dataclass(frozen=True)
class Side:
    """A side of the outline, or a tangent to a round one."""

    normal: np.ndarray  # outward, in the satellite's axes
    offset: float
    ends: tuple[float, ...]  # along it

    @property
    def along(self) -> np.ndarray:
        return np.array([-self.normal[1], self.normal[0], 0.0])


def resized(bus: Bus, factor: float) -> Bus:
    """Scaled about the axis. Every coordinate is linear in the factor. Heights and mass properties stay."""
    walls, drifts = _attachments(bus) if bus.panels and factor != 1 else ({}, {})
    panels = (_stretched(at, walls[at.name], factor) if at.name in walls else at for at in bus.panels)
    obstacles = (
        replace(at, points=tuple(map(as_vector, at.points + (factor - 1) * drifts[at.name])))
        if at.name in drifts
        else at
        for at in bus.obstacles
    )
    return replace(bus, outline=bus.outline.scaled(factor), panels=tuple(panels), obstacles=tuple(obstacles))


def walls_of(bus: Bus) -> dict[str, Side]:
    """The panels that lie along the outline, by name, each with its side."""
    return {panel.name: side for panel in bus.panels if (side := _side_of(panel, bus.outline))}


@lru_cache(maxsize=4)
def _attachments(bus: Bus) -> tuple[dict[str, Side], dict[str, np.ndarray]]:
    """The walls, and how far each point of each obstacle on them moves when the factor grows by 1."""
    walls, drifts = walls_of(bus), {}
    slabs = [(panel.body, walls[panel.name]) for panel in bus.panels if panel.name in walls]
    for obstacle in bus.obstacles:
        body, near = obstacle.body, 2 * TOUCHING_MM
        touched = [
            side
            for slab, side in slabs
            if (body.bounds[0] - near <= slab.bounds[1]).all()
            and (body.bounds[1] + near >= slab.bounds[0]).all()
            and distance(body, slab, near) <= TOUCHING_MM
        ]
        if touched:
            drifts[obstacle.name] = _drifts(obstacle, touched)
    return walls, drifts


def _side_of(panel: Panel, outline: Outline) -> Side | None:
    facing = panel.frame.axes[:, 2]
    if abs(facing[2]) > PARALLEL:
        return None
    if isinstance(outline, Circle):
        outward = unit_vector([*facing[:2], 0])
        sides = [Side(sign * outward, outline.radius, ()) for sign in (1, -1)]
    else:
        corners = outline.corners
        sides = [
            Side(np.array([x, y, 0]), offset, (float(start @ [-y, x]), float(end @ [-y, x])))
            for (x, y), offset, start, end in zip(
                *half_planes(corners), corners, np.roll(corners, -1, axis=0), strict=True
            )
        ]
    for side in sides:
        inner, outer = -panel.body.reach(-side.normal), panel.body.reach(side.normal)
        leeway = panel.thickness + TOUCHING_MM  # a model's wall may be set in from the outline of its decks
        if abs(facing @ side.along) < PARALLEL and inner - leeway <= side.offset <= outer + leeway:
            return side
    return None


def _stretched(panel: Panel, side: Side, factor: float) -> Panel:
    """An end that is at a corner keeps its distance from it, so that walls which meet still do. Discs only move."""
    ends = np.array([-panel.body.reach(-side.along), panel.body.reach(side.along)])
    leeway = 2 * panel.thickness + TOUCHING_MM
    anchors = np.array([next((at for at in side.ends if abs(at - end) <= leeway), end) for end in ends])
    if np.ptp(ends) < 2 * leeway:
        anchors = ends
    moved = ends + (factor - 1) * anchors
    stretch = max(float(np.ptp(moved) * (moved[1] > moved[0]) / np.ptp(ends)), factor / 100)
    at = side.along @ panel.origin
    slide = moved.mean() + (at - ends.mean()) * stretch - at
    origin = as_vector(panel.origin + (factor - 1) * side.offset * side.normal + slide * side.along)
    if isinstance(panel.outline, Circle):
        return replace(panel, origin=origin)
    along = side.along @ panel.frame.axes[:, :2]
    matrix = np.eye(2) + (stretch - 1) * np.outer(along, along)
    outline: Outline
    if isinstance(panel.outline, Rectangle) and abs(along).min() < PARALLEL:
        outline = Rectangle(*(matrix.diagonal() * [panel.outline.length, panel.outline.width]))
    else:
        outline = Polygon(tuple(map(tuple, panel.outline.corners @ matrix)))
    centres = (matrix @ [hole.x, hole.y] for hole in panel.cutouts)
    cutouts = tuple(replace(hole, x=x, y=y) for hole, (x, y) in zip(panel.cutouts, centres, strict=True))
    return replace(panel, origin=origin, outline=outline, cutouts=cutouts)


def _drifts(obstacle: Obstacle, touched: list[Side]) -> np.ndarray:
    """A post or a bracket keeps its shape. What runs along a wall, or from one to another, stretches."""
    points = np.array(obstacle.points) * [1, 1, 0]
    return np.array([_anchor(point, points, touched) for point in points])


def _anchor(point: np.ndarray, points: np.ndarray, touched: list[Side]) -> np.ndarray:
    """The place on the outline whose movement this point of an obstacle shares."""
    nearest, *others = sorted(touched, key=lambda side: side.offset - side.normal @ point)
    for other in others:
        if abs(other.normal @ nearest.along) > PARALLEL:
            corner = np.linalg.solve([nearest.normal[:2], other.normal[:2]], [nearest.offset, other.offset])
            return np.append(corner, 0)
    places = points @ nearest.along
    is_long = np.ptp(places) > (np.ptp(nearest.ends) / 2 if nearest.ends else nearest.offset)
    place = point @ nearest.along if is_long else (places.min() + places.max()) / 2
    return nearest.offset * nearest.normal + place * nearest.along
