"""The cuboid or upright cylinder around a part."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from satlayout.model.fields import SMALLEST_SIZE_MM
from satlayout.model.shapes import Circle, Footprint, Rectangle

from .least_outlines import least_circle
from .matrices import NOISE, compose
from .measurement import Form
from .orientation import choose_axes
from .point_cloud import Cloud, merge

MOST_REMEMBERED = 8192
PlacedForm = tuple[Form, np.ndarray]


@dataclass(frozen=True)
class Envelope:
    footprint: Footprint
    height: float
    frame: np.ndarray  # from its axes, at its centre, to the part's own


_remembered: dict[object, Envelope] = {}


def fit_envelope(forms: Sequence[PlacedForm], up: tuple[float, ...] | None = None, shape: str = "Auto") -> Envelope:
    """`up` points away from the mounting face; None finds it. `shape` is "Auto", "Cuboid" or "Cylinder"."""
    key = (tuple((form.digest, (matrix.round(10) + 0.0).tobytes()) for form, matrix in forms), up, shape)
    envelope = _remembered.pop(key, None) or _fit(forms, up, shape)
    _remembered[key] = envelope
    if len(_remembered) > MOST_REMEMBERED:
        del _remembered[next(iter(_remembered))]
    return envelope


def _fit(forms: Sequence[PlacedForm], up: tuple[float, ...] | None, shape: str) -> Envelope:
    cloud = merge([form.cloud.transformed(matrix) for form, matrix in forms])
    axes = choose_axes(cloud, None if up is None else np.array(up, float))
    into_axes = compose(axes.T)
    corners = np.vstack([form.bounds(into_axes @ matrix) for form, matrix in forms])
    low, high = corners.min(axis=0), corners.max(axis=0)
    centre = (low + high) / 2
    length, width, height = np.maximum(high - low, SMALLEST_SIZE_MM).tolist()
    footprint: Footprint = Rectangle(length, width)
    if shape != "Cuboid":
        axis, radius = _circle(cloud.transformed(into_axes))
        radius = max(radius, *(high[:2] - axis), *(axis - low[:2]), SMALLEST_SIZE_MM)
        if shape == "Cylinder" or math.pi * radius**2 < footprint.area:
            footprint, centre[:2] = Circle(radius), axis
    return Envelope(footprint, height, compose(axes, axes @ centre))


def _circle(cloud: Cloud) -> tuple[np.ndarray, float]:
    plan = cloud.points[:, :2]
    axis, radius = least_circle(plan)
    # An arc about the envelope's own axis does not bulge between its samples.
    coaxial = (np.abs(cloud.axes[:, 1, 2]) > 1 - NOISE) & (np.hypot(*(cloud.axes[:, 0, :2] - axis).T) < NOISE * radius)
    return axis, float((np.hypot(*(plan - axis).T) + np.where(coaxial, 0, cloud.slack)).max())
