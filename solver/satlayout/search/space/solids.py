"""Convex bodies as the kernels' SOLID and POSE records."""

from __future__ import annotations

import itertools
import math
from typing import NamedTuple

import numpy as np

from ...model.geometry import UPRIGHT, Body, Cone, Prism
from ...model.geometry.rotations import square_to
from ..kernels.records import POSE
from ..kernels.space.records import BOX, HULL, ROUND, SOLID
from .tracks import PARALLEL, get, put

ENDLESS_MM = 1e5
THINNEST = 1e-12
_CORNERS = np.array(list(itertools.product((-1, 1), repeat=3)))


class Boxed(NamedTuple):
    """A body in its own bounding box."""

    shape: int
    centre: np.ndarray
    axes: np.ndarray
    half: np.ndarray
    near: float = 0.0  # the radii of a round one's ends
    far: float = 0.0
    points: np.ndarray = np.zeros((0, 3))  # of a hull, from its centre


def boxed(body: Body, farthest: float = math.inf) -> Boxed:
    """A cone is cut off at `farthest`, beyond which there is nothing for it to meet."""
    if isinstance(body, Cone):
        length = min(body.length, farthest)
        far = body.radius + length * math.tan(math.radians(body.half_angle))
        axes = np.column_stack([*square_to(body.direction), body.direction])
        return Boxed(
            ROUND, body.apex + body.direction * length / 2, axes, np.array([far, far, length / 2]), body.radius, far
        )
    if not isinstance(body, Prism):
        points = body.discs.centres
        principal = np.linalg.eigh(np.cov(points.T, bias=True))[1]
        return min(
            _around(points, UPRIGHT),
            _around(points, principal),
            key=lambda box: box.half.sum() + (box.shape == HULL) * 1e-6,
        )
    if body.rounding:
        bottom, top = np.nan_to_num([body.bottom, body.top], posinf=ENDLESS_MM, neginf=-ENDLESS_MM)
        half = np.array([body.rounding, body.rounding, (top - bottom) / 2])
        return Boxed(
            ROUND, body.axes @ [*body.corners[0], (bottom + top) / 2], body.axes, half, body.rounding, body.rounding
        )
    x, y = (body.corners[1] - body.corners[0]) / math.dist(body.corners[1], body.corners[0])
    return _around(body.discs.centres, body.axes @ [[x, -y, 0], [y, x, 0], [0, 0, 1]])


def _around(points: np.ndarray, axes: np.ndarray) -> Boxed:
    own = points @ axes
    middle, half = (own.max(axis=0) + own.min(axis=0)) / 2, np.ptp(own, axis=0) / 2
    if np.abs((middle + _CORNERS * half)[:, None] - own).max(axis=2).min(axis=1).max() < 1e-7:
        return Boxed(BOX, axes @ middle, axes, half)
    return Boxed(HULL, axes @ middle, axes, half, points=points - axes @ middle)


def solid_records(boxes: list[Boxed], length: float) -> np.ndarray:
    """With their shapes and sizes, in units of `length`, but nowhere yet."""
    rows = np.zeros(len(boxes), SOLID)
    halves = np.array([box.half for box in boxes]).reshape(-1, 3) / length
    put(rows, "half_", np.maximum(halves, THINNEST))
    rows["shape"], rows["radius"] = [box.shape for box in boxes], np.linalg.norm(halves, axis=1)
    rows["near"], rows["far"] = [box.near / length for box in boxes], [box.far / length for box in boxes]
    rows["points"] = [len(box.points) for box in boxes]
    rows["first_point"] = rows["points"].cumsum() - rows["points"]
    return rows


def set_in_space(rows: np.ndarray, centres: np.ndarray, axes: np.ndarray, frames: np.ndarray) -> np.ndarray:
    """Returns their poses. Each has the axes of its `frame` in `frames`, and loses it if it is not upright there."""
    put(rows, "", centres)
    for k, name in enumerate("uvw"):
        put(rows, name, axes[:, :, k])
    half, is_round = get(rows, "half_"), rows["shape"] == ROUND
    reach = np.einsum("nij,nj->ni", np.abs(axes), half)
    rise, rim = axes[:, :, 2] * half[:, 2:], np.linalg.norm(axes[:, :, :2], axis=2)
    for name, sign in (("low_", -1), ("high_", 1)):
        round_reach = np.maximum(rim * rows["near"][:, None] - sign * rise, rim * rows["far"][:, None] + sign * rise)
        put(rows, name, centres + sign * (np.where(is_round[:, None], round_reach, reach) + rows["clearance"][:, None]))
    rows["aligned"] = ~is_round & ((np.abs(axes) > PARALLEL).sum(axis=(1, 2)) == 3)
    turn, place = frames.transpose(0, 2, 1) @ axes, np.einsum("ni,nij->nj", centres, frames)
    upright = (rows["shape"] != HULL) & (rows["near"] == rows["far"]) & (np.abs(turn[:, :2, 2]).max(axis=1) < PARALLEL)
    rows["frame"][~upright] = -1
    rows["plan_x"], rows["plan_y"] = place[:, 0], place[:, 1]
    rows["bottom"], rows["top"] = place[:, 2] - half[:, 2], place[:, 2] + half[:, 2]
    return _poses(rows, turn[:, 0, 0], turn[:, 1, 0])


def _poses(rows: np.ndarray, cos: np.ndarray, sin: np.ndarray) -> np.ndarray:
    poses, is_box = np.zeros(len(rows), POSE), rows["shape"] == BOX
    turned = is_box & (np.minimum(np.abs(cos), np.abs(sin)) > PARALLEL)
    along_x = (rows["half_x"] * np.abs(cos) + rows["half_y"] * np.abs(sin)) * is_box
    along_y = (rows["half_x"] * np.abs(sin) + rows["half_y"] * np.abs(cos)) * is_box
    poses["half_x"], poses["half_y"] = (
        np.where(turned, rows["half_x"], along_x),
        np.where(turned, rows["half_y"], along_y),
    )
    poses["cos"], poses["sin"] = np.where(turned, cos, 1), np.where(turned, sin, 0)
    poses["rounding"], poses["turned"] = rows["near"], turned
    poses["extent_x"], poses["extent_y"] = along_x + rows["near"], along_y + rows["near"]
    return poses
