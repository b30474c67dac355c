"""Envelopes and rules, as lines over the model."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from pivy import coin

from satlayout.model.shapes import Circle

from ..translate import tr
from . import nodes
from .arrangement import Arrangement
from .colouring import HOT, WARM
from .survey import Item, Survey

ENVELOPE, MOUNTING, LOCK, CLEARANCE = "#00e0ff", "#00e060", "#ffd400", "#c44dff"
# Lines stand off the faces that they follow by this share of the part's height, or the faces would hide them.
STAND_OFF = 0.004


def envelopes(survey: Survey, seen: Arrangement) -> Iterator[coin.SoNode]:
    for item in filter(seen.shows, survey.items):
        envelope, pose = item.unit.envelope, seen.pose(item)
        base = nodes.ring(envelope.footprint, -envelope.height / 2)
        yield nodes.group(
            nodes.lines(nodes.posed(_cage(item), pose), ENVELOPE),
            nodes.group(nodes.lines(nodes.posed([base], pose), MOUNTING, 2, nodes.DASHED), on_top=True),
            name="Envelope",
        )


def component_rules(survey: Survey, seen: Arrangement) -> Iterator[coin.SoNode]:
    for item in filter(seen.shows, survey.items):
        given, envelope, pose = item.unit.settings, item.unit.envelope, seen.pose(item)
        base = (STAND_OFF - 0.5) * envelope.height
        if given.thermal_radius:
            circle = nodes.posed([nodes.ring(Circle(given.thermal_radius), base)], pose)
            yield nodes.group(nodes.lines(circle, WARM), name="ThermalCircle")
        if given.clearance:
            margin = nodes.posed([nodes.ring(envelope.footprint, base, given.clearance)], pose)
            yield nodes.group(nodes.lines(margin, CLEARANCE, 2, nodes.DASHED), name="Clearance")
        if given.locked:
            yield nodes.group(nodes.lines(nodes.posed(_cage(item), pose), LOCK, 3), name="Lock")
        if given.hot:
            yield nodes.group(nodes.lines(nodes.posed([_band(item)], pose), HOT, 3), name="Hot")


def legend() -> list[tuple[str, str]]:
    return [
        (LOCK, tr("Locked")),
        (HOT, tr("Hot")),
        (WARM, tr("Thermal circle")),
        (CLEARANCE, tr("Clearance")),
    ]


def _cage(item: Item) -> list[np.ndarray]:
    return [stroke * (1 + STAND_OFF) for stroke in nodes.cage(item.unit.envelope.footprint, item.unit.envelope.height)]


def _band(item: Item) -> np.ndarray:
    """A band round the middle, which shows from every side."""
    envelope = item.unit.envelope
    return nodes.ring(envelope.footprint, 0, STAND_OFF * envelope.height)
