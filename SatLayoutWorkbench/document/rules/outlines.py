"""Strokes round an envelope, in its own axes."""

from __future__ import annotations

import numpy as np

from satlayout.model.shapes import Circle, Footprint

CIRCLE_SEGMENTS = 48
# Lines stand off the faces that they follow by this share of the part's height, or the faces would hide them.
STAND_OFF = 0.004


def ring(footprint: Footprint, z: float, margin: float = 0.0) -> np.ndarray:
    """The closed outline of a footprint, grown by a margin."""
    if isinstance(footprint, Circle):
        turn = np.linspace(0, 2 * np.pi, CIRCLE_SEGMENTS, endpoint=False)
        plan = (footprint.radius + margin) * np.column_stack([np.cos(turn), np.sin(turn)])
    else:
        plan = footprint.corners + margin * np.sign(footprint.corners)
    return np.column_stack([plan, np.full(len(plan), z)])[[*range(len(plan)), 0]]


def cage(footprint: Footprint, height: float) -> list[np.ndarray]:
    """The edges of an upright prism about its centre."""
    bottom, top = ring(footprint, -height / 2), ring(footprint, height / 2)
    quarter = (len(bottom) - 1) // 4
    return [bottom, top, *(np.array([bottom[k * quarter], top[k * quarter]]) for k in range(4))]


def cage_round(footprint: Footprint, height: float) -> list[np.ndarray]:
    """Just outside the prism."""
    return [stroke * (1 + STAND_OFF) for stroke in cage(footprint, height)]


def just_above_base(height: float) -> float:
    return (STAND_OFF - 0.5) * height
