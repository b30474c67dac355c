"""The least rectangle and the least circle around points in a plane."""

from __future__ import annotations

import itertools

import numpy as np

from satlayout.model.geometry.convex_hull import convex_hull

# As a share of the points' size: anything nearer to a line or a circle than this lies on it.
NOISE = 1e-11
MOST_SIDES_TRIED = 400
# Rounding must not decide between equal fits, or a part would be read differently once it is saved and reopened.
TIE, LEAST_TURN = 1e-6, -np.pi / 4 + 1e-3


def least_rectangle(points: np.ndarray) -> float:
    """How far it is turned, in radians, within about 45° either way. One of its sides lies along the hull."""
    hull = convex_hull(points)
    sides = np.roll(hull, -1, axis=0) - hull
    longest = sides[np.argsort(-np.hypot(*sides.T))[:MOST_SIDES_TRIED]]
    turns = (np.arctan2(longest[:, 1], longest[:, 0]) - LEAST_TURN) % (np.pi / 2) + LEAST_TURN
    cos, sin = np.cos(turns), np.sin(turns)
    areas = np.ptp(hull @ [cos, sin], axis=0) * np.ptp(hull @ [-sin, cos], axis=0)
    return float(min(turns[areas <= areas.min() * (1 + TIE)], key=lambda turn: abs(turn - TIE)))


def least_circle(points: np.ndarray) -> tuple[np.ndarray, float]:
    """Its centre and radius, by Elzinga and Hearn's method: keep taking in the farthest point."""
    noise = NOISE * float(np.ptp(points, axis=0).max())
    support, centre, radius = [points[0]], points[0], 0.0
    while True:
        distances = np.hypot(*(points - centre).T)
        if distances.max() <= radius + noise:
            return centre, float(distances.max())
        farthest = points[distances.argmax()]
        held = np.array([*support, farthest])
        rims = [[farthest, *others] for count in (1, 2) for others in itertools.combinations(support, count)]
        centres = [_centre_through(rim) for rim in rims]
        radii = [float(np.hypot(*(held - candidate).T).max()) for candidate in centres]
        best = int(np.argmin(radii))
        if radii[best] <= radius:  # rounding leaves nothing more to gain
            return centre, float(distances.max())
        support, centre, radius = rims[best], centres[best], radii[best]


def _centre_through(rim: list[np.ndarray]) -> np.ndarray:
    chords = np.array(rim[1:]) - rim[0]
    if len(rim) == 2 or chords[0, 0] * chords[1, 1] == chords[0, 1] * chords[1, 0]:
        return rim[0] + chords[0] / 2
    return rim[0] + np.linalg.lstsq(chords, (chords**2).sum(axis=1) / 2, rcond=None)[0]
