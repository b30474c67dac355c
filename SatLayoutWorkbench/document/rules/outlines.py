"""Strokes round an envelope, in its own axes."""

from __future__ import annotations

import numpy as np

from satlayout.model.shapes import Circle, Footprint, Outline

from ..shapes.envelope import Envelope
from ..shapes.orientation import axes_about

CIRCLE_SEGMENTS = 48
# Lines stand off the faces that they follow by this share of the part's height, or the faces would hide them.
STAND_OFF = 0.004


def sides_of(envelope: Envelope) -> np.ndarray:
    """Along its own x, y and z."""
    plan = envelope.footprint
    across = (2 * plan.radius, 2 * plan.radius) if isinstance(plan, Circle) else (plan.length, plan.width)
    return np.array([*across, envelope.height])


def ring(footprint: Outline, z: float, margin: float = 0.0) -> np.ndarray:
    """The closed outline of a footprint, grown by a margin."""
    if isinstance(footprint, Circle):
        turn = np.linspace(0, 2 * np.pi, CIRCLE_SEGMENTS, endpoint=False)
        plan = (footprint.radius + margin) * np.column_stack([np.cos(turn), np.sin(turn)])
    else:
        plan = footprint.corners + margin * np.sign(footprint.corners)
    return np.column_stack([plan, np.full(len(plan), z)])[[*range(len(plan)), 0]]


def cage(footprint: Outline, height: float) -> list[np.ndarray]:
    """The edges of an upright prism about its centre."""
    bottom, top = ring(footprint, -height / 2), ring(footprint, height / 2)
    step = CIRCLE_SEGMENTS // 4 if isinstance(footprint, Circle) else 1
    return [bottom, top, *np.stack([bottom, top], axis=1)[:-1:step]]


def cage_round(footprint: Footprint, height: float) -> list[np.ndarray]:
    """Just outside the prism."""
    return [stroke * (1 + STAND_OFF) for stroke in cage(footprint, height)]


def just_above_base(height: float) -> float:
    return (STAND_OFF - 0.5) * height


def circle_about(centre: np.ndarray, normal: np.ndarray, radius: float) -> np.ndarray:
    return centre + radius * ring(Circle(1), 0) @ axes_about(normal).T


def arrow(tip: np.ndarray, head: float) -> list[np.ndarray]:
    """From the origin."""
    way = tip / np.linalg.norm(tip)
    base = circle_about(tip - way * head, way, head / 3)
    return [np.array([np.zeros(3), tip]), base, *(np.array([point, tip]) for point in base[:: CIRCLE_SEGMENTS // 8])]


def cross(centre: np.ndarray, arm: float) -> list[np.ndarray]:
    return [centre + np.array([-way, way]) for way in arm * np.eye(3)]
