"""A flat face as a convex outline, less cutouts for its openings and notches."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from satlayout.model.geometry.convex_hull import convex_hull
from satlayout.model.shapes import Circle, Outline, Polygon, Rectangle, half_planes
from satlayout.model.structure import Cutout

from ...shapes.least_outlines import least_circle
from .flats import Flat, signed_area

# A hole takes a screw if it is no wider than the first; in a larger face, than a share of that face, up to the last.
SCREW_HOLE_MM, SCREW_HOLE_SHARE, WIDEST_SCREW_HOLE_MM = 6.8, 0.04, 11.0
LONGEST_SLOT = 2.5  # times that width
# One circle or rectangle stands for an opening that fills this much of it. Any other is cut into strips.
FULL_ENOUGH = 0.8
MOST_STRIPS, OBLIQUE_STRIPS = 12, 4
MOST_CORNERS = 64
NOISE_MM = 1e-3


def outline_of(flat: Flat) -> Outline:
    corners, (length, width) = flat.hull, flat.sizes.round(4).tolist()
    radii = np.hypot(*corners.T)
    if abs(signed_area(corners)) > length * width - NOISE_MM * (length + width):
        return Rectangle(length, width)
    if np.ptp(radii) < 2e-3 * radii.max() and abs(signed_area(corners)) > 0.98 * math.pi * radii.max() ** 2:
        return Circle(round(float(radii.min()), 3))
    return polygon_within(corners)


def polygon_within(points: np.ndarray) -> Polygon:
    """Their hull, less the corners that add least to it."""
    corners = convex_hull(points.round(4))
    while len(corners) > 3:
        before, after = np.roll(corners, 1, axis=0) - corners, np.roll(corners, -1, axis=0) - corners
        bulges = np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]) / np.hypot(*(after - before).T)
        if len(corners) <= MOST_CORNERS and bulges.min() > 10 * NOISE_MM:
            break
        corners = np.delete(corners, bulges.argmin(), axis=0)
    return Polygon(tuple(map(tuple, corners.tolist())))


def cutouts_of(flat: Flat) -> list[Cutout]:
    screw = min(max(SCREW_HOLE_MM, SCREW_HOLE_SHARE * float(np.hypot(*flat.sizes))), WIDEST_SCREW_HOLE_MM)
    borders = [loop for loop in flat.loops if signed_area(loop) > 0]
    holes = [np.vstack([loop, loop[:1]]) for loop in flat.loops if signed_area(loop) < 0]
    found = []
    for run, is_hole in (*((hole, True) for hole in holes), *((run, False) for run in _notches(borders, flat.hull))):
        axes = _axes_along(run)
        narrow, long = sorted(np.ptp(run @ axes, axis=0))
        if long > screw * (LONGEST_SLOT if is_hole else 1) or narrow > screw:
            found += min((_covering(run, np.eye(2)), _covering(run, axes)), key=_area)
    return found


def _area(cutouts: list[Cutout]) -> float:
    return sum(cutout.footprint.area for cutout in cutouts)


def _notches(borders: list[np.ndarray], hull: np.ndarray) -> list[np.ndarray]:
    """The runs of the border that leave its hull, each from where it leaves to where it comes back."""
    normals, offsets = half_planes(hull if signed_area(hull) > 0 else hull[::-1])
    runs = []
    for border in borders:
        touching = np.flatnonzero((offsets - border @ normals.T).min(axis=1) < NOISE_MM).tolist()
        twice = np.vstack([border, border])
        ends = pairwise([*touching, *(first + len(border) for first in touching[:1])])
        runs += [twice[start : end + 1] for start, end in ends if end > start + 1]
    return runs


def _axes_along(run: np.ndarray) -> np.ndarray:
    """As columns, the first along its longest side."""
    sides = np.diff(run, axis=0)
    x, y = sides[np.hypot(*sides.T).argmax()]
    turn = math.radians(round(math.remainder(math.degrees(math.atan2(y, x)), 90), 3))
    return np.array([[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]])


def _covering(run: np.ndarray, axes: np.ndarray) -> list[Cutout]:
    points, area = run @ axes, abs(signed_area(run))
    low, high = points.min(axis=0), points.max(axis=0)
    centre, radius = least_circle(run)
    if math.pi * radius**2 < min((high - low).prod(), area / FULL_ENOUGH):
        return [Cutout(Circle(round(radius, 3)), *(centre.round(3) + 0.0).tolist())]
    boxes = [(low, high)] if area > FULL_ENOUGH * (high - low).prod() else _strips(points)
    angle = round(math.degrees(math.atan2(axes[1, 0], axes[0, 0])), 3) + 0.0
    return [
        Cutout(Rectangle(*(end - start).round(3).tolist()), x, y, angle)
        for start, end in boxes
        for x, y in [((axes @ (start + end) / 2).round(3) + 0.0).tolist()]
        if (end - start).min() > 10 * NOISE_MM
    ]


def _strips(points: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
    """Boxes that cover the polygon. Its closing side may lie along the face's hull, beyond which nothing is lost."""
    levels = np.unique(points[:, 0].round(3))
    if len(levels) > MOST_STRIPS + 1:
        levels = np.linspace(levels[0], levels[-1], MOST_STRIPS + 1)
    elif (np.abs(np.diff(points, axis=0)).min(axis=1) > 100 * NOISE_MM).any():
        levels = np.unique([*levels, *np.linspace(levels[0], levels[-1], OBLIQUE_STRIPS + 1).round(3)])
    boxes: dict[tuple[float, ...], tuple[np.ndarray, np.ndarray]] = {}
    for left, right in pairwise(levels.tolist()):
        for bottom, top in _spans(points, left, right):
            start = boxes.pop((left, bottom, top), (np.array([left, bottom]),))[0]
            boxes[right, bottom, top] = start, np.array([right, top])
    return list(boxes.values())


def _spans(points: np.ndarray, left: float, right: float) -> list[tuple[float, float]]:
    """The ranges of y that the polygon has between two values of x."""
    spans, crossings, middle = [], [], (left + right) / 2
    for first, second in zip(points.tolist(), np.roll(points, -1, axis=0).tolist(), strict=True):
        xs, ys = zip(*sorted([first, second]), strict=True)
        if xs[1] > left + NOISE_MM and xs[0] < right - NOISE_MM:
            spans.append(sorted(np.interp([left, right], xs, ys).tolist()))
        if xs[0] <= middle < xs[1]:
            crossings.append(float(np.interp(middle, xs, ys)))
    crossings.sort()
    joined: list[list[float]] = []
    for bottom, top in sorted(spans + [list(pair) for pair in zip(crossings[::2], crossings[1::2], strict=True)]):
        if joined and bottom <= joined[-1][1] + NOISE_MM:
            joined[-1][1] = max(joined[-1][1], top)
        else:
            joined.append([bottom, top])
    return [(round(bottom, 3), round(top, 3)) for bottom, top in joined]
